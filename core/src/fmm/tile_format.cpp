#include "fmm/tile_format.h"

#include <algorithm>

#include "kernel/block_product.h"

namespace stokeslet {
namespace {

template <class Stored>
void storeTiles(const BlockRow& blocks, double factor, Stored* next) {
  const auto stored = [factor](double entry) { return static_cast<Stored>(factor * entry); };
  for (int c = 0; c < count(blocks.symmetric); ++c) {
    next = std::transform(blocks.symmetric[c].begin(), blocks.symmetric[c].end(), next, stored);
    if (!blocks.skew.empty())
      next = std::transform(blocks.skew[c].begin(), blocks.skew[c].end(), next, stored);
  }
}

}  // namespace

TileFormat::TileFormat(const BlockSource& source)
    : single_(source.settings().accuracy > 1e-7),
      skewed_(!source.hasSymmetricBlocks()),
      unit_(std::sqrt(source.discretization().weights().mean())) {}

std::size_t TileFormat::bytes() const {
  if (single_) return skewed_ ? sizeof(PackedTile) : sizeof(float) * std::tuple_size_v<BlockTile>;
  return sizeof(BlockTile) + (skewed_ ? sizeof(PointTile) : 0);
}

void TileFormat::store(const BlockRow& blocks, char* into) const {
  if (!single_) {
    storeTiles(blocks, 1 / unit_, reinterpret_cast<double*>(into));
  } else if (!skewed_) {
    storeTiles(blocks, 1 / unit_, reinterpret_cast<float*>(into));
  } else {
    packBlocks(blocks.symmetric.data(), blocks.skew.data(), count(blocks.skew), 1 / unit_,
               reinterpret_cast<PackedTile*>(into));
  }
}

void TileFormat::multiply(const char* blocks, const Eigen::MatrixXd& vectors,
                          PointTile* results) const {
  if (!single_) {
    multiplyBlocks(reinterpret_cast<const double*>(blocks), skewed_, vectors, results);
  } else if (!skewed_) {
    multiplyBlocks(reinterpret_cast<const float*>(blocks), false, vectors, results);
  } else {
    multiplyPacked(reinterpret_cast<const PackedTile*>(blocks), vectors, results);
  }
}

}  // namespace stokeslet
