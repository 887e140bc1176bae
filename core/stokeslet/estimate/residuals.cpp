#include "stokeslet/estimate/residuals.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {

Eigen::VectorXd Residuals::workOf(const Cells& cells, const Vectors& densities, int term) const {
  const Eigen::VectorXd ofShapes = densities.cwiseProduct(terms[term]).colwise().sum();
  Eigen::VectorXd work(cells.size());
  for (int c = 0, first = 0; c < work.size(); ++c) {
    const int end = cells.firstShape(c + 1);
    work[c] = std::abs(ofShapes.segment(first, end - first).sum());
    first = end;
  }
  return work;
}

double forcesOverSpeeds(const Flow& flow, const Vectors& velocity) {
  const Discretization& discretization = *flow.discretization;
  double driven = 0;
  for (int b = 0; b < flow.surface().bodyCount(); ++b) {
    // The solver and the field evaluation already account for the pressure in a channel.
    if (flow.surface().isChannelBody(b)) continue;
    double force = 0;
    for (const int node : discretization.nodesOfBody(b))
      force += discretization.weights()[node] * flow.density.col(node).norm();
    driven = std::max(driven, force / (3 * std::sqrt(kPi * flow.surface().bodies()[b].area)));
  }
  double fastest =
      (velocity - flow.undisturbed(discretization.mesh().points)).colwise().norm().maxCoeff();
  for (Index k = 0; k < flow.ports.rates.size(); ++k)
    fastest = std::max(fastest, 2 * std::abs(flow.ports.rates[k]) / flow.surface().ports()[k].area);
  return fastest > 0 && driven > 0 ? driven / (flow.fluid.viscosity * fastest) : 1;
}

Eigen::VectorXd volumesUnder(const Element& element, const Eigen::VectorXd& heights) {
  const Surface& surface = element.surface();
  Eigen::VectorXd volumes = Eigen::VectorXd::Zero(surface.bodyCount());
  for (int c = 0; c < surface.cellCount(); ++c) {
    const int t = surface.firstTriangleOf(c);
    if (surface.shellOfTriangle()[t] == kOpenSheet) continue;
    for (int shape = element.cells().firstShape(c); shape < element.cells().firstShape(c + 1);
         ++shape)
      volumes[surface.bodyOfTriangle()[t]] += heights[c] * element.shapeAreas()[shape];
  }
  return volumes;
}

std::optional<Vectors> slipOf(const Flow& flow, const Vectors& velocity) {
  const Surface& surface = flow.surface();
  Vectors slip = velocity;
  for (int i = 0; i < slip.cols(); ++i)
    slip.col(i) -= flow.motions[surface.bodyOfPoint()[i]].at(surface.mesh().points.col(i));
  if (slip.norm() <= 1e-12 * velocity.norm()) return std::nullopt;
  return slip;
}

}  // namespace stokeslet
