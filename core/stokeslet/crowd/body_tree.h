#pragma once

#include "stokeslet/crowd/stand_ins.h"
#include "stokeslet/mesh/placement.h"

namespace stokeslet {

struct PlacedStandIns {
  const StandIns* standIns;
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

  /// A leaf that is too near to a tile of places for any points to stand in for it.
  struct Near {
    int body;
    int node;
    int term;
  };

  /// All that acts on a site.
  struct Task {
    int site;
    std::vector<std::vector<int>> far;  ///< sites, for each of the domain's terms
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

  /// For the places of one rank's bodies. The first term of a body's action on itself is left out
  /// unless `withSelf`.
  std::vector<Task> tasksOf(int rank, const Domain& domain, bool withSelf) const;

 private:
  class Pairing;

  Extent extentOf(Part part) const;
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
