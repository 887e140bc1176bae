#pragma once

#include "stokeslet/crowd/stand_ins.h"
#include "stokeslet/mesh/placement.h"

namespace stokeslet {

struct PlacedStandIns {
  std::shared_ptr<const StandIns> standIns;
  Placement placement;
};

/// Clusters of bodies, with a tree for each rank's, and below them each body's own tree. It finds
/// which sets of points act on which. A set in its place in the lab is a site: each body's come in
/// turn, and then each cluster's.
class BodyTree {
 public:
  static constexpr int kRungs = 3;

  /// A node of a body's tree, or a cluster if the body is −1.
  struct Part {
    int body;
    int node;
  };

  struct Cluster {
    Extent extent;
    std::vector<Part> children;
    int rank;
    int depth;
  };

  /// One of the domain's terms, for the sources or for their copies in another periodic cell.
  struct Image {
    int term;
    Vec3 shift = Vec3::Zero();

    bool operator==(const Image& other) const { return term == other.term && shift == other.shift; }
  };

  struct Far {
    Image image;
    std::vector<int> sites;
  };

  /// A leaf that is too near to a tile of places for any points to stand in for it.
  struct Near {
    int body;
    int node;
    Image image;
  };

  /// All that acts on a site.
  struct Task {
    int site;
    std::vector<Far> far;
    std::vector<Near> near;
  };

  BodyTree(std::vector<PlacedStandIns> bodies, const std::vector<std::vector<int>>& bodiesOfRank);

  const std::vector<PlacedStandIns>& bodies() const { return bodies_; }
  /// Each comes before its children.
  const std::vector<Cluster>& clusters() const { return clusters_; }
  /// Also takes the number of bodies, for the first cluster's.
  int firstSiteOf(int body) const { return firstSite_[body]; }
  int siteOf(int cluster, int rung) const { return firstSite_.back() + kRungs * cluster + rung; }
  int siteCount() const { return siteOf(count(clusters_), 0); }
  /// The number of bodies, for a cluster's.
  int bodyOfSite(int site) const;
  /// Those from which a cluster's first rung is chosen.
  std::vector<int> inputsOf(int cluster) const;

  /// One rank's, with neighbours together.
  std::vector<int> bodiesInOrder(int rank) const;

  /// For the places of one rank's bodies, and each of the domain's terms at each shift. A body's
  /// direct action on itself is left out unless `withSelf`. The clusters' come first, and then each
  /// body's, in that order.
  std::vector<Task> tasksOf(int rank, const Domain& domain, const std::vector<Vec3>& shifts,
                            bool withSelf) const;

  enum class Role { Source, Target };
  /// The fewest that stand in for one rank's bodies from a gap on, which is the least or more.
  std::vector<int> sitesFrom(double gap, int rank, Role role) const;
  double leastGapOfSites() const;
  Box bounds() const;

 private:
  class Pairing;

  Extent extentOf(Part part) const;
  std::vector<Part> rootsOf(int rank) const;
  void addChildren(Part part, std::vector<Part>& parts) const;
  // The sites with the fewest points that hold across a gap, or −1.
  int sourceSite(Part part, double gap, bool mayTakeRules) const;
  int targetSite(Part part, double gap) const;
  void plant(const std::vector<int>& bodies, int rank);

  std::vector<PlacedStandIns> bodies_;
  std::vector<int> firstSite_{0};
  std::vector<Extent> extents_;  // of the bodies
  std::vector<Cluster> clusters_;
};

}  // namespace stokeslet
