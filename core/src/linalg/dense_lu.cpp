#include "linalg/dense_lu.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/parallel.h"
#include "linalg/lapack.h"

namespace stokeslet {

DenseLu::DenseLu(Index size)
    : size_(static_cast<int>(size)), storage_(sizeof(double) * size * size), pivots_(size) {}

void DenseLu::factor(const Progress& progress, bool estimateCondition) {
  auto a = matrix();
  const int n = size_;
  columnScales_.resize(n);
  parallelRanges(n, 64, [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      columnScales_[j] = 1 / a.col(j).lpNorm<1>();
      a.col(j) *= columnScales_[j];
    }
  });
  // Factor panel by panel rather than in one call, to report progress and allow cancelling.
  constexpr int kPanel = 384;
  constexpr int kStrip = 2 * kPanel;
  int info = columnScales_.allFinite() ? 0 : 1;
  for (int first = 0; first < n && info == 0; first += kPanel) {
    const int rows = n - first;
    const int width = std::min(kPanel, rows);
    const int next = first + width;
    const int rest = n - next;
    const double done = 1 - std::pow(static_cast<double>(rows) / n, 3);
    progress.report(done);
    const int firstRow = first + 1;
    {
      const auto lock = lockLapack();
      info =
          LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, rows, width, &a(first, first), n, &pivots_[first]);
      for (int i = first; i < next; ++i) pivots_[i] += first;
      LAPACKE_dlaswp_work(LAPACK_COL_MAJOR, first, a.data(), n, firstRow, next, pivots_.data(), 1);
    }
    for (int left = next; left < n; left += kStrip) {
      progress.report(done);
      const auto lock = lockLapack();
      const int strip = std::min(kStrip, n - left);
      LAPACKE_dlaswp_work(LAPACK_COL_MAJOR, strip, &a(0, left), n, firstRow, next, pivots_.data(),
                          1);
      cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, width, strip, 1,
                  &a(first, first), n, &a(first, left), n);
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rest, strip, width, -1,
                  &a(next, first), n, &a(first, left), n, 1, &a(next, left), n);
    }
  }
  double reciprocal = info == 0 ? 1 : 0;
  if (info == 0 && estimateCondition) {
    std::vector<double> work(std::size_t{4} * n);
    std::vector<int> integerWork(n);
    const auto lock = lockLapack();
    LAPACKE_dgecon_work(LAPACK_COL_MAJOR, '1', n, a.data(), n, 1, &reciprocal, work.data(),
                        integerWork.data());
  }
  condition_ = 1 / reciprocal;
  if (!std::isfinite(condition_)) {
    throw SolveError("The system is singular. Separate the surfaces that touch or coincide.");
  }
}

Eigen::MatrixXd DenseLu::solve(Eigen::MatrixXd rightSides) const {
  const int columns = static_cast<int>(rightSides.cols());
  if (isNarrow_) {
    // Scale the right-hand sides so that they fit the range of a float, whatever the user's units.
    const Eigen::RowVectorXd sizes =
        rightSides.cwiseAbs().colwise().maxCoeff().cwiseMax(std::numeric_limits<double>::min());
    Eigen::MatrixXf narrow = (rightSides * sizes.cwiseInverse().asDiagonal()).cast<float>();
    const auto lock = lockLapack();
    LAPACKE_sgetrs_work(LAPACK_COL_MAJOR, 'N', size_, columns, storage_.as<float>(), size_,
                        pivots_.data(), narrow.data(), size_);
    rightSides = narrow.cast<double>() * sizes.asDiagonal();
  } else {
    const auto lock = lockLapack();
    LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', size_, columns, storage_.as<double>(), size_,
                        pivots_.data(), rightSides.data(), size_);
  }
  return columnScales_.asDiagonal() * rightSides;
}

void DenseLu::narrow() {
  if (std::exchange(isNarrow_, true)) return;
  Buffer floats(sizeof(float) * size_ * size_);
  Eigen::Map<Eigen::MatrixXf>(floats.as<float>(), size_, size_) = matrix().cast<float>();
  storage_ = std::move(floats);
}

}  // namespace stokeslet
