#include "stokeslet/kernel/packed_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/packed_product.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/lanes-inl.h"

// The upper three bytes of the seven words hold the symmetric part and the x component of the
// skew-symmetric part. The low bytes hold its y and z components and the exponent. The low bytes
// need no masking, because the upper bytes are rounded to compensate for them.
HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

using WordTag = hn::Rebind<std::int32_t, Tag>;
using FloatTag = hn::Rebind<float, Tag>;
using Word = hn::Vec<WordTag>;

constexpr double kFullScale = 2147483648.0 - 4096;  // with room to round up

HWY_INLINE Word words(std::int32_t value) { return hn::Set(WordTag(), value); }
HWY_INLINE Word lowByte(Word word) { return hn::And(word, words(255)); }
HWY_INLINE V numberOf(Word word) { return hn::PromoteTo(Tag(), word); }
HWY_INLINE V powerOf(Word exponent) {
  return hn::PromoteTo(Tag(), hn::BitCast(FloatTag(), hn::ShiftLeft<23>(exponent)));
}
HWY_INLINE V joined(Word high, Word middle, Word low) {
  return numberOf(hn::Or(hn::ShiftLeft<24>(high), hn::Or(hn::ShiftLeft<16>(lowByte(middle)),
                                                         hn::ShiftLeft<8>(lowByte(low)))));
}

HWY_INLINE void packLanes(const double* symmetric, const double* skew, V unit, std::int32_t* into) {
  std::array<V, 9> entries;
  V largest = all(0);
  HWY_UNROLL(9)
  for (std::ptrdiff_t e = 0; e < 9; ++e) {
    entries[e] = load(e < 6 ? symmetric + e * kLanes : skew + (e - 6) * kLanes);
    largest = hn::Max(largest, hn::Abs(entries[e]));
  }
  const Word bits = hn::BitCast(WordTag(), hn::DemoteTo(FloatTag(), unit * largest));
  const Word exponent = hn::Min(hn::ShiftRight<23>(bits) + words(1), words(253));
  const V factor = unit * all(kFullScale) * powerOf(words(254) - exponent);
  const auto rounded = [&](int e) {
    return hn::DemoteTo(WordTag(), factor * entries[e]) + words(128);
  };
  const Word y = rounded(7);
  const Word z = rounded(8);
  const std::array<Word, 7> bytes{hn::ShiftRight<24>(y),
                                  hn::ShiftRight<16>(y),
                                  hn::ShiftRight<8>(y),
                                  hn::ShiftRight<24>(z),
                                  hn::ShiftRight<16>(z),
                                  hn::ShiftRight<8>(z),
                                  exponent};
  HWY_UNROLL(7)
  for (int e = 0; e < 7; ++e) {
    const Word low = lowByte(bytes[e]);
    hn::StoreU(hn::Or(hn::AndNot(words(255), rounded(e) - low), low), WordTag(),
               into + std::ptrdiff_t{e} * kLanes);
  }
}

HWY_FLATTEN void packBlocksSimd(const BlockTile* symmetric, const PointTile* skew, Index columns,
                                double unit, PackedTile* into) {
  for (Index c = 0; c < columns; ++c) {
    for (int lane = 0; lane < kLanes; lane += kWidth)
      packLanes(&symmetric[c][lane], &skew[c][lane], all(unit), &into[c][lane]);
  }
}

template <int kVectors>
HWY_FLATTEN void multiplyPackedRow(const PackedTile* blocks, std::ptrdiff_t columns,
                                   const double* vectors, PointTile* results) {
  constexpr std::size_t kAhead = 3072;
  constexpr int kParts = kLanes / kWidth;
  std::array<V3, std::size_t{kVectors} * kParts> sums;
  sums.fill(zero3());
  for (std::ptrdiff_t c = 0; c < columns; ++c) {
    for (std::size_t byte = 0; byte < sizeof(PackedTile); byte += 64)
      __builtin_prefetch(reinterpret_cast<const char*>(blocks + c) + kAhead + byte);
    HWY_UNROLL(2)
    for (int part = 0; part < kParts; ++part) {
      std::array<Word, 7> w;
      HWY_UNROLL(7)
      for (int e = 0; e < 7; ++e)
        w[e] = hn::LoadU(WordTag(), &blocks[c][e * kLanes + part * kWidth]);
      const V power = powerOf(lowByte(w[6]));
      const V3 off{numberOf(w[3]), numberOf(w[4]), numberOf(w[5])};
      const V3 skew{numberOf(w[6]), joined(w[0], w[1], w[2]), joined(w[3], w[4], w[5])};
      const M3 block{{numberOf(w[0]), off.x - skew.z, off.y + skew.y},
                     {off.x + skew.z, numberOf(w[1]), off.z - skew.x},
                     {off.y - skew.y, off.z + skew.x, numberOf(w[2])}};
      HWY_UNROLL(3)
      for (int v = 0; v < kVectors; ++v) {
        V3& sum = sums[v * kParts + part];
        sum = sum + power * (block * all3(vectors + 3 * (v * columns + c)));
      }
    }
  }
  for (int i = 0; i < kVectors * kParts; ++i)
    store3(all(1 / kFullScale) * sums[i],
           results[i / kParts].data() + i % kParts * std::ptrdiff_t{kWidth});
}

void multiplyPackedSimd(const PackedTile* blocks, const Eigen::MatrixXd& vectors,
                        PointTile* results) {
  constexpr std::array kRows{&multiplyPackedRow<1>, &multiplyPackedRow<2>, &multiplyPackedRow<3>};
  for (Index v = 0; v < vectors.cols(); v += 3) {
    kRows[std::min<Index>(vectors.cols() - v, 3) - 1](blocks, vectors.rows() / 3,
                                                      vectors.col(v).data(), results + v);
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(packBlocksSimd);
HWY_EXPORT(multiplyPackedSimd);

void packBlocks(const BlockTile* symmetric, const PointTile* skew, Index columns, double unit,
                PackedTile* into) {
  HWY_DYNAMIC_DISPATCH(packBlocksSimd)(symmetric, skew, columns, unit, into);
}

void multiplyPacked(const PackedTile* blocks, const Eigen::MatrixXd& vectors, PointTile* results) {
  HWY_DYNAMIC_DISPATCH(multiplyPackedSimd)(blocks, vectors, results);
}

}  // namespace stokeslet
#endif
