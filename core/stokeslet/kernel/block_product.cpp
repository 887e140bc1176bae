#include "stokeslet/kernel/block_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/block_product.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

HWY_INLINE V load(const float* from) {
  return hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), from));
}

constexpr std::size_t kAhead = 3072;

template <int kVectors, bool kSkewed, class Stored>
void multiplyRow(const Stored* blocks, std::ptrdiff_t columns, const double* vectors,
                 PointTile* results) {
  constexpr int kEntries = kBlockEntries + (kSkewed ? 3 : 0);
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    std::array<V3, kVectors> sums;
    sums.fill(zero3());
    for (std::ptrdiff_t c = 0; c < columns; ++c) {
      const auto entry = [&](std::ptrdiff_t e) {
        return blocks + (c * kEntries + e) * kLanes + lane;
      };
      // The hardware's own prefetching leaves much of the memory's bandwidth unused.
      for (std::size_t byte = 0; lane == 0 && byte < sizeof(Stored) * kEntries * kLanes;
           byte += 64) {
        __builtin_prefetch(reinterpret_cast<const char*>(entry(0)) + kAhead + byte);
      }
      const Symmetric block{load(entry(0)), load(entry(1)), load(entry(2)),
                            load(entry(3)), load(entry(4)), load(entry(5))};
      V3 skew = zero3();
      if constexpr (kSkewed) skew = {load(entry(6)), load(entry(7)), load(entry(8))};
      HWY_UNROLL(3)
      for (int v = 0; v < kVectors; ++v) {
        const V3 x = all3(vectors + 3 * (v * columns + c));
        sums[v] = sums[v] + x.x * V3{block.xx, block.xy, block.xz} +
                  x.y * V3{block.xy, block.yy, block.yz} + x.z * V3{block.xz, block.yz, block.zz};
        if constexpr (kSkewed) sums[v] = sums[v] + cross(skew, x);
      }
    }
    for (int v = 0; v < kVectors; ++v) store3(sums[v], &results[v][lane]);
  }
}

template <class Stored>
HWY_INLINE void multiplyAll(const Stored* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                            PointTile* results) {
  for (Index v = 0; v < vectors.cols();) {
    const bool three = v + 3 <= vectors.cols();
    const auto one = skewed ? multiplyRow<1, true, Stored> : multiplyRow<1, false, Stored>;
    const auto several = skewed ? multiplyRow<3, true, Stored> : multiplyRow<3, false, Stored>;
    (three ? several : one)(blocks, vectors.rows() / 3, vectors.col(v).data(), results + v);
    v += three ? 3 : 1;
  }
}

void multiplyDoubles(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                     PointTile* results) {
  multiplyAll(blocks, skewed, vectors, results);
}

void multiplyFloats(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results) {
  multiplyAll(blocks, skewed, vectors, results);
}

double dotProductSimd(const float* stored, const double* vector, Index size) {
  V even = all(0);
  V odd = all(0);
  Index i = 0;
  for (; i + Index{2} * kWidth <= size; i += Index{2} * kWidth) {
    __builtin_prefetch(stored + i + kAhead / sizeof(float));
    even += load(stored + i) * load(vector + i);
    odd += load(stored + i + kWidth) * load(vector + i + kWidth);
  }
  double sum = sumOfLanes(even + odd);
  for (; i < size; ++i) sum += stored[i] * vector[i];
  return sum;
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(multiplyDoubles);
HWY_EXPORT(multiplyFloats);
HWY_EXPORT(dotProductSimd);

double dotProduct(const float* stored, const Eigen::VectorXd& vector) {
  return HWY_DYNAMIC_DISPATCH(dotProductSimd)(stored, vector.data(), vector.size());
}

void multiplyBlocks(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results) {
  HWY_DYNAMIC_DISPATCH(multiplyDoubles)(blocks, skewed, vectors, results);
}

void multiplyBlocks(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results) {
  HWY_DYNAMIC_DISPATCH(multiplyFloats)(blocks, skewed, vectors, results);
}

}  // namespace stokeslet
#endif
