#include "fmm/block_matrix.h"

#include <algorithm>
#include <utility>

#include "base/parallel.h"

namespace stokeslet {
namespace {

std::size_t tilesFor(std::size_t rows) { return (rows + kLanes - 1) / kLanes; }

void requireRoomForMatrix(double bytes, const BlockSource& source) {
  requireMemory(
      bytes * source.ranks().onNode(),
      message("The matrix of ", source.discretization().mesh().triangleCount(), " triangles"),
      "Use a coarser mesh or a looser Tolerance.");
}

}  // namespace

BlockMatrix::BlockMatrix(const BlockSource& source, std::vector<std::vector<int>> rowGroups,
                         const ColumnChoice& columnsOfGroup, const Progress& progress,
                         double bytesBesides, const std::vector<Vec3>& shifts)
    : groups_(rowGroups.size()), format_(source) {
  parallelFor(
      count(groups_),
      [&](Index g) {
        groups_[g].rows = std::move(rowGroups[g]);
        groups_[g].columns = columnsOfGroup(static_cast<int>(g)).nodes;
      },
      progress.part(0, 0.05));
  std::size_t bytes = 0;
  for (Group& group : groups_) {
    group.offset = bytes;
    bytes += tilesFor(group.rows.size()) * group.columns.size() * format_.bytes();
  }
  requireRoomForMatrix(static_cast<double>(bytes) + bytesBesides, source);
  storage_ = Buffer(bytes);
  parallelFor(
      count(groups_),
      [&](Index g) {
        fillGroup(source, groups_[g], columnsOfGroup(static_cast<int>(g)),
                  shifts.empty() ? Vec3::Zero() : shifts[g]);
      },
      progress.part(0.05, 1));
}

double BlockMatrix::denseBytes(const BlockSource& source) {
  const double nodes = source.discretization().nodeCount();
  const std::size_t tile = TileFormat(source).bytes();
  return nodes * nodes * static_cast<double>(tile) / kLanes / source.ranks().size();
}

BlockMatrix BlockMatrix::dense(const BlockSource& source, const Progress& progress) {
  requireRoomForMatrix(denseBytes(source), source);
  // Neighbouring nodes share a tile, so that one quadrature rule suits all its SIMD lanes.
  const std::vector<int> order = Bisection(source.discretization().nodes(), kLanes).order;
  constexpr int kRows = 4 * kLanes;
  std::vector<std::vector<int>> rows;
  for (int first = 0; first < count(order); first += kRows) {
    if (!source.ranks().takes(first / kRows)) continue;
    rows.emplace_back(order.begin() + first, order.begin() + std::min(count(order), first + kRows));
  }
  const ColumnSet columns = source.allColumns();
  BlockMatrix matrix(
      source, std::move(rows), [&](int /*group*/) { return ColumnSet(columns); }, progress);
  matrix.sharers_ = source.ranks();
  return matrix;
}

void BlockMatrix::fillGroup(const BlockSource& source, const Group& group, const ColumnSet& columns,
                            const Vec3& shift) {
  thread_local BlockRow blocks;
  std::array<Vec3, kLanes> back;
  back.fill(-shift);
  char* next = storage_.as<char>() + group.offset;
  for (int first = 0; first < count(group.rows); first += kLanes) {
    source.fill(&group.rows[first], std::min(kLanes, count(group.rows) - first), columns, blocks,
                shift.isZero(0) ? nullptr : back.data());
    format_.store(blocks, next);
    next += group.columns.size() * format_.bytes();
  }
}

void BlockMatrix::applyGroup(const Group& group, const Eigen::MatrixXd& vectors,
                             Eigen::MatrixXd& result) const {
  const Index columns = count(group.columns);
  Eigen::MatrixXd gathered(3 * columns, vectors.cols());
  for (Index v = 0; v < vectors.cols(); ++v) {
    for (Index c = 0; c < columns; ++c) {
      gathered.block<3, 1>(3 * c, v) = vectors.block<3, 1>(Index{3} * group.columns[c], v);
    }
  }
  std::vector<PointTile> products(vectors.cols());
  const char* blocks = storage_.as<char>() + group.offset;
  for (int first = 0; first < count(group.rows); first += kLanes) {
    format_.multiply(blocks, gathered, products.data());
    for (Index v = 0; v < vectors.cols(); ++v) {
      for (int lane = 0; lane < std::min(kLanes, count(group.rows) - first); ++lane) {
        result.block<3, 1>(Index{3} * group.rows[first + lane], v) +=
            format_.unit() * pointInLane(products[v], lane);
      }
    }
    blocks += columns * format_.bytes();
  }
}

Eigen::MatrixXd BlockMatrix::apply(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd result = Eigen::MatrixXd::Zero(vectors.rows(), vectors.cols());
  parallelFor(count(groups_), [&](Index first) {
    // Consecutive groups that have the same rows are handled by a single thread.
    if (first > 0 && groups_[first - 1].rows == groups_[first].rows) return;
    for (Index g = first; g < count(groups_) && groups_[g].rows == groups_[first].rows; ++g)
      applyGroup(groups_[g], vectors, result);
  });
  sharers_.sum(result);
  return result;
}

}  // namespace stokeslet
