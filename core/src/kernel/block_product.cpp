#include "kernel/block_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/block_product.cpp"
#include <hwy/foreach_target.h>

#include "kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

// The packed format. The upper three bytes of the seven words hold the symmetric part and the x
// component of the skew-symmetric part. The low bytes hold its y and z components and the exponent.
// The low bytes need no masking, because the upper bytes are rounded to compensate for them.
using WordTag = hn::Rebind<std::int32_t, Tag>;
using NarrowFloatTag = hn::Rebind<float, Tag>;
using Word = hn::Vec<WordTag>;

constexpr double kFullScale = 2147483648.0 - 4096;  // with room to round up

HWY_INLINE Word words(std::int32_t value) { return hn::Set(WordTag(), value); }
HWY_INLINE Word lowByte(Word word) { return hn::And(word, words(255)); }
HWY_INLINE V numberOf(Word word) { return hn::PromoteTo(Tag(), word); }
HWY_INLINE V powerOf(Word exponent) {
  return hn::PromoteTo(Tag(), hn::BitCast(NarrowFloatTag(), hn::ShiftLeft<23>(exponent)));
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
  const Word bits = hn::BitCast(WordTag(), hn::DemoteTo(NarrowFloatTag(), unit * largest));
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

// A storage format decodes the blocks of one SIMD vector of lanes, and multiplies them by a vector.
// A tile has `kRows` rows of `kLanes` numbers. One pass over the tiles takes `kPartsPerPass` SIMD
// vectors of each.
template <class Number, bool kSkewed>
struct PlainFormat {
  using Stored = Number;
  static constexpr int kRows = kBlockEntries + (kSkewed ? 3 : 0);
  static constexpr int kPartsPerPass = 1;
  static constexpr double kScale = 1;

  static HWY_INLINE V3 plusProduct(const V3& sum, const Stored* from, const V3& x) {
    const M3 block = rowsOf(loadSymmetric(from));
    const V3 symmetric = sum + x.x * block.x + x.y * block.y + x.z * block.z;
    return kSkewed ? symmetric + cross(load3(from + kBlockEntries * kLanes), x) : symmetric;
  }
};

struct PackedFormat {
  using Stored = std::int32_t;
  static constexpr int kRows = 7;
  static constexpr int kPartsPerPass = kParts;
  static constexpr double kScale = 1 / kFullScale;

  static HWY_INLINE V3 plusProduct(const V3& sum, const Stored* from, const V3& x) {
    const auto w = [&](int row) HWY_ATTR { return hn::LoadU(WordTag(), from + row * kLanes); };
    const V3 off{numberOf(w(3)), numberOf(w(4)), numberOf(w(5))};
    const V3 skew{numberOf(w(6)), joined(w(0), w(1), w(2)), joined(w(3), w(4), w(5))};
    const M3 block{{numberOf(w(0)), off.x - skew.z, off.y + skew.y},
                   {off.x + skew.z, numberOf(w(1)), off.z - skew.x},
                   {off.y - skew.y, off.z + skew.x, numberOf(w(2))}};
    return sum + powerOf(lowByte(w(6))) * (block * x);
  }
};

// The hardware's own prefetching leaves much of the memory's bandwidth unused.
constexpr std::size_t kAhead = 3072;

template <class Format, int kVectors>
HWY_FLATTEN void multiplyRow(const typename Format::Stored* blocks, std::ptrdiff_t columns,
                             const double* vectors, PointTile* results) {
  constexpr int kSums = kVectors * Format::kPartsPerPass;
  for (int lane = 0; lane < kLanes; lane += Format::kPartsPerPass * kWidth) {
    std::array<V3, kSums> sums;
    sums.fill(zero3());
    for (std::ptrdiff_t c = 0; c < columns; ++c) {
      const auto* tile = blocks + c * Format::kRows * kLanes + lane;
      for (std::size_t byte = 0; lane == 0 && byte < sizeof *tile * Format::kRows * kLanes;
           byte += 64)
        __builtin_prefetch(reinterpret_cast<const char*>(tile) + kAhead + byte);
      HWY_UNROLL(2)
      for (int part = 0; part < Format::kPartsPerPass; ++part) {
        HWY_UNROLL(3)
        for (int v = 0; v < kVectors; ++v) {
          V3& sum = sums[v * Format::kPartsPerPass + part];
          sum =
              Format::plusProduct(sum, tile + part * kWidth, all3(vectors + 3 * (v * columns + c)));
        }
      }
    }
    for (int i = 0; i < kSums; ++i)
      store3(all(Format::kScale) * sums[i],
             &results[i / Format::kPartsPerPass][lane + i % Format::kPartsPerPass * kWidth]);
  }
}

template <class Format>
void multiplyAll(const typename Format::Stored* blocks, const Eigen::MatrixXd& vectors,
                 PointTile* results) {
  constexpr std::array kLoops{&multiplyRow<Format, 1>, &multiplyRow<Format, 2>,
                              &multiplyRow<Format, 3>};
  for (Index v = 0; v < vectors.cols(); v += 3) {
    kLoops[std::min<Index>(vectors.cols() - v, 3) - 1](blocks, vectors.rows() / 3,
                                                       vectors.col(v).data(), results + v);
  }
}

void multiplyDoubles(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                     PointTile* results) {
  if (skewed) return multiplyAll<PlainFormat<double, true>>(blocks, vectors, results);
  multiplyAll<PlainFormat<double, false>>(blocks, vectors, results);
}

void multiplyFloats(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results) {
  if (skewed) return multiplyAll<PlainFormat<float, true>>(blocks, vectors, results);
  multiplyAll<PlainFormat<float, false>>(blocks, vectors, results);
}

void multiplyPackedSimd(const PackedTile* blocks, const Eigen::MatrixXd& vectors,
                        PointTile* results) {
  multiplyAll<PackedFormat>(reinterpret_cast<const std::int32_t*>(blocks), vectors, results);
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
HWY_EXPORT(multiplyPackedSimd);
HWY_EXPORT(packBlocksSimd);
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

void packBlocks(const BlockTile* symmetric, const PointTile* skew, Index columns, double unit,
                PackedTile* into) {
  HWY_DYNAMIC_DISPATCH(packBlocksSimd)(symmetric, skew, columns, unit, into);
}

void multiplyPacked(const PackedTile* blocks, const Eigen::MatrixXd& vectors, PointTile* results) {
  HWY_DYNAMIC_DISPATCH(multiplyPackedSimd)(blocks, vectors, results);
}

}  // namespace stokeslet
#endif
