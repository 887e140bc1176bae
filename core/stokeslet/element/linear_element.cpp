#include "stokeslet/element/linear_element.h"

#include "stokeslet/mesh/touches.h"

namespace stokeslet {

LinearElement::LinearElement(std::shared_ptr<const Surface> surface)
    : FacetElement(std::move(surface)) {
  // From 0.05 to 0.3, the loads hardly depend on it.
  constexpr double kShift = 0.15;
  const std::vector<int>& touching = this->surface().touches().points();
  Eigen::VectorXd totals =
      Eigen::VectorXd::Constant(touching.empty() ? 0 : mesh().pointCount(), -1);
  totals(touching).setZero();
  for (int t = 0; t < mesh().triangleCount() && !touching.empty(); ++t) {
    for (int k = 0; k < 3; ++k) {
      const int node = mesh().triangles(k, t);
      for (const int step : {1, 2}) {
        const int toward = mesh().triangles((k + step) % 3, t);
        if (totals[node] < 0 || totals[toward] >= 0) continue;
        // The nearest count most, so that the node stays beside its own point.
        const double weight =
            1 / (mesh().points.col(toward) - mesh().points.col(node)).squaredNorm();
        shifts_.push_back({node, toward, weight});
        totals[node] += weight;
      }
    }
  }
  for (Shift& shift : shifts_) shift.share *= kShift / totals[shift.node];
  placeNodes(atNodes(mesh().points), mesh().triangles);
}

Vectors LinearElement::atNodes(const Vectors& pointField) const {
  Vectors values = pointField;
  for (const auto& [node, toward, share] : shifts_)
    values.col(node) += share * (pointField.col(toward) - pointField.col(node));
  return values;
}

}  // namespace stokeslet
