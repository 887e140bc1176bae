#pragma once

#include <array>
#include <memory>
#include <vector>

#include "stokeslet/element/blocks.h"

namespace stokeslet {

/// How a force density is represented on a surface. An element owns its nodes, which carry the
/// unknowns and at which the velocity is matched; its interpolation; and its integrals, near and
/// far. Loads, tractions, fields and estimates are written once against it.
///
/// Fields are 3 × n on the nodes or on the mesh's points, or 3 × 3m on the triangles' corners.
class Element {
 public:
  virtual ~Element() = default;

  const Surface& surface() const { return *surface_; }
  const std::shared_ptr<const Surface>& sharedSurface() const { return surface_; }
  const TriangleMesh& mesh() const { return surface_->mesh(); }

  const Vectors& nodes() const { return nodes_; }
  int nodeCount() const { return static_cast<int>(nodes_.cols()); }
  /// The area of each node: its density times this is its force.
  const Eigen::VectorXd& weights() const { return weights_; }
  virtual const std::vector<int>& nodesOfBody(int body) const = 0;
  /// The node that each corner of a triangle belongs to.
  virtual std::array<int, 3> nodesOfTriangle(int triangle) const = 0;

  virtual Vectors atNodes(const Vectors& pointField) const = 0;
  virtual Vectors atPoints(const Vectors& nodeField) const = 0;
  /// The density on each triangle, where it is linear.
  virtual Vectors atCorners(const Vectors& density) const;
  /// The transpose of that map.
  virtual Vectors sumCorners(const Vectors& cornerField) const;
  /// On the points: the density of a unit pressure behind the surface.
  virtual Vectors unitPressure() const { return surface_->normals(); }
  /// The mean over a triangle of each product of two hat functions, by the element's own rule.
  virtual Mat3 hatProducts() const { return (Mat3::Ones() + Mat3::Identity()) / 12; }
  /// The g for which ∫ f·v dS is the sum of fᵢ·gᵢ over the nodes, for any density f.
  Vectors weigh(const Vectors& pointField) const;

  /// The columns start with `firstNodes`.
  virtual ColumnSet columnsOf(const std::vector<int>& triangles,
                              const std::vector<int>& firstNodes) const;
  virtual bool keepsBlocksSymmetric() const { return true; }
  /// The rows of `used` ≤ kLanes target nodes.
  virtual void fill(const TriangleIntegrals& integrals, const int* targetNodes, int used,
                    const ColumnSet& columns, BlockRow& blocks) const;

  /// From afar, the density on some triangles is a sum of vectors, each times the hat functions of
  /// some corners. This says which vector each corner takes, as its column.
  virtual ColumnSet farSourcesOf(const std::vector<int>& triangles) const {
    return columnsOf(triangles, {});
  }
  /// Those vectors, a row each, with three columns for each of the densities' columns.
  virtual Eigen::MatrixXd farStrengths(const std::vector<int>& sources,
                                       const Eigen::MatrixXd& densities) const;

 protected:
  explicit Element(std::shared_ptr<const Surface> surface) : surface_(std::move(surface)) {}
  /// For the constructor of the class that defines `nodesOfTriangle`.
  void placeNodes(Vectors nodes);

 private:
  std::shared_ptr<const Surface> surface_;
  Vectors nodes_;
  Eigen::VectorXd weights_;
};

}  // namespace stokeslet
