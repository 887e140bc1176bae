#pragma once

#include <array>
#include <vector>

#include "stokeslet/domain/domain.h"

// What an element and the algebra pass to one another.
namespace stokeslet {

/// Some cells, and the nodes that they touch as the columns of a block of the matrix.
struct ColumnSet {
  std::vector<TriangleColumns> triangles;
  std::vector<int> nodes;

  /// For an element with PressureModes: those of these triangles, numbered within the set.
  std::vector<ModeLift> lifts;
  std::vector<ModeReading> readings;
  /// Some corners are summed apart at first, in columns after the nodes'. These are their own.
  std::vector<int> columnOfSpare;
  /// Curved cells take the place of the triangles, with the column of each shape function.
  std::vector<int> cells;
  std::vector<int> columnOfShape;
};

/// The vectors that some cells' shape functions take, as Element::farStrengths knows them.
struct FarSources {
  std::vector<int> sources;
  std::vector<int> sourceOfShape;  ///< as a place in that list
};

/// The blocks of kLanes rows, in each of some columns.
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

/// Up to kLanes places at which velocities are wanted.
struct Targets {
  PointTile places;
  int used;
  const int* nodes = nullptr;  ///< their numbers, if they are the element's own
};

/// A domain's Green's function, integrated against an element's shape functions.
class Integrals {
 public:
  virtual ~Integrals() = default;

  virtual void fill(const Domain& domain, const KernelSettings& settings, const Targets& targets,
                    const ColumnSet& columns, BlockRow& blocks) const = 0;
};

/// The same for the hat functions of a mesh's triangles.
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

/// Numbers the items that one block uses, out of many, in the order in which they are met. It
/// leaves its table clean, because clearing one for each small block would cost the most.
class LocalNumbers {
 public:
  /// `table` is the caller's, one for each thread. `items` has those met so far, and gets the rest.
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
