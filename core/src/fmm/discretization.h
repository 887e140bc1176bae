#pragma once

#include <array>
#include <memory>
#include <vector>

#include "element/element.h"
#include "element/method.h"

namespace stokeslet {

/// A surface together with the boundary element type of one method. The method of a curved surface
/// is always `Method::Curved`. See `Element` for the meaning of the members.
class Discretization {
 public:
  Discretization(std::shared_ptr<const Surface> surface, Method method)
      : method_(surface->curved() != nullptr ? Method::Curved : resolve(method)),
        element_(traitsOf(method_).makeElement(std::move(surface))) {}
  /// Uses the given element in place of the method's default element.
  Discretization(std::shared_ptr<const Element> element, Method method)
      : method_(method), element_(std::move(element)) {}

  const Element& element() const { return *element_; }
  const std::shared_ptr<const Element>& sharedElement() const { return element_; }
  Method method() const { return method_; }
  const MethodTraits& traits() const { return traitsOf(method_); }

  const Surface& surface() const { return element_->surface(); }
  const std::shared_ptr<const Surface>& sharedSurface() const { return element_->sharedSurface(); }
  const TriangleMesh& mesh() const { return element_->mesh(); }

  const Vectors& nodes() const { return element_->nodes(); }
  int nodeCount() const { return element_->nodeCount(); }
  Index unknowns() const { return nodes().size(); }
  const Eigen::VectorXd& weights() const { return element_->weights(); }
  const std::vector<int>& nodesOfBody(int body) const { return element_->nodesOfBody(body); }
  /// The three nodes of a triangle. Only for methods with flat elements.
  std::array<int, 3> nodesOfTriangle(int triangle) const {
    const int* first = &element_->nodeOfShape().at(std::size_t{3} * triangle);
    return {first[0], first[1], first[2]};
  }

  Vectors atNodes(const Vectors& pointField) const { return element_->atNodes(pointField); }
  Vectors atPoints(const Vectors& nodeField) const { return element_->atPoints(nodeField); }
  /// The density at the corners of the mesh's m triangles, 3 × 3m. For curved elements this is only
  /// an approximation.
  Vectors atCorners(const Vectors& density) const {
    return method_ == Method::Curved ? mesh().atCorners(atPoints(density))
                                     : element_->onCells(density);
  }

 private:
  Method method_;
  std::shared_ptr<const Element> element_;
};

}  // namespace stokeslet
