// The tree over the bodies of a suspension, and the FMM interaction lists that it generates.
#pragma once

#include "fmm/proxy_tree.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// One body: the proxy tree of its reference body, and its placement in the lab frame.
struct PlacedProxyTree {
  std::shared_ptr<const ProxyTree> proxyTree;
  Placement placement;
};

/// A tree of clusters of bodies for each MPI rank, continued below by each body's `ProxyTree`. It
/// determines which point sets act on which. A point set placed in the lab frame is an expansion.
/// The expansions are numbered body by body, and then cluster by cluster.
class BodyTree {
 public:
  static constexpr int kExpansionLevels = 3;

  /// A node of a body's proxy tree or, if `body` is −1, a cluster of bodies.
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

  /// One of the domain's terms, for the sources themselves or for their periodic image at `shift`.
  struct Image {
    int term;
    Vec3 shift = Vec3::Zero();

    bool operator==(const Image& other) const { return term == other.term && shift == other.shift; }
  };

  /// The source expansions that act on a target through one `Image`.
  struct Far {
    Image image;
    std::vector<int> expansions;
  };

  /// A source leaf that is too close to a tile of target points to be represented by proxy points.
  struct Near {
    int body;
    int node;
    Image image;
  };

  /// The interaction lists of one target expansion.
  struct Task {
    int expansion;
    std::vector<Far> far;
    std::vector<Near> near;
  };

  BodyTree(std::vector<PlacedProxyTree> bodies, const std::vector<std::vector<int>>& bodiesOfRank);

  const std::vector<PlacedProxyTree>& bodies() const { return bodies_; }
  /// Each cluster precedes its children.
  const std::vector<Cluster>& clusters() const { return clusters_; }
  /// Passing the number of bodies gives the first expansion of the first cluster.
  int firstExpansionOf(int body) const { return firstExpansion_[body]; }
  int expansionOf(int cluster, int expansionLevel) const {
    return firstExpansion_.back() + kExpansionLevels * cluster + expansionLevel;
  }
  int expansionCount() const { return expansionOf(count(clusters_), 0); }
  /// Returns the number of bodies if the expansion belongs to a cluster.
  int bodyOfExpansion(int expansion) const;
  /// The child expansions from whose points a cluster's first expansion level is chosen.
  std::vector<int> inputsOf(int cluster) const;

  /// The bodies of one MPI rank, in an order that keeps neighbours together.
  std::vector<int> bodiesInOrder(int rank) const;

  /// The interaction lists for the target points of one MPI rank's bodies, for each of the domain's
  /// terms at each shift. A body's direct action on itself is omitted unless `withSelf`. The
  /// clusters' tasks come first, followed by each body's in the order of `bodiesInOrder`.
  std::vector<Task> tasksOf(int rank, const Domain& domain, const std::vector<Vec3>& shifts,
                            bool withSelf) const;

  enum class Role { Source, Target };
  /// The fewest expansions that represent one MPI rank's bodies at distances of `gap` and beyond.
  /// `gap` must be at least `leastGapOfExpansions()`.
  std::vector<int> expansionsFrom(double gap, int rank, Role role) const;
  /// The smallest gap at which every leaf of every body has a valid expansion.
  double leastGapOfExpansions() const;
  Box bounds() const;

 private:
  class Pairing;

  Extent extentOf(Part part) const;
  std::vector<Part> rootsOf(int rank) const;
  void addChildren(Part part, std::vector<Part>& parts) const;
  // These return the expansion with the fewest points that is valid across `gap`, or −1 if none is.
  int sourceExpansion(Part part, double gap, bool mayTakeRules) const;
  int targetExpansion(Part part, double gap) const;
  void build(const std::vector<int>& bodies, int rank);

  std::vector<PlacedProxyTree> bodies_;
  std::vector<int> firstExpansion_{0};
  std::vector<Extent> extents_;  // of the bodies
  std::vector<Cluster> clusters_;
};

}  // namespace stokeslet
