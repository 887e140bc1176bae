#pragma once

#include "stokeslet/crowd/distant_images.h"
#include "stokeslet/crowd/near_field.h"

namespace stokeslet {

/// What rigid bodies do to one another where they are now, and to themselves by way of a wall or
/// a periodic cell: all that their own set-ups leave out. Each rank finds that for its own bodies.
class Interaction {
 public:
  /// For pressures, each body's action on itself is included, and a periodic cell's mean
  /// gradient is not. `spare` is as for makeNearField.
  Interaction(std::vector<PlacedStandIns> bodies, const std::vector<std::vector<int>>& bodiesOfRank,
              const Fluid& fluid, Fields fields, Ranks ranks, Buffer& spare,
              const Progress& progress);
  Interaction(const Interaction&) = delete;
  Interaction& operator=(const Interaction&) = delete;

  /// From the densities on this rank's bodies, in turn, to the velocities at their places, at unit
  /// viscosity. Each is in its body's own frame. A pressure is the first of a place's three
  /// numbers.
  Eigen::VectorXd apply(const Eigen::VectorXd& densities) const;
  double bytes() const;

 private:
  void flagSites();
  void compressClusters();
  void shareSkeletons();
  void layOut();
  Index sizeOf(int site) const;
  Vectors pointsOf(int site) const;
  // For this rank's clusters, a level at a time.
  void forEachCluster(bool upward, const std::function<void(int)>& task) const;
  void findForces(const Eigen::VectorXd& densities, Eigen::MatrixXd& forces) const;
  // Gives the densities of the bodies that any rank needs from another.
  Eigen::VectorXd exchange(const Eigen::VectorXd& densities, Eigen::MatrixXd& forces) const;
  void addFar(const BodyTree::Task& task, PointTile* sums) const;
  void addDistant(const Eigen::MatrixXd& forces, std::vector<PointTile>& sums) const;
  Eigen::VectorXd collect(std::vector<PointTile>& sums) const;

  BodyTree tree_;
  std::vector<int> mine_;
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  std::optional<DistantImages> distant_;
  std::vector<BodyTree::Task> tasks_;
  std::unique_ptr<NearField> near_;

  // For each site.
  std::vector<char> isOwn_;
  std::vector<char> acts_;       // whether this rank's tasks have it as a source
  std::vector<char> exported_;   // whether another rank than its own has
  std::vector<char> loaded_;     // whether this rank finds its forces
  std::vector<char> live_;       // whether it has velocities here
  std::vector<Index> forceRow_;  // or −1, if its forces go straight to the groups
  std::vector<Index> firstTile_;
  std::vector<int> groupOf_;

  std::vector<PointSet> ofClusters_;
  std::vector<Index> firstDensity_;  // of each body: in this rank's, or else in the exchanged
  std::vector<int> sharedBodies_;
  std::vector<Index> firstPlace_{0};  // of each of this rank's bodies
  Index forceRows_ = 0;
  mutable PointGroups groups_;
};

}  // namespace stokeslet
