#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/results/suspension.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

struct Resistance {
  std::shared_ptr<const CombinedSurface> origin;
  /// 6n × 6n, about each body's centre: the symmetric part of what the mesh gives.
  Eigen::MatrixXd matrix;
  /// The largest entry of the other part, over the geometric mean of its two diagonal entries.
  double asymmetry = 0;
  std::vector<BodyResistance> bodies;
  ErrorEstimate error;  ///< if asked for: the worst of each body's six motions, and no residual
  SolverReport report;
  Warnings warnings;
};

/// Takes the bodies' meshes and centres, and ignores their motions and any background flow.
/// All right-hand sides share `setUp`, which later calls may use again.
Resistance computeResistance(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid = {},
                             const SolveOptions& options = {}, const Progress& progress = {});

inline Resistance computeResistance(const std::vector<Body>& bodies, const Fluid& fluid = {},
                                    const SolveOptions& options = {},
                                    const Progress& progress = {}) {
  SetUp setUp;
  return computeResistance(setUp, bodies, fluid, options, progress);
}

}  // namespace stokeslet
