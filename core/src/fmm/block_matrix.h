#pragma once

#include <functional>
#include <vector>

#include "base/memory.h"
#include "fmm/block_source.h"
#include "fmm/tile_format.h"
#include "linalg/linear_operator.h"
#include "stokeslet/progress.h"

namespace stokeslet {

/// The explicitly stored part of the single-layer operator. Its rows form groups, and each group is
/// dense over the columns that it needs. If every group has every column, this is the dense matrix.
class BlockMatrix : public LinearOperator {
 public:
  /// Returns the columns of a row group. It is called from several threads, twice for each group.
  using ColumnChoice = std::function<ColumnSet(int group)>;

  /// Rows that belong to no group are zero. Throws before allocating if the matrix does not fit in
  /// memory together with the `bytesBesides` that the caller needs. If `shifts` is given, each
  /// group's columns are the periodic images at that group's shift, and consecutive groups may have
  /// the same rows.
  BlockMatrix(const BlockSource& source, std::vector<std::vector<int>> rowGroups,
              const ColumnChoice& columnsOfGroup, const Progress& progress, double bytesBesides = 0,
              const std::vector<Vec3>& shifts = {});

  /// The dense matrix, with its rows distributed over the MPI ranks.
  static BlockMatrix dense(const BlockSource& source, const Progress& progress);
  /// The memory that the dense matrix takes on each MPI rank.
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
  Ranks sharers_;  // the MPI ranks whose partial products sum to the full product
};

}  // namespace stokeslet
