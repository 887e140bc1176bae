// Factorizations of small dense matrices and of sparse ones. Eigen's are slow to compile, so only
// one source file instantiates them.
#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <optional>

#include "stokeslet/types.h"

namespace stokeslet {

/// The eigenvalues of a symmetric matrix in rising order, and its unit eigenvectors as columns.
template <int Size>
struct SymmetricEigensystem {
  Eigen::Matrix<double, Size, 1> values;
  Eigen::Matrix<double, Size, Size> vectors;
};

SymmetricEigensystem<3> eigensystem3(const Mat3& symmetric);
SymmetricEigensystem<Eigen::Dynamic> eigensystem(const Eigen::MatrixXd& symmetric);

/// The inverse by Cholesky's factorization, whose accuracy does not depend on the units of the
/// rows. Empty unless the matrix is finite and positive definite.
std::optional<Eigen::MatrixXd> inverseOfPositive(Eigen::MatrixXd symmetric);

/// The inverse of a small matrix. It is not finite if the matrix is singular.
Eigen::MatrixXd inverseOf(Eigen::MatrixXd matrix);

/// The singular values of a square matrix, largest first.
Eigen::VectorXd singularValuesOf(Eigen::MatrixXd matrix);

/// The rotation that takes the points `from` nearest to the points `to`, in the sense of least
/// squares, after both sets are centred.
Mat3 bestRotation(const Vectors& from, const Vectors& to);

/// The LDLᵀ factorization of a sparse symmetric matrix.
class SparseLdlt {
 public:
  SparseLdlt();
  ~SparseLdlt();

  /// Returns false if the matrix is singular.
  bool factor(const Eigen::SparseMatrix<double>& symmetric);
  Eigen::MatrixXd solve(const Eigen::MatrixXd& rightSides) const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace stokeslet
