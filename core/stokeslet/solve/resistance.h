// The grand resistance matrix of a set of rigid bodies, computed on their meshes as given.
#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/post/body_resistance.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// The resistance of n rigid bodies, with its error estimate.
struct Resistance {
  std::shared_ptr<const CombinedSurface> origin;
  /// 6n × 6n, about each body's centre: the symmetric part of the computed matrix.
  Eigen::MatrixXd matrix;
  /// The largest entry of the antisymmetric part, relative to the geometric mean of the diagonal
  /// entries in its row and column.
  double asymmetry = 0;
  std::vector<BodyResistance> bodies;
  /// If requested, the error estimate for each body's worst motion, with `residual` left empty. The
  /// absolute errors are those of the force and torque for a unit velocity and angular velocity,
  /// and of the velocity and angular velocity for a unit force and torque.
  ErrorEstimate error;
  SolverReport report;
  Warnings warnings;
};

/// Expresses the resistance about each body's `center`, where one is given, and sets the absolute
/// errors.
void moveToCenters(Resistance& resistance, const std::vector<Body>& bodies);

/// Uses the bodies' meshes and centres, and ignores their motions and any background flow. All
/// right-hand sides share `setUp`, which later calls may reuse.
Resistance resistanceOfMesh(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid = {},
                            const SolveOptions& options = {}, const Progress& progress = {});

/// Like `resistanceOfMesh`, once `setUp` has been updated. `fluid` must have no background flow.
Resistance resistanceOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                        const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
