#pragma once

#include "stokeslet/base/types.h"

// Small dense products and solves through BLAS, which unlike Eigen picks its SIMD at run time.
namespace stokeslet {

using MatrixView = Eigen::Ref<const Eigen::MatrixXd>;

/// c += factor a b.
void multiplyAdd(double factor, const MatrixView& a, const MatrixView& b,
                 Eigen::Ref<Eigen::MatrixXd> c);
/// c += aᵀ b.
void multiplyTransposedAdd(const MatrixView& a, const MatrixView& b, Eigen::Ref<Eigen::MatrixXd> c);

enum class Side { Left, Right };
/// Multiplies `other` on that side by the inverse of a lower triangle with a diagonal of ones.
void solveUnitLower(Side side, const MatrixView& lower, Eigen::MatrixXd& other);

/// The place of the entry that is largest in size.
int largestEntry(const Eigen::Ref<const Eigen::VectorXd>& vector);

/// Overwrites the matrix with its factors and the right-hand sides with the solutions.
/// Returns false if it is singular.
bool solveInPlace(Eigen::MatrixXd& matrix, Eigen::MatrixXd& rightSides);

}  // namespace stokeslet
