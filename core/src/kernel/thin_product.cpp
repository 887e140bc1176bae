#include "kernel/thin_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/thin_product.cpp"
#include <hwy/foreach_target.h>

#include "kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

using Sums = Eigen::Ref<Eigen::MatrixXd>;

HWY_INLINE const double* entryOf(const MatrixView& matrix, Index row, Index column) {
  return matrix.data() + row + column * matrix.outerStride();
}

// Adds the contribution of `kColumns` columns of `a`, starting at `first`.
template <int kColumns>
HWY_INLINE void addColumns(const MatrixView& a, const MatrixView& b, Index first, Sums& c) {
  std::array<V3, kColumns> factors;
  for (int j = 0; j < kColumns; ++j) factors[j] = all3(entryOf(b, first + j, 0), b.outerStride());
  Index i = 0;
  for (; i + kWidth <= a.rows(); i += kWidth) {
    V3 sum = load3(&c(i, 0), c.outerStride());
    for (int j = 0; j < kColumns; ++j) sum = sum + load(entryOf(a, i, first + j)) * factors[j];
    store3(sum, &c(i, 0), c.outerStride());
  }
  for (; i < a.rows(); ++i) {
    for (int k = 0; k < 3; ++k) {
      double sum = 0;
      for (int j = 0; j < kColumns; ++j) sum += a(i, first + j) * b(first + j, k);
      c(i, k) += sum;
    }
  }
}

template <int kColumns>
HWY_INLINE void addDots(const MatrixView& a, const MatrixView& b, Index first, Sums& c) {
  std::array<V3, kColumns> sums;
  sums.fill(zero3());
  Index i = 0;
  for (; i + kWidth <= a.rows(); i += kWidth) {
    const V3 field = load3(entryOf(b, i, 0), b.outerStride());
    for (int j = 0; j < kColumns; ++j) sums[j] = sums[j] + load(entryOf(a, i, first + j)) * field;
  }
  for (int j = 0; j < kColumns; ++j) {
    std::array<double, 3> dots{sumOfLanes(sums[j].x), sumOfLanes(sums[j].y), sumOfLanes(sums[j].z)};
    for (Index rest = i; rest < a.rows(); ++rest) {
      for (int k = 0; k < 3; ++k) dots[k] += a(rest, first + j) * b(rest, k);
    }
    for (int k = 0; k < 3; ++k) c(first + j, k) += dots[k];
  }
}

void addThinProductSimd(const MatrixView& a, const MatrixView& b, Sums& c) {
  Index j = 0;
  for (; j + 4 <= a.cols(); j += 4) addColumns<4>(a, b, j, c);
  for (; j < a.cols(); ++j) addColumns<1>(a, b, j, c);
}

void addThinTransposedProductSimd(const MatrixView& a, const MatrixView& b, Sums& c) {
  Index j = 0;
  for (; j + 4 <= a.cols(); j += 4) addDots<4>(a, b, j, c);
  for (; j < a.cols(); ++j) addDots<1>(a, b, j, c);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addThinProductSimd);
HWY_EXPORT(addThinTransposedProductSimd);

void addThinProduct(const MatrixView& a, const MatrixView& b, Eigen::Ref<Eigen::MatrixXd> c) {
  HWY_DYNAMIC_DISPATCH(addThinProductSimd)(a, b, c);
}

void addThinTransposedProduct(const MatrixView& a, const MatrixView& b,
                              Eigen::Ref<Eigen::MatrixXd> c) {
  HWY_DYNAMIC_DISPATCH(addThinTransposedProductSimd)(a, b, c);
}

}  // namespace stokeslet
#endif
