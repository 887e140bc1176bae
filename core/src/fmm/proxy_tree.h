// The multilevel proxy points of one reference body, which all its copies share in the FMM.
#pragma once

#include <Eigen/SparseCore>

#include "fmm/block_source.h"
#include "fmm/skeleton.h"

namespace stokeslet {

/// Proxy points that represent other points or elements, as sources or as targets, in interactions
/// over a distance of at least `reach`.
struct PointSet {
  double reach = 0;
  Vectors points;
  /// The interpolation matrix from values on this set to values on its input sets, concatenated.
  Eigen::MatrixXd transfer;
  std::vector<int> inputs;  ///< the indices of the sets that it represents

  Index size() const { return points.cols(); }
};

/// The distance from an extent beyond which the given expansion level is valid.
double reachOfLevel(const Extent& extent, int expansionLevel);

/// Chooses among `points` the proxy points of the given expansion level. The result's `inputs` is
/// left empty.
PointSet proxyPointsAtLevel(const Vectors& points, const Extent& extent, int expansionLevel,
                            double threshold);

/// A tree over one reference body in its own frame, with its elements as sources and given points
/// as targets. Each node has a sequence of expansion levels, with ever fewer proxy points that are
/// valid at ever greater distances.
class ProxyTree {
 public:
  struct Node {
    Extent extent;
    std::vector<int> children;  ///< the children of a leaf are tiles of targets, with no elements
    bool isLeaf = false;
    /// The index in `sets()` of each expansion level, nearest first.
    std::vector<int> levels;
    std::vector<int> rules;  ///< a leaf's quadrature point sets for nearer targets, nearest first
    int places = 0;          ///< the number of targets in the node
    int whole = -1;          ///< the set that holds all those targets if they are few, or −1
    ColumnSet columns;       ///< the matrix columns of a leaf's elements
  };

  struct Set : PointSet {
    /// If the set is a range of targets, and so not a source, its start in `order()`; otherwise −1.
    int firstPlace = -1;
    std::vector<int> shapes;
    /// One row per entry of `shapes`: the forces that this shape function puts on the points.
    Eigen::MatrixXd ofShapes;
    /// Replaces `ofShapes` for a quadrature rule, in which each point belongs to one element.
    Eigen::SparseMatrix<double> sparse;
    Index firstRow = 0;  ///< its offset among the points of all sets
  };

  /// `source` must be for free space, and `places` are the targets. Pressures are needed at only a
  /// few targets, so for them the tree is a single leaf.
  ProxyTree(BlockSource source, const Vectors& places, Fields fields);

  const BlockSource& source() const { return source_; }
  const Element& element() const { return source_.discretization().element(); }
  /// The root is the last node.
  const std::vector<Node>& nodes() const { return nodes_; }
  int root() const { return count(nodes_) - 1; }
  /// Each set comes after its inputs.
  const std::vector<Set>& sets() const { return sets_; }
  Index rows() const { return sets_.back().firstRow + sets_.back().size(); }
  const std::vector<int>& order() const { return order_; }

  /// The upward pass: from a density on the elements, writes the forces on the sets flagged in
  /// `wanted`, one row per point.
  void gather(const Vectors& cellField, const char* wanted, Eigen::MatrixXd& forces) const;
  /// The downward pass: interpolates the values on the sets flagged in `live` to the targets.
  Vectors scatter(Eigen::Ref<Eigen::MatrixXd> values, const char* live) const;
  /// Also flags every set that a flagged set depends on, directly or indirectly.
  void flagInputs(char* flags) const;

 private:
  class Builder;

  BlockSource source_;
  std::vector<Node> nodes_;
  std::vector<Set> sets_;
  std::vector<int> order_;
};

}  // namespace stokeslet
