// The data that a discretization (`Element`) and the matrix assembly exchange: sets of columns,
// tiles of targets, and rows of 3 × 3 blocks.
#pragma once

#include <array>
#include <vector>

#include "domain/domain.h"

namespace stokeslet {

/// A set of source elements, and their nodes, which are the block columns of a submatrix.
struct ColumnSet {
  std::vector<TriangleColumns> triangles;
  std::vector<int> nodes;

  /// For a discretization with `PressureModes`: the modes of these triangles, numbered within the
  /// set.
  std::vector<ModeLift> lifts;
  std::vector<ModeReading> readings;
  /// Some corners are first accumulated separately, in spare columns after those of the nodes. This
  /// gives the node's column to which each spare column is finally added.
  std::vector<int> columnOfSpare;
  /// For curved elements, these replace `triangles`: the elements, and the column of each shape
  /// function.
  std::vector<int> cells;
  std::vector<int> columnOfShape;
};

/// The coefficient vectors that multiply the shape functions of some elements, numbered as
/// `Element::farStrengths` expects.
struct FarSources {
  std::vector<int> sources;
  std::vector<int> sourceOfShape;  ///< for each shape function, an index into `sources`
};

/// The 3 × 3 matrix blocks of `kLanes` targets, for each column of a `ColumnSet`.
struct BlockRow {
  std::vector<BlockTile> symmetric;
  std::vector<PointTile> skew;  ///< empty if the blocks are symmetric

  void clear(std::size_t columns, bool skewed) {
    symmetric.assign(columns, BlockTile{});
    skew.assign(skewed ? columns : 0, PointTile{});
  }
  Mat3 at(Index column, int lane) const {
    const Mat3 block = blockInLane(symmetric[column], lane);
    return skew.empty() ? block : Mat3(block + crossMatrix(pointInLane(skew[column], lane)));
  }
};

/// Up to `kLanes` points at which velocities are wanted.
struct Targets {
  PointTile places;
  int used;
  const int* nodes = nullptr;  ///< their node indices, if they are collocation nodes
};

/// Integrates a domain's Green's function against the shape functions of a discretization.
class Integrals {
 public:
  virtual ~Integrals() = default;

  /// Sets `blocks` to the single-layer matrix entries for these targets and columns.
  virtual void fill(const Domain& domain, const KernelSettings& settings, const Targets& targets,
                    const ColumnSet& columns, BlockRow& blocks) const = 0;
};

/// Integrates a domain's Green's function against the hat functions of flat triangles.
struct TriangleIntegrals {
  const Domain& domain;
  const std::vector<TriangleFrame>& frames;
  const KernelSettings& settings;

  void add(const PointTile& targets, const std::vector<TriangleColumns>& sources, BlockRow& blocks,
           PointTile* ofNormal = nullptr) const {
    domain.addBlocks(targets, frames, sources, settings,
                     {blocks.symmetric.data(), blocks.skew.data(), ofNormal});
  }
};

/// A global-to-local index map: numbers the items that one submatrix uses, in the order of first
/// use. On destruction it resets only the table entries that it has set, because clearing the whole
/// table for each small submatrix would dominate the cost.
class LocalNumbers {
 public:
  /// `table` is the caller's scratch space, one for each thread. `items` holds the items that are
  /// already numbered, and new items are appended to it.
  LocalNumbers(std::vector<int>& table, int total, std::vector<int>& items)
      : table_(table), items_(items) {
    if (count(table_) < total) table_.resize(total, -1);
    for (int i = 0; i < count(items_); ++i) table_[items_[i]] = i;
  }
  ~LocalNumbers() {
    for (const int item : items_) table_[item] = -1;
  }
  LocalNumbers(const LocalNumbers&) = delete;
  LocalNumbers& operator=(const LocalNumbers&) = delete;

  /// The local index of an item, which is assigned on first use.
  int of(int item) {
    if (table_[item] < 0) {
      items_.push_back(item);
      table_[item] = count(items_) - 1;
    }
    return table_[item];
  }

 private:
  std::vector<int>& table_;
  std::vector<int>& items_;
};

}  // namespace stokeslet
