#pragma once

#include "scene/scene_flow.h"

namespace stokeslet {

/// The error estimate for a resistance matrix, which needs no further solve. Each flow of the
/// matrix is the adjoint of one load: by the reciprocal theorem, the residual of one motion changes
/// the load along another by its work against that other motion's density.
struct ReciprocalErrors {
  /// For a problem that is not self-adjoint: returns the change in the loads along all motions due
  /// to some residual velocities at the nodes, with one column each.
  using ChangesOf =
      std::function<Eigen::MatrixXd(const Eigen::MatrixXd& velocities, double tolerance)>;

  /// `flows` has the flow of each motion of the matrix. On a whole surface, this also raises
  /// `share` and `cancellation` in `estimate` to the largest values over these motions, and takes
  /// each element's `roughness` from the motion with the largest share.
  ReciprocalErrors(const Eigen::MatrixXd& resistance, const std::vector<SceneFlow>& flows,
                   ErrorEstimate& estimate, const Progress& progress,
                   const ChangesOf& changesOf = {});

  Eigen::MatrixXd bound;  ///< the true matrix is within plus or minus this one
  double relative = 0;    ///< the relative error of the worst motion
  double ofGeometry = 0;  ///< the part of `relative` that no refinement removes
};

/// The largest eigenvalue of a symmetric matrix.
double largestEigenvalue(const Eigen::MatrixXd& matrix);

}  // namespace stokeslet
