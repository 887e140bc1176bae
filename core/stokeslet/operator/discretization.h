#pragma once

#include <array>
#include <memory>
#include <vector>

#include "stokeslet/kernel/settings.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

enum class Method {
  Linear,      ///< a linear density on each triangle, integrated exactly
  Constant,    ///< a constant density on each triangle, integrated exactly
  Points,      ///< classical regularized Stokeslets at the mesh's points
  Quadrature,  ///< a constant density on each triangle, integrated by Gauss rules
};

/// Whether a method's unknowns sit on the mesh's points, rather than on the triangles' centroids.
inline bool usesPoints(Method method) {
  return method == Method::Linear || method == Method::Points;
}

/// Throws an InputError if the method cannot work with this ε.
KernelSettings kernelSettings(Method method, double regularization, double tolerance,
                              Fields fields = Fields::Velocity,
                              const std::optional<Wall>& wall = {});

/// The nodes that carry the unknown force densities, and at which the velocity is matched.
/// Node i has a basis function φᵢ. Fields are 3 × n, on the nodes or on the mesh's points.
class Discretization {
 public:
  Discretization(std::shared_ptr<const Surface> surface, Method method);

  const Surface& surface() const { return *surface_; }
  const std::shared_ptr<const Surface>& sharedSurface() const { return surface_; }
  const TriangleMesh& mesh() const { return surface_->mesh(); }
  Method method() const { return method_; }

  const Vectors& nodes() const { return nodes_; }
  int nodeCount() const { return static_cast<int>(nodes_.cols()); }
  Index unknowns() const { return nodes_.size(); }
  /// ∫ φᵢ dS.
  const Eigen::VectorXd& weights() const { return weights_; }
  const std::vector<int>& nodesOfBody(int body) const;
  /// The node whose value each corner of a triangle takes.
  std::array<int, 3> nodesOfTriangle(int triangle) const;

  Vectors atNodes(const Vectors& pointField) const;
  Vectors atPoints(const Vectors& nodeField) const;
  /// 3 × 3m: the value at each corner of each triangle.
  Vectors atCorners(const Vectors& nodeField) const;
  /// ∫ φᵢ v dS / ∫ φᵢ dS for each node, so that integrals of density times v are exact sums.
  Vectors means(const Vectors& pointField) const;

 private:
  std::shared_ptr<const Surface> surface_;
  Method method_;
  Vectors nodes_;
  Eigen::VectorXd weights_;
};

}  // namespace stokeslet
