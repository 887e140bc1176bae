#pragma once

#include <array>
#include <memory>
#include <vector>

#include "stokeslet/element/element.h"
#include "stokeslet/element/method.h"

namespace stokeslet {

/// A surface with the element of one method on it. See Element for what its members mean.
class Discretization {
 public:
  Discretization(std::shared_ptr<const Surface> surface, Method method)
      : element_(traitsOf(method).makeElement(std::move(surface))), method_(resolve(method)) {}
  /// With an element that stands in for the method's own.
  Discretization(std::shared_ptr<const Element> element, Method method)
      : element_(std::move(element)), method_(method) {}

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
  std::array<int, 3> nodesOfTriangle(int triangle) const {
    return element_->nodesOfTriangle(triangle);
  }

  Vectors atNodes(const Vectors& pointField) const { return element_->atNodes(pointField); }
  Vectors atPoints(const Vectors& nodeField) const { return element_->atPoints(nodeField); }
  Vectors atCorners(const Vectors& density) const { return element_->atCorners(density); }

 private:
  std::shared_ptr<const Element> element_;
  Method method_;
};

}  // namespace stokeslet
