#pragma once

#include <vector>

#include "stokeslet/field/flow_field.h"

namespace stokeslet {

enum class Direction { Both, Forward, Backward };

struct StreamlineOptions {
  Direction direction = Direction::Both;
  /// In each direction. 0 is twice the size of the box round the surface and the seeds, or three
  /// times a channel's length if that is more. In a periodic cell it is twice its diagonal.
  double maximumLength = 0;
  int maximumSteps = 10000;  ///< in each direction
  int frame = kLabFrame;
};

enum class StreamlineEnd { Seed, Length, Body, Stagnation, Steps, Port };

/// A line in the order of the flow, through its seed at time 0.
struct Streamline {
  int seed = 0;
  std::vector<Vec3> points;
  std::vector<Vec3> velocities;
  std::vector<double> times;
  StreamlineEnd upstreamEnd = StreamlineEnd::Seed;
  StreamlineEnd downstreamEnd = StreamlineEnd::Seed;
  int inlet = kNoPort;  ///< the ports at which it ends
  int outlet = kNoPort;
  /// The time that it spends beyond the channel's ends as they were given, in ducts that were added
  /// there. Where an end was cut back, the time in the part that is missing is subtracted.
  double timeBeyondEnds = 0;

  /// From end to end of the channel. It is NaN for a line that does not reach two ports.
  double residenceTime() const {
    return inlet == kNoPort || outlet == kNoPort ? std::numeric_limits<double>::quiet_NaN()
                                                 : times.back() - times.front() - timeBeyondEnds;
  }
};

/// Integrates the field itself, adaptively and to its tolerance, from each seed (3 × n).
/// A seed in a body, on its surface or in still fluid gives no line. Each rank returns the lines of
/// its share of the seeds.
std::vector<Streamline> traceStreamlines(const FlowField& field, const Vectors& seeds,
                                         const StreamlineOptions& options = {},
                                         const Progress& progress = {});

}  // namespace stokeslet
