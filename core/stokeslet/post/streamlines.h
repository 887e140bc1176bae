// Streamlines of a flow, traced by adaptive Runge-Kutta integration.
#pragma once

#include <vector>

#include "stokeslet/post/flow_field.h"

namespace stokeslet {

enum class Direction { Both, Forward, Backward };

struct StreamlineOptions {
  Direction direction = Direction::Both;
  /// The maximum arclength in each direction. 0 selects twice the diagonal of the bounding box of
  /// the surface and the seeds, or three times a channel's length if that is greater. In a periodic
  /// cell, 0 selects twice the cell's diagonal.
  double maximumLength = 0;
  int maximumSteps = 10000;  ///< in each direction
  int frame = kLabFrame;
};

/// The reason why a streamline ends. `Seed` means that it was not traced in that direction.
enum class StreamlineEnd { Seed, Length, Body, Stagnation, Steps, Port };

/// A streamline, ordered from upstream to downstream. It passes through its seed at time 0.
struct Streamline {
  int seed = 0;
  std::vector<Vec3> points;
  std::vector<Vec3> velocities;
  std::vector<double> times;
  StreamlineEnd upstreamEnd = StreamlineEnd::Seed;
  StreamlineEnd downstreamEnd = StreamlineEnd::Seed;
  int inlet = kNoPort;  ///< the ports at which the line starts and ends
  int outlet = kNoPort;
  /// The time spent beyond the channel's original ends, in the ducts that were added there. Where
  /// an end was trimmed, the time in the removed part is subtracted.
  double timeBeyondEnds = 0;

  /// The transit time between the channel's original ends. It is NaN unless the line reaches a port
  /// in both directions.
  double residenceTime() const {
    return inlet == kNoPort || outlet == kNoPort ? std::numeric_limits<double>::quiet_NaN()
                                                 : times.back() - times.front() - timeBeyondEnds;
  }
};

/// Traces a streamline from each seed (3 × n). It evaluates the field directly, with steps adapted
/// to the field's tolerance. A seed in a body, on its surface or in still fluid gives no line. Each
/// MPI rank returns the lines of its share of the seeds.
std::vector<Streamline> traceStreamlines(const FlowField& field, const Vectors& seeds,
                                         const StreamlineOptions& options = {},
                                         const Progress& progress = {});

}  // namespace stokeslet
