#pragma once

#include <functional>
#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/progress.h"
#include "stokeslet/operator/block_source.h"
#include "stokeslet/operator/linear_operator.h"
#include "stokeslet/operator/tile_format.h"

namespace stokeslet {

/// The stored part of the operator: groups of rows, each dense over the columns that it needs.
/// With every column in every group it is the dense operator.
class BlockMatrix : public LinearOperator {
 public:
  /// The columns of a group of rows. It is called from several threads, twice for each group.
  using ColumnChoice = std::function<ColumnSet(int group)>;

  /// Rows that are in no group are zero. Refuses, before allocating it, a matrix that does not fit
  /// with what the caller needs besides. If there are `shifts`, each group's columns are their
  /// images at its own, and groups that follow one another may have the same rows.
  BlockMatrix(const BlockSource& source, std::vector<std::vector<int>> rowGroups,
              const ColumnChoice& columnsOfGroup, const Progress& progress, double bytesBesides = 0,
              const std::vector<Vec3>& shifts = {});

  /// Each rank holds some of the rows.
  static BlockMatrix dense(const BlockSource& source, const Progress& progress);
  /// On each rank.
  static double denseBytes(const BlockSource& source);

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override { return static_cast<double>(storage_.bytes()); }

 private:
  struct Group {
    std::vector<int> rows;
    std::vector<int> columns;
    std::size_t offset = 0;  // in bytes
  };

  void fillGroup(const BlockSource& source, const Group& group, const ColumnSet& columns,
                 const Vec3& shift);
  void applyGroup(const Group& group, const Eigen::MatrixXd& vectors,
                  Eigen::MatrixXd& result) const;

  std::vector<Group> groups_;
  TileFormat format_;
  Buffer storage_;
  Ranks sharers_;  // whose products add up to the whole
};

}  // namespace stokeslet
