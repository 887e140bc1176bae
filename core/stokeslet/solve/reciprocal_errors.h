#pragma once

#include <functional>

#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// The error of a resistance matrix. By the reciprocal theorem, the defect of one motion changes
/// the load along another by its work against that one's density.
struct ReciprocalErrors {
  /// For a problem that is not its own adjoint: what the residuals of one motion change in the
  /// loads of all, with a column for each cause.
  using ChangesOf = std::function<Eigen::MatrixXd(const Defects&)>;

  /// `flowOf` and `velocityOf` (3 × points) give each of the matrix's motions. Raises the shares,
  /// the roughness and the cancellation of `estimate` to what these need.
  ReciprocalErrors(const Eigen::MatrixXd& resistance, const std::function<Flow(int)>& flowOf,
                   const std::function<Vectors(int)>& velocityOf, SetUp& setUp,
                   ErrorEstimate& estimate, const Progress& progress,
                   const ChangesOf& changesOf = {});
  /// From the change that each cause makes to the matrix. The first `ofMesh` are the mesh's.
  ReciprocalErrors(const Eigen::MatrixXd& resistance, const std::vector<Eigen::MatrixXd>& changes,
                   int ofMesh);

  Eigen::MatrixXd bound;  ///< the true matrix is within plus or minus this one
  double relative = 0;    ///< for the worst motion
  double ofGeometry = 0;  ///< the part of that which no refinement removes
};

/// Of a symmetric matrix.
double largestEigenvalue(const Eigen::MatrixXd& matrix);

}  // namespace stokeslet
