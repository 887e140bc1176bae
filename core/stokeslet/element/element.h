#pragma once

#include <memory>
#include <vector>

#include "stokeslet/element/blocks.h"
#include "stokeslet/element/cells.h"

namespace stokeslet {

/// How a force density is represented on a surface. An element owns its nodes, which carry the
/// unknowns and at which the velocity is matched; its interpolation; and its integrals, near and
/// far. Loads, tractions, fields and estimates are written once against it.
///
/// Fields are 3 × n: on the nodes, on the mesh's points, or on the cells, with a column for each
/// shape function. Make an element with std::make_shared, since what it makes may keep it.
class Element : public std::enable_shared_from_this<Element> {
 public:
  virtual ~Element() = default;

  const Surface& surface() const { return *surface_; }
  const std::shared_ptr<const Surface>& sharedSurface() const { return surface_; }
  const TriangleMesh& mesh() const { return surface_->mesh(); }
  virtual const Cells& cells() const = 0;

  const Vectors& nodes() const { return nodes_; }
  int nodeCount() const { return static_cast<int>(nodes_.cols()); }
  /// The area of each node: its density times this is its force.
  const Eigen::VectorXd& weights() const { return weights_; }
  virtual const std::vector<int>& nodesOfBody(int body) const = 0;
  /// The node that each shape function belongs to, and its integral.
  const std::vector<int>& nodeOfShape() const { return nodeOfShape_; }
  const Eigen::VectorXd& shapeAreas() const { return shapeAreas_; }
  std::vector<int> shapesOf(const std::vector<int>& cellNumbers) const;

  virtual Vectors atNodes(const Vectors& pointField) const = 0;
  /// The same for a density, whose values need not belong just where the velocity is matched.
  virtual Vectors densityOf(const Vectors& pointField) const { return atNodes(pointField); }
  virtual Vectors atPoints(const Vectors& nodeField) const = 0;
  /// The density on the cells.
  virtual Vectors onCells(const Vectors& density) const { return density(kAll, nodeOfShape_); }
  /// The transpose of that map.
  virtual Vectors sumCells(const Vectors& cellField) const;
  /// The integral of a point field times each shape function.
  virtual Vectors weighOnCells(const Vectors& pointField) const = 0;
  /// The same for the normal.
  virtual Vectors weighNormals() const = 0;
  /// A closed surface's uniform pressure is fixed by a mean of f·n, with these weights on its
  /// cells.
  virtual double pressureWeight(int /*cell*/) const { return 1; }
  /// The g for which ∫ f·v dS is the sum of fᵢ·gᵢ over the nodes, for any density f.
  Vectors weigh(const Vectors& pointField) const { return sumCells(weighOnCells(pointField)); }
  /// Takes such integrals (a row a node) to the values of a field that nearly has them.
  virtual Eigen::MatrixXd spread(const Eigen::MatrixXd& integrals) const {
    return weights_.cwiseInverse().asDiagonal() * integrals;
  }
  /// On the points: the density of a unit pressure behind the surface.
  virtual Vectors unitPressure() const { return surface_->normals(); }

  /// The columns start with `firstNodes`.
  virtual ColumnSet columnsOf(const std::vector<int>& cellNumbers,
                              const std::vector<int>& firstNodes) const = 0;
  virtual bool keepsBlocksSymmetric() const { return true; }
  /// They hold for these settings, and for any that are looser.
  virtual std::shared_ptr<const Integrals> integrals(const KernelSettings& settings) const = 0;
  /// To evaluate the flow of a field on the cells.
  virtual std::shared_ptr<const Sources> sources(Vectors cellField, const KernelSettings& settings,
                                                 const Ranks& ranks) const = 0;

  /// From afar, the density on some cells is a sum of vectors, each times some shape functions.
  virtual FarSources farSourcesOf(const std::vector<int>& cellNumbers) const;
  /// Those vectors, a row each, with three columns for each of the densities' columns.
  virtual Eigen::MatrixXd farStrengths(const std::vector<int>& sources,
                                       const Eigen::MatrixXd& densities) const;

 protected:
  explicit Element(std::shared_ptr<const Surface> surface) : surface_(std::move(surface)) {}
  /// For a constructor.
  void placeNodes(Vectors nodes, std::vector<int> nodeOfShape, Eigen::VectorXd shapeAreas);

 private:
  std::shared_ptr<const Surface> surface_;
  Vectors nodes_;
  Eigen::VectorXd weights_;
  std::vector<int> nodeOfShape_;
  Eigen::VectorXd shapeAreas_;
};

}  // namespace stokeslet
