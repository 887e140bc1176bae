#pragma once

#include <memory>
#include <vector>

#include "element/blocks.h"
#include "element/cells.h"

namespace stokeslet {

/// A discretization of the force density on a whole surface (a boundary-element space). It defines
/// the nodes, which carry the unknowns and are the collocation points; the interpolation; and the
/// near-field and far-field integrals. Loads, tractions, fields and error estimates are written
/// once against this interface.
///
/// Fields are 3 × n. A node field has one column per node, a point field one per mesh point, and a
/// cell field one per shape function. Create an `Element` with `std::make_shared`, since the
/// objects that it creates may share ownership of it.
class Element : public std::enable_shared_from_this<Element> {
 public:
  virtual ~Element() = default;

  const Surface& surface() const { return *surface_; }
  const std::shared_ptr<const Surface>& sharedSurface() const { return surface_; }
  const TriangleMesh& mesh() const { return surface_->mesh(); }
  virtual const Cells& cells() const = 0;

  const Vectors& nodes() const { return nodes_; }
  int nodeCount() const { return static_cast<int>(nodes_.cols()); }
  /// The area that belongs to each node: the node's density times this area is its force.
  const Eigen::VectorXd& weights() const { return weights_; }
  virtual const std::vector<int>& nodesOfBody(int body) const = 0;
  /// The node to which each shape function belongs.
  const std::vector<int>& nodeOfShape() const { return nodeOfShape_; }
  /// The integral of each shape function.
  const Eigen::VectorXd& shapeAreas() const { return shapeAreas_; }
  /// The indices of the shape functions of the given elements.
  std::vector<int> shapesOf(const std::vector<int>& cellNumbers) const;

  /// Interpolates a point field to the collocation nodes.
  virtual Vectors atNodes(const Vectors& pointField) const = 0;
  /// Converts a density on the mesh points to nodal unknowns. This can differ from `atNodes`,
  /// because an unknown need not be located exactly at its collocation point.
  virtual Vectors densityOf(const Vectors& pointField) const { return atNodes(pointField); }
  /// Converts a node field to a point field.
  virtual Vectors atPoints(const Vectors& nodeField) const = 0;
  /// Expands a nodal density to a cell field: the coefficient of each shape function.
  virtual Vectors onCells(const Vectors& density) const { return density(kAll, nodeOfShape_); }
  /// The transpose of `onCells`.
  virtual Vectors sumCells(const Vectors& cellField) const;
  /// The integral of a point field times each shape function.
  virtual Vectors weighOnCells(const Vectors& pointField) const = 0;
  /// The integral of the unit normal times each shape function.
  virtual Vectors weighNormals() const = 0;
  /// On a closed surface, a uniform pressure is in the null space of the single-layer operator. It
  /// is fixed by a constraint on the mean of f·n, in which each element has this weight.
  virtual double pressureWeight(int /*cell*/) const { return 1; }
  /// The load vector of a point field v: the g for which ∫ f·v dS is the sum of fᵢ·gᵢ over the
  /// nodes, for any density f.
  Vectors weigh(const Vectors& pointField) const { return sumCells(weighOnCells(pointField)); }
  /// Applies an approximate inverse mass matrix: maps load vectors (one row per node) to the nodal
  /// values of a field that nearly has those integrals.
  virtual Eigen::MatrixXd spread(const Eigen::MatrixXd& integrals) const {
    return weights_.cwiseInverse().asDiagonal() * integrals;
  }
  /// The density of a unit pressure behind the surface, as a point field.
  virtual Vectors unitPressure() const { return surface_->normals(); }

  /// The matrix columns of the given elements. They start with those of `firstNodes`.
  virtual ColumnSet columnsOf(const std::vector<int>& cellNumbers,
                              const std::vector<int>& firstNodes) const = 0;
  /// Whether the 3 × 3 matrix blocks are symmetric whenever the Green's function's are.
  virtual bool keepsBlocksSymmetric() const { return true; }
  /// Creates the integrator for matrix assembly. It is valid for these settings, and for any with a
  /// looser tolerance.
  virtual std::shared_ptr<const Integrals> integrals(const KernelSettings& settings) const = 0;
  /// Creates the sources from which the flow of a density, given as a cell field, is evaluated.
  virtual std::shared_ptr<const Sources> sources(Vectors cellField, const KernelSettings& settings,
                                                 const Ranks& ranks) const = 0;

  /// For the far field, the density on the given elements is written as a sum of coefficient
  /// vectors, each times some shape functions. This lists those vectors.
  virtual FarSources farSourcesOf(const std::vector<int>& cellNumbers) const;
  /// The values of the coefficient vectors that `farSourcesOf` lists: one row per vector, and three
  /// columns for each column of `densities`.
  virtual Eigen::MatrixXd farStrengths(const std::vector<int>& sources,
                                       const Eigen::MatrixXd& densities) const;

 protected:
  explicit Element(std::shared_ptr<const Surface> surface) : surface_(std::move(surface)) {}
  /// Sets the nodes and their weights. The constructor of a derived class calls it.
  void placeNodes(Vectors nodes, std::vector<int> nodeOfShape, Eigen::VectorXd shapeAreas);

 private:
  std::shared_ptr<const Surface> surface_;
  Vectors nodes_;
  Eigen::VectorXd weights_;
  std::vector<int> nodeOfShape_;
  Eigen::VectorXd shapeAreas_;
};

}  // namespace stokeslet
