#include "estimate/residuals.h"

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

Eigen::MatrixXd Residuals::atNodes(const Element& element, const Vectors& velocity) const {
  const int size = count(terms);
  Eigen::MatrixXd integrals(element.nodeCount(), 3 * size);
  for (Index c = 0; c < size; ++c)
    integrals.middleCols<3>(3 * c) = element.sumCells(terms[c]).transpose();
  const Eigen::MatrixXd spread = element.spread(integrals);
  Eigen::MatrixXd velocities(element.nodes().size(), size);
  for (Index c = 0; c < size; ++c)
    velocities.col(c) = spread.middleCols<3>(3 * c).transpose().reshaped();
  // Geometric uncertainty at the level of rounding error is not worth a solve.
  const double rounding = 1e-13 * cancellation * element.atNodes(velocity).norm();
  for (Index c = ofMesh; c < size; ++c) {
    if (velocities.col(c).norm() < rounding) velocities.col(c).setZero();
  }
  return velocities;
}

Eigen::VectorXd Residuals::sharesOf(const Element& element, const Vectors& density) const {
  const Vectors onCells = element.onCells(density);
  Eigen::VectorXd shares = workOf(element.cells(), onCells, 0);
  for (int term = 1; term < ofMesh; ++term) shares += workOf(element.cells(), onCells, term);
  return shares;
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
  fastest = std::max(fastest, inflowSpeedOf(flow));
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
