#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/element/facet_cells.h"
#include "stokeslet/kernel/point_kernel.h"
#include "stokeslet/mesh/bisection.h"
#include "stokeslet/mesh/triangle_mesh.h"
#include "stokeslet/operator/skeleton.h"

namespace stokeslet {

/// A tree over cells or points in which a cluster's skeleton, chosen among its children's,
/// stands in for all that it holds. Forces go up it, and velocities come down.
///
/// Values on the skeletons are matrices with a row a point. Each cluster's rows are padded to a
/// multiple of kLanes.
///
/// Each rank takes a run of the leaves. All know every skeleton's points, but a transfer is kept
/// only where it is needed.
class ClusterTree {
 public:
  static constexpr int kShared = -1;

  struct Cluster : Bisection::Node {
    Extent extent;
    bool active = false;  ///< whether it has a skeleton
    bool whole = false;  ///< whether that is all of its points, so that it is exact at any distance
    int owner = 0;       ///< the rank that has all its leaves, or kShared
    bool mine = true;    ///< whether this rank has any of them
    bool exported = false;
    IndexRange rows{0, 0};
    Index rank = 0;
    Index inputs = 0;
    const double* weights = nullptr;
    const float* singles = nullptr;  ///< a leaf's transfer, if it is kept in floats instead
    double unit = 1;                 ///< of those

    /// Values at the inputs are this times those on the skeleton. The inputs are the children's
    /// skeletons, or a leaf's own. Empty for a whole cluster.
    Eigen::Map<const Eigen::MatrixXd> transfer() const {
      return {weights, weights != nullptr ? inputs : 0, rank};
    }
  };

  /// Gets a leaf and the integral of each basis function times each of its cells' shape
  /// functions (a row each), and sums those rows into one for each input of the leaf.
  using LeafInputs = std::function<Eigen::MatrixXd(int leaf, const Eigen::MatrixXd& byShape)>;

  /// `bisection` is of the cells' centres.
  ClusterTree(const Cells& cells, const Bisection& bisection, Ranks ranks = {});
  ClusterTree(const TriangleMesh& mesh, const Bisection& bisection, Ranks ranks = {})
      : ClusterTree(FacetCells(mesh), bisection, std::move(ranks)) {}
  /// Clusters of up to `wholeSize` points keep them all.
  ClusterTree(const Vectors& points, int leafSize, int wholeSize, Ranks ranks = {});

  const std::vector<Cluster>& clusters() const { return clusters_; }
  const Cluster& operator[](int cluster) const { return clusters_[cluster]; }
  std::vector<int> itemsOf(int cluster) const {
    return {order_.begin() + clusters_[cluster].begin, order_.begin() + clusters_[cluster].end};
  }
  const std::vector<int>& order() const { return order_; }
  double greatestLeafReach() const;
  /// The fewest clusters that hold all the items, and whose skeletons hold from a gap on. Leaves
  /// are taken as they are.
  std::vector<int> coarsestWithin(double gap) const;
  /// Those of some clusters' skeletons, without their padding.
  std::vector<Index> rowsOf(const std::vector<int>& clusters) const;

  /// Asks for a skeleton for this cluster. Those below it get one too.
  void activate(int cluster) { clusters_[cluster].active = true; }
  /// Asks that all ranks get the forces on this cluster.
  void exportForces(int cluster) { clusters_[cluster].exported = true; }
  /// Gives each rank about the same sum of `work`, which has a value for each cluster. Without this
  /// call each has about the same number of leaves.
  void divide(std::vector<double> work);
  /// Once, after activating, with what the tree was made from. `accuracy` is the quadrature's, and
  /// `threshold` the skeletons'.
  void compress(const Cells& cells, const LeafInputs& inputs, double accuracy, double threshold,
                const Progress& progress, bool leavesInFloats = false);
  void compress(const TriangleMesh& mesh, const LeafInputs& inputs, double accuracy,
                double threshold, const Progress& progress) {
    compress(FacetCells(mesh), inputs, accuracy, threshold, progress);
  }
  void compress(const Vectors& points, double threshold, const Progress& progress);
  /// The same for one density, on the cells, which needs no transfers. All ranks get its
  /// forces on all the skeletons.
  Eigen::MatrixXd compressDensity(const Cells& cells, const Vectors& density, double accuracy,
                                  double threshold, const Progress& progress);
  Eigen::MatrixXd compressDensity(const TriangleMesh& mesh, const Vectors& density, double accuracy,
                                  double threshold, const Progress& progress) {
    return compressDensity(FacetCells(mesh), density, accuracy, threshold, progress);
  }

  /// n × 3.
  const Eigen::MatrixXd& points() const { return points_; }
  /// Adds the forces on a leaf's skeleton, from those of its inputs (a row each).
  void addLeafForces(int leaf, const Eigen::MatrixXd& strengths, Eigen::MatrixXd& forces) const;
  /// From forces on the leaves' skeletons to those on all. Each rank gives its own leaves', and
  /// gets the clusters that it owns and those that are exported.
  void gather(Eigen::MatrixXd& forces) const;
  /// Adds each cluster's velocities to its children's.
  void scatter(Eigen::MatrixXd& velocities) const;
  double bytes() const;

 private:
  void plant(const Bisection& bisection,
             const std::function<Vectors(const std::vector<int>&)>& cornersOf);
  // A skeleton has a column for each point: its place, then as many `values` as it carries.
  Eigen::MatrixXd compressUpward(const std::function<Eigen::MatrixXd(int leaf)>& leafSkeleton,
                                 Index values, double threshold, const Progress& progress);
  Eigen::MatrixXd join(Cluster& cluster, const Eigen::MatrixXd& first,
                       const Eigen::MatrixXd& second, double threshold);
  void keepTransfer(Cluster& cluster, const Eigen::MatrixXd& transfer);
  void keepInFloats(Cluster& cluster, const Eigen::MatrixXd& transfer);
  // Gives all ranks the skeletons from which the shared clusters choose theirs.
  void passUp(std::vector<Eigen::MatrixXd>& skeletons) const;
  // Gives each cluster its rows, and all ranks all the skeletons in them.
  Eigen::MatrixXd stack(const std::vector<Eigen::MatrixXd>& skeletons);
  void forEachInLevel(int level, const std::function<void(int)>& task,
                      const Progress& progress = {}) const;

  Ranks ranks_;
  std::vector<int> order_;
  std::vector<Cluster> clusters_;
  std::vector<int> levelStarts_;
  Eigen::MatrixXd points_;
  std::unique_ptr<Arena> transfers_ = std::make_unique<Arena>();
};

}  // namespace stokeslet
