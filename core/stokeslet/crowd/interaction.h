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

  /// From the densities on this rank's bodies, in turn, it adds to the velocities at their places,
  /// at unit viscosity. Each is in its body's own frame. A pressure is the first of a place's three
  /// numbers.
  void add(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> values) const;
  /// Of those values.
  Index size() const { return 3 * firstPlace_.back(); }
  double bytes() const;

 private:
  // Neighbours whose values are found together. They share most of their sources, and their sets
  // are few enough to stay in the cache.
  struct Batch {
    struct Body {
      int position;  // among this rank's
      Index firstRow;
    };
    std::vector<Body> bodies;
    int firstTask;
    std::vector<Index> rowOfTask;
  };

  void flagSites();
  void compressClusters();
  void shareSkeletons();
  void layOut();
  void formBatches();
  Index sizeOf(int site) const;
  Vectors pointsOf(int site) const;
  // For this rank's clusters, a level at a time.
  void forEachCluster(bool upward, const std::function<void(int)>& task) const;
  void findForces(const Eigen::VectorXd& densities, double factor) const;
  // Gives the densities of the bodies that any rank needs from another.
  Eigen::VectorXd exchange(const Eigen::VectorXd& densities) const;
  void runTask(int number, const NearField::Adder& addNear,
               Eigen::Ref<Eigen::MatrixXd> values) const;
  void addDistant() const;
  void passDown() const;
  void finishBody(int position, double factor, Eigen::Ref<Eigen::MatrixXd> own,
                  Eigen::Ref<Eigen::VectorXd> values) const;
  auto forcesOn(int site) const { return forces_.middleRows(forceRow_[site], sizeOf(site)); }
  auto valuesOn(int site) const { return values_.middleRows(valueRow_[site], sizeOf(site)); }

  BodyTree tree_;
  std::vector<int> mine_;
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  std::optional<DistantImages> distant_;
  std::vector<BodyTree::Task> tasks_;
  int tasksOfClusters_ = 0;
  std::vector<Batch> batches_;
  std::unique_ptr<NearField> near_;

  // For each site.
  std::vector<char> isOwn_;
  std::vector<char> acts_;       // whether this rank's tasks have it as a source
  std::vector<char> exported_;   // whether another rank than its own has
  std::vector<char> loaded_;     // whether this rank finds its forces
  std::vector<char> live_;       // whether it has velocities here
  std::vector<Index> forceRow_;  // or −1, if its forces go straight to the groups
  std::vector<Index> valueRow_;  // or −1, if only its batch adds to its values
  std::vector<int> groupOf_;

  std::vector<PointSet> ofClusters_;
  std::vector<Index> firstDensity_;  // of each body: in this rank's, or else in the exchanged
  std::vector<int> sharedBodies_;
  std::vector<Index> firstPlace_{0};  // of each of this rank's bodies

  // Kept between products, since fresh memory takes longer to map than to fill.
  mutable PointGroups groups_;
  mutable Eigen::MatrixXd forces_;
  mutable Eigen::MatrixXd values_;
  mutable Eigen::MatrixXd ofBatch_;
};

}  // namespace stokeslet
