#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "base/memory.h"
#include "element/facet_cells.h"
#include "fmm/skeleton.h"
#include "geometry/mesh/bisection.h"
#include "kernel/point_loops.h"
#include "stokeslet/mesh.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// A binary tree over elements or points, with nested skeletons: each cluster's skeleton is chosen
/// among those of its children, and represents everything in the cluster. Forces are gathered in an
/// upward pass, and velocities are interpolated in a downward pass.
///
/// Values on the skeletons are stored in matrices with one row per point. Each cluster's rows are
/// padded to a multiple of `kLanes`.
///
/// Each MPI rank owns a contiguous range of leaves. Every MPI rank knows the points of all
/// skeletons, but stores only the transfer matrices that it needs.
class ClusterTree {
 public:
  static constexpr int kShared = -1;

  struct Cluster : Bisection::Node {
    Extent extent;
    bool active = false;  ///< whether it has a skeleton
    /// Whether the skeleton keeps all the cluster's points, and so is exact at any distance.
    bool whole = false;
    int owner = 0;     ///< the MPI rank that owns all its leaves, or `kShared`
    bool mine = true;  ///< whether this MPI rank owns any of its leaves
    bool exported = false;
    IndexRange rows{0, 0};
    /// The numerical rank: the number of skeleton points.
    Index rank = 0;
    Index inputs = 0;
    const double* weights = nullptr;
    const float* singles = nullptr;  ///< a leaf's transfer matrix, if stored in single precision
    double unit = 1;                 ///< the scale factor of `singles`

    /// The interpolation matrix from values on the skeleton to values at the inputs. The inputs are
    /// the children's skeleton points or, for a leaf, its own inputs. Empty if `whole` is set.
    Eigen::Map<const Eigen::MatrixXd> transfer() const {
      return {weights, weights != nullptr ? inputs : 0, rank};
    }
  };

  /// Receives a leaf and the integrals of its elements' shape functions (one row each) times the
  /// skeleton's basis functions. Sums those rows into one row for each input of the leaf.
  using LeafInputs = std::function<Eigen::MatrixXd(int leaf, const Eigen::MatrixXd& byShape)>;

  /// A tree over elements. `bisection` partitions the elements' centres.
  ClusterTree(const Cells& cells, const Bisection& bisection, Ranks ranks = {});
  ClusterTree(const TriangleMesh& mesh, const Bisection& bisection, Ranks ranks = {})
      : ClusterTree(FacetCells(mesh), bisection, std::move(ranks)) {}
  /// A tree over points. Clusters of up to `wholeSize` points keep all of them as their skeleton.
  ClusterTree(const Vectors& points, int leafSize, int wholeSize, Ranks ranks = {});

  const std::vector<Cluster>& clusters() const { return clusters_; }
  const Cluster& operator[](int cluster) const { return clusters_[cluster]; }
  std::vector<int> itemsOf(int cluster) const {
    return {order_.begin() + clusters_[cluster].begin, order_.begin() + clusters_[cluster].end};
  }
  const std::vector<int>& order() const { return order_; }
  double greatestLeafReach() const;
  /// The fewest clusters that cover all items and whose skeletons are valid at distances of `gap`
  /// and beyond. A leaf is accepted whatever its reach.
  std::vector<int> coarsestWithin(double gap) const;
  /// The row indices of the given clusters' skeleton points, without the padding.
  std::vector<Index> rowsOf(const std::vector<int>& clusters) const;

  /// Requests a skeleton for this cluster and for all its descendants.
  void activate(int cluster) { clusters_[cluster].active = true; }
  /// Requests that `gather` deliver this cluster's forces to all MPI ranks.
  void exportForces(int cluster) { clusters_[cluster].exported = true; }
  /// Distributes the leaves so that each MPI rank has about the same total `work`, which has one
  /// value per cluster. By default each MPI rank has about the same number of leaves.
  void divide(std::vector<double> work);
  /// Builds the skeletons and transfer matrices. Call it once, after `activate`, with the elements
  /// or points that the tree was built from. `accuracy` is the tolerance of the quadrature, and
  /// `threshold` that of the skeletons.
  void compress(const Cells& cells, const LeafInputs& inputs, double accuracy, double threshold,
                const Progress& progress, bool leavesInFloats = false);
  void compress(const TriangleMesh& mesh, const LeafInputs& inputs, double accuracy,
                double threshold, const Progress& progress) {
    compress(FacetCells(mesh), inputs, accuracy, threshold, progress);
  }
  void compress(const Vectors& points, double threshold, const Progress& progress);
  /// Like `compress`, but for one known density on the elements, so no transfer matrices are
  /// stored. Returns the equivalent forces on all skeletons, on every MPI rank.
  Eigen::MatrixXd compressDensity(const Cells& cells, const Vectors& density, double accuracy,
                                  double threshold, const Progress& progress);
  Eigen::MatrixXd compressDensity(const TriangleMesh& mesh, const Vectors& density, double accuracy,
                                  double threshold, const Progress& progress) {
    return compressDensity(FacetCells(mesh), density, accuracy, threshold, progress);
  }

  /// The points of all skeletons, n × 3.
  const Eigen::MatrixXd& points() const { return points_; }
  /// Adds the forces on a leaf's skeleton, given the `strengths` of its inputs (one row each).
  void addLeafForces(int leaf, const Eigen::MatrixXd& strengths, Eigen::MatrixXd& forces) const;
  /// The upward pass: computes the forces on all skeletons from those on the leaves. Each MPI rank
  /// supplies its own leaves, and receives the clusters that it owns and the exported ones.
  void gather(Eigen::MatrixXd& forces) const;
  /// The downward pass: interpolates each cluster's velocities and adds them to its children's.
  void scatter(Eigen::MatrixXd& velocities) const;
  double bytes() const;

 private:
  void build(const Bisection& bisection,
             const std::function<Vectors(const std::vector<int>&)>& cornersOf);
  // Here a skeleton has one column per point: its position, followed by `values` further numbers.
  Eigen::MatrixXd compressUpward(const std::function<Eigen::MatrixXd(int leaf)>& leafSkeleton,
                                 Index values, double threshold, const Progress& progress);
  Eigen::MatrixXd join(Cluster& cluster, const Eigen::MatrixXd& first,
                       const Eigen::MatrixXd& second, double threshold);
  void keepTransfer(Cluster& cluster, const Eigen::MatrixXd& transfer);
  void keepInFloats(Cluster& cluster, const Eigen::MatrixXd& transfer);
  // Sends to all MPI ranks the child skeletons from which the shared clusters choose their own.
  void passUp(std::vector<Eigen::MatrixXd>& skeletons) const;
  // Assigns each cluster its rows, and stacks all skeletons into one matrix on every MPI rank.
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
