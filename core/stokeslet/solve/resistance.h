// The grand resistance matrix of a set of rigid bodies, computed on their meshes as given.
#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/post/body_resistance.h"
#include "stokeslet/scene/scene.h"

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

/// The resistance about the centroids. The scene's bodies must be fixed and form one surface, and
/// the fluid must be at rest.
Resistance resistanceOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                        bool estimates, const Progress& progress);

}  // namespace stokeslet
