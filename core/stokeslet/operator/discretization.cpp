#include "stokeslet/operator/discretization.h"

#include <utility>

#include "stokeslet/base/error.h"

namespace stokeslet {

KernelSettings kernelSettings(Method method, double regularization, double tolerance, Fields fields,
                              const std::optional<Wall>& wall) {
  requireNonNegative(regularization, "Regularization");
  requireTolerance(tolerance);
  KernelSettings settings(regularization, tolerance, fields, wall);
  if (method == Method::Points || method == Method::Quadrature) {
    if (regularization == 0) {
      throw InputError(
          "The Points and Quadrature methods are singular at Regularization 0. Set it to a "
          "fraction of the edge length, or use the Linear method.");
    }
    settings.ladder = RuleLadder(method == Method::Points ? cornerRule() : triangleRule(7));
    settings.imageLadder = settings.ladder;
  }
  return settings;
}

Discretization::Discretization(std::shared_ptr<const Surface> surface, Method method)
    : surface_(std::move(surface)), method_(method), nodes_(atNodes(mesh().points)) {
  weights_ = Eigen::VectorXd::Zero(nodeCount());
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const double third = mesh().area(t) / 3;
    for (const int node : nodesOfTriangle(t)) weights_[node] += third;
  }
}

const std::vector<int>& Discretization::nodesOfBody(int body) const {
  const Surface::BodyShape& shape = surface_->bodies()[body];
  return usesPoints(method_) ? shape.points : shape.triangles;
}

std::array<int, 3> Discretization::nodesOfTriangle(int triangle) const {
  if (!usesPoints(method_)) return {triangle, triangle, triangle};
  const auto corners = mesh().triangles.col(triangle);
  return {corners[0], corners[1], corners[2]};
}

Vectors Discretization::atNodes(const Vectors& pointField) const {
  if (usesPoints(method_)) return pointField;
  Vectors values(3, mesh().triangleCount());
  for (int t = 0; t < values.cols(); ++t) {
    values.col(t) = mesh().atCorners(pointField, t).rowwise().mean();
  }
  return values;
}

Vectors Discretization::atPoints(const Vectors& nodeField) const {
  return usesPoints(method_) ? nodeField : mesh().averageToPoints(nodeField);
}

Vectors Discretization::atCorners(const Vectors& nodeField) const {
  if (usesPoints(method_)) return mesh().atCorners(nodeField);
  return nodeField.replicate(3, 1).reshaped(3, 3 * nodeField.cols());
}

Vectors Discretization::means(const Vectors& pointField) const {
  if (method_ != Method::Linear) return atNodes(pointField);
  Vectors result = pointField;
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const Mat3 values = mesh().atCorners(pointField, t);
    const double twelfth = mesh().area(t) / 12;
    for (int k = 0; k < 3; ++k) {
      const int node = mesh().triangles(k, t);
      result.col(node) +=
          twelfth / weights_[node] * (values.colwise() - values.col(k)).rowwise().sum();
    }
  }
  return result;
}

}  // namespace stokeslet
