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

template <class Stored>
HWY_INLINE void multiplyRow(const Stored* blocks, int columns, const double* vector,
                            PointTile& result) {
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    V3 sum = zero3();
    for (std::ptrdiff_t c = 0; c < columns; ++c) {
      const auto entry = [&](std::ptrdiff_t e) {
        return blocks + (c * kBlockEntries + e) * kLanes + lane;
      };
      const Symmetric block{load(entry(0)), load(entry(1)), load(entry(2)),
                            load(entry(3)), load(entry(4)), load(entry(5))};
      sum = sum + block * all3(vector + 3 * c);
    }
    store3(sum, &result[lane]);
  }
}

void multiplyDoubles(const double* blocks, int columns, const double* vector, PointTile& result) {
  multiplyRow(blocks, columns, vector, result);
}

void multiplyFloats(const float* blocks, int columns, const double* vector, PointTile& result) {
  multiplyRow(blocks, columns, vector, result);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(multiplyDoubles);
HWY_EXPORT(multiplyFloats);

void multiplyBlocks(const double* blocks, int columns, const double* vector, PointTile& result) {
  HWY_DYNAMIC_DISPATCH(multiplyDoubles)(blocks, columns, vector, result);
}

void multiplyBlocks(const float* blocks, int columns, const double* vector, PointTile& result) {
  HWY_DYNAMIC_DISPATCH(multiplyFloats)(blocks, columns, vector, result);
}

}  // namespace stokeslet
#endif
