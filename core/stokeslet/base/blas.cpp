#include "stokeslet/base/blas.h"

#include <vector>

#include "stokeslet/base/lapack.h"

namespace stokeslet {
namespace {

void addProduct(const char* transpose, double factor, const MatrixView& a, const MatrixView& b,
                Eigen::Ref<Eigen::MatrixXd>& c) {
  if (a.size() == 0) return;
  const auto lock = lockLapack();
  const auto narrow = [](Index size) { return static_cast<int>(size); };
  const int step = 1;
  const double keep = 1;
  const int strideA = narrow(a.outerStride());
  // For a few columns, packing the matrix would cost more than the product.
  if (c.cols() <= 3) {
    const int rows = narrow(a.rows());
    const int columns = narrow(a.cols());
    for (Index j = 0; j < c.cols(); ++j) {
      dgemv_(transpose, &rows, &columns, &factor, a.data(), &strideA, b.col(j).data(), &step, &keep,
             c.col(j).data(), &step, 1);
    }
    return;
  }
  const int m = narrow(c.rows());
  const int n = narrow(c.cols());
  const int k = narrow(b.rows());
  const int strideB = narrow(b.outerStride());
  const int strideC = narrow(c.outerStride());
  dgemm_(transpose, "N", &m, &n, &k, &factor, a.data(), &strideA, b.data(), &strideB, &keep,
         c.data(), &strideC, 1, 1);
}

}  // namespace

std::unique_lock<std::mutex> lockLapack() {
  static const bool kSerial = openblas_get_parallel != nullptr && openblas_get_parallel() == 0;
  static std::mutex turn;
  return kSerial ? std::unique_lock(turn) : std::unique_lock<std::mutex>();
}

void multiplyAdd(double factor, const MatrixView& a, const MatrixView& b,
                 Eigen::Ref<Eigen::MatrixXd> c) {
  addProduct("N", factor, a, b, c);
}

void multiplyTransposedAdd(const MatrixView& a, const MatrixView& b,
                           Eigen::Ref<Eigen::MatrixXd> c) {
  addProduct("T", 1, a, b, c);
}

void solveUnitLower(Side side, const MatrixView& lower, Eigen::MatrixXd& other) {
  const int m = static_cast<int>(other.rows());
  const int n = static_cast<int>(other.cols());
  const int stride = static_cast<int>(lower.outerStride());
  const double one = 1;
  const auto lock = lockLapack();
  dtrsm_(side == Side::Left ? "L" : "R", "L", "N", "U", &m, &n, &one, lower.data(), &stride,
         other.data(), &m, 1, 1, 1, 1);
}

int largestEntry(const Eigen::Ref<const Eigen::VectorXd>& vector) {
  const int n = static_cast<int>(vector.size());
  const int step = 1;
  const auto lock = lockLapack();
  return idamax_(&n, vector.data(), &step) - 1;
}

bool solveInPlace(Eigen::MatrixXd& matrix, Eigen::MatrixXd& rightSides) {
  const int n = static_cast<int>(matrix.rows());
  const int columns = static_cast<int>(rightSides.cols());
  std::vector<int> pivots(n);
  int info = 0;
  const auto lock = lockLapack();
  dgetrf_(&n, &n, matrix.data(), &n, pivots.data(), &info);
  if (info != 0) return false;
  dgetrs_("N", &n, &columns, matrix.data(), &n, pivots.data(), rightSides.data(), &n, &info, 1);
  return std::isfinite(rightSides.sum());
}

}  // namespace stokeslet
