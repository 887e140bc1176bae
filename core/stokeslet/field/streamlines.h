#pragma once

#include <vector>

#include "stokeslet/field/flow_field.h"

namespace stokeslet {

enum class Direction { Both, Forward, Backward };

struct StreamlineOptions {
  Direction direction = Direction::Both;
  /// In each direction. 0 is twice the size of the box round the surface and the seeds.
  double maximumLength = 0;
  int maximumSteps = 10000;  ///< in each direction
  int frame = kLabFrame;
};

enum class StreamlineEnd { Seed, Length, Body, Stagnation, Steps };

/// A line in the order of the flow, through its seed at time 0.
struct Streamline {
  int seed = 0;
  std::vector<Vec3> points;
  std::vector<Vec3> velocities;
  std::vector<double> times;
  StreamlineEnd upstreamEnd = StreamlineEnd::Seed;
  StreamlineEnd downstreamEnd = StreamlineEnd::Seed;
};

/// Integrates the field itself, adaptively and to its tolerance, from each seed (3 × n).
/// A seed in a body, on its surface or in still fluid gives no line. Each rank returns the lines of
/// its share of the seeds.
std::vector<Streamline> traceStreamlines(const FlowField& field, const Vectors& seeds,
                                         const StreamlineOptions& options = {},
                                         const Progress& progress = {});

}  // namespace stokeslet
