#pragma once

#include "base/memory.h"
#include "fmm/cluster_tree.h"

namespace stokeslet {

/// Precomputed sums over periodic images. Near the top of the trees, one cluster acts on another
/// through many periodic images. Their summed kernel blocks are stored, so a product costs no more
/// than for a single image.
class MergedImages {
 public:
  /// The fewest periodic images for which reading the stored sum is faster than evaluating it.
  static constexpr int kFewest = 4;

  struct Source {
    IndexRange rows;
    std::vector<Vec3> shifts;
  };
  struct Target {
    IndexRange rows;
    std::vector<Source> sources;
  };

  /// The `rows` of each target and source index into `targetPoints` and `sourcePoints`.
  MergedImages(std::vector<Target> targets, const Eigen::MatrixXd& targetPoints,
               const Eigen::MatrixXd& sourcePoints, double accuracy, const Ranks& ranks);

  void add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const;
  double bytes() const { return static_cast<double>(storage_.bytes()); }

 private:
  // `kLanes` rows of one target cluster.
  struct Tile {
    int target;
    Index row;
    std::size_t offset;  // in floats or doubles, not bytes
  };

  std::vector<Target> targets_;
  std::vector<std::vector<Index>> columnsOfTarget_;
  std::vector<Tile> tiles_;
  bool single_;
  double unit_ = 1;  // a scale factor that keeps the entries within the range of a float
  Buffer storage_;
};

}  // namespace stokeslet
