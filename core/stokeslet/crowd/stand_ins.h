#pragma once

#include <Eigen/SparseCore>

#include "stokeslet/operator/block_source.h"
#include "stokeslet/operator/skeleton.h"

namespace stokeslet {

/// Points that stand in for other points or for cells, as sources or as targets, toward anything
/// that is at least `reach` away.
struct PointSet {
  double reach = 0;
  Vectors points;
  /// Values on the sets that it stands in for, one after another, are this times its own.
  Eigen::MatrixXd transfer;
  std::vector<int> inputs;  ///< those sets

  Index size() const { return points.cols(); }
};

/// How far from an extent the rungs of a ladder hold.
double reachOfRung(const Extent& extent, int rung);

/// A few of these points, that stand in for all of them from that far on. It names no inputs.
PointSet rungOf(const Vectors& points, const Extent& extent, int rung, double threshold);

/// One shape in its own frame, as a source of flow and at some places as a target. It is a tree,
/// and each node has a ladder of ever fewer points that hold from ever further away.
class StandIns {
 public:
  struct Node {
    Extent extent;
    std::vector<int> children;  ///< a leaf's are tiles of places, which hold no cells
    bool isLeaf = false;
    std::vector<int> rungs;
    std::vector<int> rules;  ///< a leaf's quadrature points for nearer targets, nearest first
    int places = 0;          ///< how many it holds
    int whole = -1;          ///< the set of all those, if they are few
    ColumnSet columns;       ///< of a leaf
  };

  struct Set : PointSet {
    int firstPlace = -1;  ///< in `order()`, if it is a run of places, and so no source
    std::vector<int> shapes;
    Eigen::MatrixXd ofShapes;  ///< a row for each of those: the forces that it puts on the points
    /// In place of that for a rule, each of whose points is on one cell.
    Eigen::SparseMatrix<double> sparse;
    Index firstRow = 0;  ///< among the points of all sets
  };

  /// `source` is in free space. Pressures are wanted at few places, so they get no tree.
  StandIns(BlockSource source, const Vectors& places, Fields fields);

  const BlockSource& source() const { return source_; }
  const Element& element() const { return source_.discretization().element(); }
  /// The root is the last.
  const std::vector<Node>& nodes() const { return nodes_; }
  int root() const { return count(nodes_) - 1; }
  /// Each comes after its inputs.
  const std::vector<Set>& sets() const { return sets_; }
  Index rows() const { return sets_.back().firstRow + sets_.back().size(); }
  const std::vector<int>& order() const { return order_; }

  /// Writes the forces on the sets that are `wanted`, a row a point, from a field on the cells.
  void gather(const Vectors& cellField, const char* wanted, Eigen::MatrixXd& forces) const;
  /// From values on the sets that are `live`, to those at the places.
  Vectors scatter(Eigen::Ref<Eigen::MatrixXd> values, const char* live) const;
  /// Also flags the sets from which those that are flagged are found.
  void flagInputs(char* flags) const;

 private:
  class Builder;

  BlockSource source_;
  std::vector<Node> nodes_;
  std::vector<Set> sets_;
  std::vector<int> order_;
};

}  // namespace stokeslet
