#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "stokeslet/operator/discretization.h"

namespace stokeslet {

/// The rows and columns that border the operator A:
///
///     A f + C λ = u,    Dᵀ f = g.
///
/// First comes one for each shell. It fixes the multiple of the normal in f, which moves no fluid,
/// by ∫ f·n dS = 0; its λ takes up the net flux that no f can make. Then come six for each free
/// body: g is the force and torque applied, and λ the velocity and angular velocity, about the
/// body's centroid.
struct Constraints {
  Constraints(const Discretization& discretization, const std::vector<int>& freeBodies);

  Index size() const { return motions.cols(); }
  Index firstOfFreeBody(int position) const { return shells + Index{6} * position; }

  Index shells;
  Eigen::SparseMatrix<double> motions;      ///< C
  Eigen::SparseMatrix<double> functionals;  ///< D
  /// For each shell, α such that A + α c dᵀ moves its null mode in among the others. The term is
  /// zero for any f that meets the constraint.
  Eigen::VectorXd deflation;
};

}  // namespace stokeslet
