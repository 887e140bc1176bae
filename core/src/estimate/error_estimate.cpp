#include "estimate/error_estimate.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "estimate/residuals.h"

namespace stokeslet {

ErrorEstimate::ErrorEstimate(Eigen::VectorXd residuals, Eigen::VectorXd shares,
                             Eigen::VectorXd relative)
    : residual(std::move(residuals)),
      share(std::move(shares)),
      ofBody(std::move(relative)),
      ofGeometry(Eigen::VectorXd::Zero(ofBody.size())),
      absoluteErrors(Eigen::Matrix4Xd::Zero(4, ofBody.size())),
      sizes(absoluteErrors) {}

// By the reciprocal theorem, a residual e changes the power by ∫ f·e dS.
ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const Residuals& residuals) {
  const Element& element = flow.discretization->element();
  const Surface& surface = flow.surface();
  const Vectors densities = element.onCells(flow.density);
  const Vectors disturbance =
      element.weighOnCells(velocity - flow.undisturbed(surface.mesh().points));
  ErrorEstimate estimate(residuals.residual, 0 * residuals.residual,
                         Eigen::VectorXd::Zero(surface.bodyCount()));
  Eigen::VectorXd uncertainties = estimate.share;
  for (int term = 0; term < count(residuals.terms); ++term)
    (term < residuals.ofMesh ? estimate.share : uncertainties) +=
        residuals.workOf(element.cells(), densities, term);
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Surface::BodyShape& body = surface.bodies()[b];
    double work = 0;
    double force = 0;
    const std::vector<int> cells = surface.cellsOf(body.triangles);
    for (const int cell : cells) {
      const int first = element.cells().firstShape(cell);
      const int shapes = element.cells().firstShape(cell + 1) - first;
      const auto own = densities.middleCols(first, shapes);
      work += std::abs(own.cwiseProduct(disturbance.middleCols(first, shapes)).sum());
      force += own.lazyProduct(element.shapeAreas().segment(first, shapes)).norm();
    }
    if (force == 0) continue;
    // A body at rest does no work, so its reference is the work of a sphere dragged by the same
    // force.
    const double radius = std::sqrt(body.area / (4 * kPi));
    const double dragged = force * force / (6 * kPi * radius * flow.fluid.viscosity);
    if (work < 1e-6 * dragged) work = dragged;
    estimate.share(cells) /= work;
    estimate.ofGeometry[b] = uncertainties(cells).sum() / work;
    estimate.ofBody[b] = estimate.share(cells).sum() + estimate.ofGeometry[b];
    estimate.sizes.col(b) << force, force * radius, work / force, work / (force * radius);
    const double arm = (flow.motions[b].center - body.centroid).norm() / radius;
    estimate.absoluteErrors.col(b) =
        estimate.ofBody[b] *
        estimate.sizes.col(b).cwiseProduct(Eigen::Vector4d(1, 1 + arm, 1 + arm, 1));
  }
  return estimate;
}

Warnings largeErrorWarning(const ErrorEstimate& estimate, const std::string& remedy) {
  Warnings warnings;
  Index worst = 0;
  if (estimate.empty() || estimate.ofBody.maxCoeff(&worst) <= 0.02) return warnings;
  const auto percent = [](double fraction) { return std::round(1000 * fraction) / 10; };
  std::string text = message("The loads on body ", worst, " may be off by ",
                             percent(estimate.ofBody[worst]), "% on this mesh. ", remedy);
  if (worst < estimate.ofGeometry.size() && estimate.ofGeometry[worst] > 0.01) {
    text += message(" That leaves ", percent(estimate.ofGeometry[worst]),
                    "% from guessing the shape between the points. ", kGeometryRemedy);
  }
  warnings.add(WarningKind::LargeError, std::move(text));
  return warnings;
}

}  // namespace stokeslet
