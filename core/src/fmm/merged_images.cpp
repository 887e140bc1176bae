#include "fmm/merged_images.h"

#include <algorithm>

#include "base/parallel.h"
#include "kernel/block_product.h"

namespace stokeslet {

MergedImages::MergedImages(std::vector<Target> targets, const Eigen::MatrixXd& targetPoints,
                           const Eigen::MatrixXd& sourcePoints, double accuracy, const Ranks& ranks)
    : targets_(std::move(targets)), columnsOfTarget_(targets_.size()), single_(accuracy > 1e-7) {
  std::size_t numbers = 0;
  for (int t = 0; t < count(targets_); ++t) {
    for (const Source& source : targets_[t].sources) {
      unit_ = 1 / (source.shifts[0] - source.shifts[1]).norm();
      for (Index row = source.rows.begin; row < source.rows.end; ++row)
        columnsOfTarget_[t].push_back(row);
    }
    for (Index row = targets_[t].rows.begin; row < targets_[t].rows.end; row += kLanes) {
      tiles_.push_back({t, row, numbers});
      numbers += columnsOfTarget_[t].size() * std::tuple_size_v<BlockTile>;
    }
  }
  const std::size_t bytes = numbers * (single_ ? sizeof(float) : sizeof(double));
  requireMemory(static_cast<double>(bytes) * ranks.onNode(), "The action of the cell's images",
                "Use a looser Tolerance.");
  storage_ = Buffer(bytes);
  parallelFor(count(tiles_), [&](Index i) {
    const Tile& tile = tiles_[i];
    PointTile places;
    Eigen::Map<Eigen::Matrix<double, kLanes, 3>>(places.data()) =
        targetPoints.middleRows<kLanes>(tile.row);
    thread_local std::vector<BlockTile> blocks;
    std::size_t next = tile.offset;
    for (const Source& source : targets_[tile.target].sources) {
      blocks.resize(source.rows.end - source.rows.begin);
      writeImageSums(sourcePoints, source.rows, source.shifts, places, 1 / unit_, blocks.data());
      for (const BlockTile& block : blocks) {
        if (single_) {
          std::copy(block.begin(), block.end(), storage_.as<float>() + next);
        } else {
          std::copy(block.begin(), block.end(), storage_.as<double>() + next);
        }
        next += block.size();
      }
    }
  });
}

void MergedImages::add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const {
  const Index sets = forces.cols() / 3;
  std::vector<Eigen::MatrixXd> gathered(targets_.size());
  parallelFor(count(targets_), [&](Index t) {
    const std::vector<Index>& columns = columnsOfTarget_[t];
    gathered[t].resize(Index{3} * count(columns), sets);
    for (Index j = 0; j < forces.cols(); ++j) {
      for (Index i = 0; i < count(columns); ++i)
        gathered[t](3 * i + j % 3, j / 3) = unit_ * forces(columns[i], j);
    }
  });
  parallelRanges(count(tiles_), 4, [&](Index begin, Index end) {
    std::vector<PointTile> products(sets);
    for (Index i = begin; i < end; ++i) {
      const Tile& tile = tiles_[i];
      if (single_) {
        multiplyBlocks(storage_.as<float>() + tile.offset, false, gathered[tile.target],
                       products.data());
      } else {
        multiplyBlocks(storage_.as<double>() + tile.offset, false, gathered[tile.target],
                       products.data());
      }
      for (Index set = 0; set < sets; ++set) {
        velocities.block<kLanes, 3>(tile.row, 3 * set) +=
            Eigen::Map<const Eigen::Matrix<double, kLanes, 3>>(products[set].data());
      }
    }
  });
}

}  // namespace stokeslet
