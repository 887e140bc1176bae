#include "linalg/decompositions.h"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <Eigen/SparseCholesky>
#include <limits>

#include "base/error.h"
#include "linalg/blas.h"
#include "linalg/lapack.h"

namespace stokeslet {

SymmetricEigensystem<3> eigensystem3(const Mat3& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Mat3> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

SymmetricEigensystem<Eigen::Dynamic> eigensystem(const Eigen::MatrixXd& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

std::optional<Eigen::MatrixXd> inverseOfPositive(Eigen::MatrixXd symmetric) {
  const int n = static_cast<int>(symmetric.rows());
  Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(n, n);
  if (n == 0) return inverse;
  const auto lock = lockLapack();
  if (!symmetric.allFinite() ||
      LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', n, n, symmetric.data(), n, inverse.data(), n) != 0)
    return std::nullopt;
  return inverse;
}

Eigen::MatrixXd inverseOf(Eigen::MatrixXd matrix) {
  Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(matrix.rows(), matrix.rows());
  if (matrix.size() > 0 && !solveInPlace(matrix, inverse))
    inverse.setConstant(std::numeric_limits<double>::quiet_NaN());
  return inverse;
}

Eigen::VectorXd singularValuesOf(Eigen::MatrixXd matrix) {
  const int n = static_cast<int>(matrix.rows());
  Eigen::VectorXd values(n);
  Eigen::VectorXd unconverged(n);
  const auto lock = lockLapack();
  if (LAPACKE_dgesvd(LAPACK_COL_MAJOR, 'N', 'N', n, n, matrix.data(), n, values.data(), nullptr, n,
                     nullptr, n, unconverged.data()) != 0)
    throw SolveError("The singular values did not converge. Try another mesh.");
  return values;
}

Mat3 bestRotation(const Vectors& from, const Vectors& to) {
  return Eigen::umeyama(from, to, false).topLeftCorner<3, 3>();
}

struct SparseLdlt::Factors : Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> {};

SparseLdlt::SparseLdlt() : factors_(std::make_unique<Factors>()) {}

SparseLdlt::~SparseLdlt() = default;

bool SparseLdlt::factor(const Eigen::SparseMatrix<double>& symmetric) {
  return factors_->compute(symmetric).info() == Eigen::Success;
}

Eigen::MatrixXd SparseLdlt::solve(const Eigen::MatrixXd& rightSides) const {
  return factors_->solve(rightSides);
}

}  // namespace stokeslet
