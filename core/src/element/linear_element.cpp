#include "element/linear_element.h"

#include <map>

#include "geometry/proximity/touches.h"

namespace stokeslet {

LinearElement::LinearElement(std::shared_ptr<const Surface> surface)
    : FacetElement(std::move(surface)) {
  // The loads hardly depend on this value between 0.05 and 0.3.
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
        // The nearest neighbours get the largest weights, so that the node stays close to its own
        // point.
        const double weight =
            1 / (mesh().points.col(toward) - mesh().points.col(node)).squaredNorm();
        shifts_.push_back({node, toward, weight});
        totals[node] += weight;
      }
    }
  }
  for (Shift& shift : shifts_) shift.share *= kShift / totals[shift.node];
  leavePeriodicEdges();
  placeNodes(atNodes(mesh().points), mesh().triangles);
}

// Moves each node on a periodic edge into the widest of its triangles, so that it stays on the
// surface.
void LinearElement::leavePeriodicEdges() {
  constexpr double kShare = 0.1;
  std::map<int, std::pair<double, int>> roomiest;
  for (const int point : surface().periodicEdgePoints()) roomiest[point] = {0, 0};
  for (const Shift& shift : shifts_) roomiest.erase(shift.node);
  for (int corner = 0; corner < mesh().triangles.size() && !roomiest.empty(); ++corner) {
    const int t = corner / 3;
    if (const auto found = roomiest.find(mesh().triangles(corner % 3, t)); found != roomiest.end())
      found->second = std::max(found->second, {mesh().area(t) / mesh().longestEdge(t), corner});
  }
  for (const auto& [point, best] : roomiest) {
    for (const int step : {1, 2})
      shifts_.push_back(
          {point, mesh().triangles((best.second + step) % 3, best.second / 3), kShare});
  }
}

Vectors LinearElement::atNodes(const Vectors& pointField) const {
  Vectors values = pointField;
  for (const auto& [node, toward, share] : shifts_)
    values.col(node) += share * (pointField.col(toward) - pointField.col(node));
  return values;
}

}  // namespace stokeslet
