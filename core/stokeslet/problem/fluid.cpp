#include "stokeslet/problem/fluid.h"

#include <cmath>

#include "stokeslet/base/parallel.h"
#include "stokeslet/exact/duct.h"

namespace stokeslet {
namespace {

void validateLinearFlow(const BackgroundFlow& flow) {
  requireFinite(flow.velocity, "BackgroundVelocity");
  requireFinite(flow.gradient, "BackgroundGradient");
  if (std::abs(flow.gradient.trace()) > 1e-5 * flow.gradient.norm()) {
    throw InputError(message("BackgroundGradient has a trace of ", flow.gradient.trace(),
                             ", but the fluid is incompressible. Make its diagonal sum to 0."));
  }
}

void validateDuctFlow(const BackgroundFlow& flow, const Vectors& surfacePoints) {
  requirePositive(flow.ductHalfWidths[0], "The first of DuctHalfWidths");
  requirePositive(flow.ductHalfWidths[1], "The second of DuctHalfWidths");
  requireFinite(Vec3::Constant(flow.pressureGradient), "PressureGradient");
  for (const auto& point : surfacePoints.colwise()) {
    if (outsideDuct(flow.ductHalfWidths, point.y(), point.z())) {
      throw InputError(message("The surface reaches ", describe(point),
                               ", outside the duct of the ",
                               "background flow. Move it, or widen DuctHalfWidths."));
    }
  }
}

bool vanishesOn(const Wall& wall, const BackgroundFlow& flow) {
  const Vec3& n = wall.normal();
  if (flow.kind == BackgroundFlow::Kind::Duct) {
    Index axis = 0;
    return n.cwiseAbs().maxCoeff(&axis) == 1 && axis > 0 &&
           std::abs(wall.height(Vec3::Zero()) / flow.ductHalfWidths[axis - 1] - 1) < 1e-6;
  }
  const double rate = flow.gradient.norm();
  return flow.kind == BackgroundFlow::Kind::None ||
         ((flow.gradient - flow.gradient * n * n.transpose()).norm() <= 1e-5 * rate &&
          (flow.velocity + flow.gradient * wall.origin()).norm() <=
              1e-5 * rate * wall.origin().norm());
}

void validateWall(const Wall& wall, const BackgroundFlow& flow, const Vectors& surfacePoints) {
  if (!vanishesOn(wall, flow)) {
    throw InputError(
        "The background flow does not vanish on the wall. Give a shear that is zero all over it, "
        "or a duct with the wall as one of its sides, or set Wall to 0.");
  }
  if (surfacePoints.cols() == 0) return;
  Index lowest = 0;
  const double gap = wall.heights(surfacePoints).minCoeff(&lowest);
  if (gap > 1e-9 * boundsOf(surfacePoints).diagonal().norm()) return;
  throw InputError(message("A body crosses or touches the wall at ",
                           describe(surfacePoints.col(lowest)), ", which is ", std::abs(gap),
                           " behind it. Move the body or WallOrigin, ",
                           "and point WallNormal into the fluid."));
}

}  // namespace

FieldValue Fluid::backgroundAt(const Vec3& point) const {
  FieldValue flow;
  if (background.kind == BackgroundFlow::Kind::Linear) {
    flow.velocity = background.velocity + background.gradient * point;
    flow.gradient = background.gradient;
  } else if (background.kind == BackgroundFlow::Kind::Duct) {
    const Vec3 profile = background.pressureGradient / viscosity *
                         ductProfile(background.ductHalfWidths, point.y(), point.z());
    flow.velocity.x() = profile[0];
    flow.gradient.row(0) << 0, profile[1], profile[2];
    flow.pressure = -background.pressureGradient * point.x();
  }
  return flow;
}

Vectors Fluid::backgroundVelocities(const Vectors& points) const {
  Vectors velocities = Vectors::Zero(3, points.cols());
  if (background.kind == BackgroundFlow::Kind::None) return velocities;
  parallelRanges(points.cols(), 256, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      if (!wall || wall->height(points.col(i)) > 0)
        velocities.col(i) = backgroundAt(points.col(i)).velocity;
    }
  });
  return velocities;
}

void validate(const Fluid& fluid, const Vectors& surfacePoints) {
  requirePositive(fluid.viscosity, "Viscosity");
  requireNonNegative(fluid.regularization, "Regularization");
  if (fluid.background.kind == BackgroundFlow::Kind::Linear) validateLinearFlow(fluid.background);
  if (fluid.background.kind == BackgroundFlow::Kind::Duct) {
    validateDuctFlow(fluid.background, surfacePoints);
  }
  if (fluid.wall) validateWall(*fluid.wall, fluid.background, surfacePoints);
}

}  // namespace stokeslet
