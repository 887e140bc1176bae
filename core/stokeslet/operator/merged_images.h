#pragma once

#include "stokeslet/base/memory.h"
#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

/// Near the top of the trees, a cluster in a periodic cell acts on another from many images. Their
/// sum is stored, so a product costs no more than for one.
class MergedImages {
 public:
  /// From so many images on, reading their sum is quicker than finding it.
  static constexpr int kFewest = 4;

  struct Source {
    IndexRange rows;
    std::vector<Vec3> shifts;
  };
  struct Target {
    IndexRange rows;
    std::vector<Source> sources;
  };

  /// The rows are those of the two trees' points.
  MergedImages(std::vector<Target> targets, const Eigen::MatrixXd& targetPoints,
               const Eigen::MatrixXd& sourcePoints, double accuracy, const Ranks& ranks);

  void add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const;
  double bytes() const { return static_cast<double>(storage_.bytes()); }

 private:
  // kLanes rows of one target.
  struct Tile {
    int target;
    Index row;
    std::size_t offset;  // in numbers
  };

  std::vector<Target> targets_;
  std::vector<std::vector<Index>> columnsOfTarget_;
  std::vector<Tile> tiles_;
  bool single_;
  double unit_ = 1;  // which keeps the entries within a float's range
  Buffer storage_;
};

}  // namespace stokeslet
