#include "linalg/blas.h"

#include <vector>

#include "linalg/lapack.h"

namespace stokeslet {
namespace {

int narrow(Index size) { return static_cast<int>(size); }

void addProduct(CBLAS_TRANSPOSE transpose, double factor, const MatrixView& a, const MatrixView& b,
                Eigen::Ref<Eigen::MatrixXd>& c) {
  if (a.size() == 0) return;
  const auto lock = lockLapack();
  // For a few columns, packing the matrix would cost more than the product.
  if (c.cols() <= 3) {
    for (Index j = 0; j < c.cols(); ++j) {
      cblas_dgemv(CblasColMajor, transpose, narrow(a.rows()), narrow(a.cols()), factor, a.data(),
                  narrow(a.outerStride()), b.col(j).data(), 1, 1, c.col(j).data(), 1);
    }
    return;
  }
  cblas_dgemm(CblasColMajor, transpose, CblasNoTrans, narrow(c.rows()), narrow(c.cols()),
              narrow(b.rows()), factor, a.data(), narrow(a.outerStride()), b.data(),
              narrow(b.outerStride()), 1, c.data(), narrow(c.outerStride()));
}

}  // namespace

std::unique_lock<std::mutex> lockLapack() {
  static const bool kSerial = openblas_get_parallel != nullptr && openblas_get_parallel() == 0;
  static std::mutex turn;
  return kSerial ? std::unique_lock(turn) : std::unique_lock<std::mutex>();
}

void multiplyAdd(double factor, const MatrixView& a, const MatrixView& b,
                 Eigen::Ref<Eigen::MatrixXd> c) {
  addProduct(CblasNoTrans, factor, a, b, c);
}

void multiplyTransposedAdd(const MatrixView& a, const MatrixView& b,
                           Eigen::Ref<Eigen::MatrixXd> c) {
  addProduct(CblasTrans, 1, a, b, c);
}

void solveUnitLower(Side side, const MatrixView& lower, Eigen::MatrixXd& other) {
  const auto lock = lockLapack();
  cblas_dtrsm(CblasColMajor, side == Side::Left ? CblasLeft : CblasRight, CblasLower, CblasNoTrans,
              CblasUnit, narrow(other.rows()), narrow(other.cols()), 1, lower.data(),
              narrow(lower.outerStride()), other.data(), narrow(other.rows()));
}

int largestEntry(const Eigen::Ref<const Eigen::VectorXd>& vector) {
  const auto lock = lockLapack();
  return static_cast<int>(cblas_idamax(narrow(vector.size()), vector.data(), 1));
}

bool solveInPlace(Eigen::MatrixXd& matrix, Eigen::MatrixXd& rightSides) {
  const int n = narrow(matrix.rows());
  std::vector<int> pivots(n);
  const auto lock = lockLapack();
  if (LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, matrix.data(), n, pivots.data()) != 0)
    return false;
  LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, narrow(rightSides.cols()), matrix.data(), n,
                      pivots.data(), rightSides.data(), n);
  return std::isfinite(rightSides.sum());
}

}  // namespace stokeslet
