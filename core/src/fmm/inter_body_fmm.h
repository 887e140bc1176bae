#pragma once

#include "fmm/far_image_sum.h"
#include "fmm/near_field.h"

namespace stokeslet {

/// A kernel-independent FMM for the interactions between rigid bodies in one configuration,
/// including each body's action on itself through a wall or through periodic images. It omits each
/// body's free-space action on itself, which the body's `ReferenceBody` supplies. Each MPI rank
/// evaluates the sum on its own bodies.
///
/// An expansion is a set of proxy points (a skeleton) for part of a body or for a cluster of
/// bodies. Point forces on it serve as a multipole expansion, and field values on it as a local
/// expansion. A task is the interaction list of one target expansion. `BodyTree` defines both.
class InterBodyFmm {
 public:
  /// If `fields` is `Fields::Pressure`, each body's direct action on itself is included, and the
  /// mean pressure gradient of a periodic cell is not. `spare` is a buffer that successive
  /// configurations reuse for their near-field blocks, and must outlive this object.
  InterBodyFmm(std::vector<PlacedProxyTree> bodies,
               const std::vector<std::vector<int>>& bodiesOfRank, const Fluid& fluid, Fields fields,
               Ranks ranks, Buffer& spare, const Progress& progress);
  InterBodyFmm(const InterBodyFmm&) = delete;
  InterBodyFmm& operator=(const InterBodyFmm&) = delete;

  /// Adds the velocities at the target points of this MPI rank's bodies, at unit viscosity. Both
  /// vectors are ordered body by body, and are in each body's own frame. A pressure is stored in
  /// the first of a target's three entries.
  void add(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> values) const;
  /// The length of the `values` vector of `add`.
  Index size() const { return 3 * firstPlace_.back(); }
  double bytes() const;

 private:
  // Neighbouring bodies that are evaluated together. They share most of their sources, and their
  // point sets are small enough to stay in the cache.
  struct Batch {
    struct Body {
      int position;  // the body's index in `mine_`
      Index firstRow;
    };
    std::vector<Body> bodies;
    int firstTask;
    std::vector<Index> rowOfTask;
  };

  void flagExpansions();
  void compressClusters();
  void shareSkeletons();
  void layOut();
  void formBatches();
  Index sizeOf(int expansion) const;
  Vectors pointsOf(int expansion) const;
  Vectors pointsOf(const std::vector<int>& expansions) const;
  // Visits this MPI rank's clusters, one tree level at a time.
  void forEachCluster(bool upward, const std::function<void(int)>& task) const;
  // The upward pass: computes the expansions' forces from `factor` times the densities.
  void upwardPass(const Eigen::VectorXd& densities, double factor) const;
  // Sums the exported forces over the MPI ranks, and returns the densities of the bodies that any
  // MPI rank needs from another.
  Eigen::VectorXd exchange(const Eigen::VectorXd& densities) const;
  // Evaluates one task's far and near interactions at the points of its target expansion.
  void runTask(int number, const NearField::Adder& addNear,
               Eigen::Ref<Eigen::MatrixXd> values) const;
  void addFarImages() const;
  // The downward pass, from the clusters to the bodies. `finishBody` continues it in one body.
  void downwardPass() const;
  void finishBody(int position, double factor, Eigen::Ref<Eigen::MatrixXd> own,
                  Eigen::Ref<Eigen::VectorXd> values) const;
  auto forcesOn(int expansion) const {
    return forces_.middleRows(forceRow_[expansion], sizeOf(expansion));
  }
  auto valuesOn(int expansion) const {
    return values_.middleRows(valueRow_[expansion], sizeOf(expansion));
  }

  BodyTree tree_;
  std::vector<int> mine_;  // the bodies of this MPI rank
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  std::optional<FarImageSum> images_;
  std::vector<int> imageSources_;  // the expansions on which `images_` acts
  std::vector<int> imageTargets_;
  std::vector<BodyTree::Task> tasks_;
  int tasksOfClusters_ = 0;
  std::vector<Batch> batches_;
  std::unique_ptr<NearField> near_;

  // These have one entry per expansion.
  std::vector<char> isOwn_;
  std::vector<char> isSource_;     // whether it is a source in this MPI rank's tasks
  std::vector<char> exported_;     // whether it is a source on an MPI rank other than its owner
  std::vector<char> needsForces_;  // whether this MPI rank computes its forces
  std::vector<char> needsValues_;  // whether this MPI rank computes values on it
  // Its row in `forces_`, or −1 if its forces go straight to `groups_`.
  std::vector<Index> forceRow_;
  std::vector<Index> valueRow_;  // its row in `values_`, or −1 if only its batch adds to its values
  std::vector<int> groupOf_;

  std::vector<PointSet> ofClusters_;  // the proxy points of the clusters' expansions
  // Each body's offset in this MPI rank's densities or, for a body of another rank, in the
  // exchanged densities.
  std::vector<Index> firstDensity_;
  std::vector<int> sharedBodies_;     // the bodies in the near field of another MPI rank's targets
  std::vector<Index> firstPlace_{0};  // the first target point of each of this MPI rank's bodies

  // Work arrays, kept between products because fresh memory takes longer to map than to fill.
  mutable PointGroups groups_;
  mutable Eigen::MatrixXd forces_;
  mutable Eigen::MatrixXd values_;
  mutable Eigen::MatrixXd ofBatch_;
};

}  // namespace stokeslet
