#include "estimate/footprint.h"

#include <algorithm>

#include "geometry/curved/curved_origin.h"
#include "geometry/proximity/touches.h"
#include "post/sealed_pressure.h"

namespace stokeslet {
namespace {

bool anyShellOnWall(const Surface& surface) {
  return std::any_of(surface.shells().begin(), surface.shells().end(),
                     [](const Surface::Shell& shell) { return shell.onPlaneWall; });
}

}  // namespace

Eigen::Matrix2Xd footprintErrors(const Surface& surface, const SmoothSurface& smooth,
                                 const ShapeDeviation& deviation) {
  if (!anyShellOnWall(surface)) return {};
  Eigen::Matrix2Xd errors = Eigen::Matrix2Xd::Zero(2, surface.cellCount());
  for (int e = 0; e < smooth.edges().size(); ++e) {
    const Edges::Use& use = smooth.edges()[e][0];
    if (smooth.edges()[e].size() > 1 || surface.shellOfTriangle()[use.triangle] == kOpenSheet)
      continue;
    errors.col(use.triangle) += surface.mesh().edgeLength(use.triangle, use.corner) *
                                Vec2(2 * smooth.bulges().col(e).norm() / 3,
                                     deviation.reachUncertainty(use.corner, use.triangle));
  }
  return errors;
}

Eigen::Matrix2Xd footprintErrors(const Surface& surface, const CurvedOrigin& origin) {
  if (!anyShellOnWall(surface)) return {};
  const CurvedCells& cells = *surface.curved();
  Eigen::Matrix2Xd errors = Eigen::Matrix2Xd::Zero(2, cells.size());
  for (int c = 0; c < cells.size(); ++c) {
    if (surface.shellOfTriangle()[cells.firstTriangle(c)] == kOpenSheet) continue;
    const Shape::Chart chart = origin.chartOf(c);
    const Outline& outline = cells[c].lattice.outline();
    for (int side = 0; side < chart.corners; ++side) {
      const Vec3 from = cells.map(c).pointAt(outline.col(side));
      const Vec3 to = cells.map(c).pointAt(outline.col((side + 1) % chart.corners));
      const double length = (to - from).norm();
      if (chart.bends[side] == 0 ||
          surface.floor()->absDistance((from + to) / 2) > kTouchingGap * length)
        continue;
      const double misfit = std::max(0.0, cells[c].slack - 3 * chart.heightUncertainty) / 2;
      errors.col(c) +=
          length * Vec2(misfit / 2, chart.reachUncertainties[side] + chart.heightUncertainty);
    }
  }
  return errors;
}

void addFootprintErrors(const Flow& flow, const Residuals& residuals, ErrorEstimate& estimate) {
  if (residuals.footprint.isZero(0)) return;
  const Element& element = flow.discretization->element();
  const Surface& surface = flow.surface();
  const Eigen::VectorXd pushes =
      loadingDensity(flow).cwiseProduct(element.weighNormals()).colwise().sum();
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Surface::BodyShape& body = surface.bodies()[b];
    // The rows are the force and the torque about the centroid. The columns are the discretization
    // error and the geometric uncertainty.
    Eigen::Matrix2d changes = Eigen::Matrix2d::Zero();
    for (const int cell : surface.cellsOf(body.triangles)) {
      if (residuals.footprint.col(cell).isZero(0)) continue;
      const std::vector<int> shapes = element.shapesOf({cell});
      const Vec2 forces = std::abs(pushes(shapes).sum()) / element.shapeAreas()(shapes).sum() *
                          residuals.footprint.col(cell);
      const auto armAbout = [&](const Vec3& center) {
        const Vec3 place = surface.mesh().centroid(surface.firstTriangleOf(cell));
        return (place - center).cross(surface.floor()->normal()).norm();
      };
      changes += Vec2(1, armAbout(body.centroid)) * forces.transpose();
      estimate.absoluteErrors.col(b).head<2>() +=
          forces.sum() * Vec2(1, armAbout(flow.motions[b].center));
    }
    if (changes.isZero(0)) continue;
    changes = estimate.sizes.col(b).head<2>().cwiseInverse().asDiagonal() * changes;
    estimate.ofBody[b] += changes.rowwise().sum().maxCoeff();
    estimate.ofGeometry[b] += changes.col(1).maxCoeff();
  }
}

}  // namespace stokeslet
