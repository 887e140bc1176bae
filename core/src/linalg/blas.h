// Small dense products and solves through BLAS, which unlike Eigen selects its SIMD instructions at
// run time.
#pragma once

#include "stokeslet/types.h"

namespace stokeslet {

using MatrixView = Eigen::Ref<const Eigen::MatrixXd>;

/// c += factor a b.
void multiplyAdd(double factor, const MatrixView& a, const MatrixView& b,
                 Eigen::Ref<Eigen::MatrixXd> c);
/// c += aᵀ b.
void multiplyTransposedAdd(const MatrixView& a, const MatrixView& b, Eigen::Ref<Eigen::MatrixXd> c);

enum class Side { Left, Right };
/// Multiplies `other`, on the given side, by the inverse of a unit lower triangular matrix.
void solveUnitLower(Side side, const MatrixView& lower, Eigen::MatrixXd& other);

/// The index of the entry of largest magnitude.
int largestEntry(const Eigen::Ref<const Eigen::VectorXd>& vector);

/// Overwrites the matrix with its LU factors and the right-hand sides with the solutions. Returns
/// false if the matrix is singular.
bool solveInPlace(Eigen::MatrixXd& matrix, Eigen::MatrixXd& rightSides);

}  // namespace stokeslet
