#pragma once

#include <functional>

#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// An a posteriori error estimate for a resistance matrix. By the reciprocal theorem, the residual
/// of one motion changes the load along another by its work against that other motion's density.
struct ReciprocalErrors {
  /// For a problem that is not self-adjoint: returns the change in the loads along all motions due
  /// to the residuals of one motion, with one column per residual term.
  using ChangesOf = std::function<Eigen::MatrixXd(const Residuals&)>;

  /// `flowOf` and `velocityOf` (3 × points) describe each motion of the matrix. Raises `share` and
  /// `cancellation` in `estimate` to the largest values over these motions, and takes each
  /// element's `roughness` from the motion with the largest share.
  ReciprocalErrors(const Eigen::MatrixXd& resistance, const std::function<Flow(int)>& flowOf,
                   const std::function<Vectors(int)>& velocityOf, SetUp& setUp,
                   ErrorEstimate& estimate, const Progress& progress,
                   const ChangesOf& changesOf = {});
  /// From the change that each residual term makes to the matrix. The first `ofMesh` terms are
  /// discretization errors, and the others are geometric uncertainties.
  ReciprocalErrors(const Eigen::MatrixXd& resistance, const std::vector<Eigen::MatrixXd>& changes,
                   int ofMesh);

  Eigen::MatrixXd bound;  ///< the true matrix is within plus or minus this one
  double relative = 0;    ///< the relative error of the worst motion
  double ofGeometry = 0;  ///< the part of `relative` that no refinement removes
};

/// The largest eigenvalue of a symmetric matrix.
double largestEigenvalue(const Eigen::MatrixXd& matrix);

}  // namespace stokeslet
