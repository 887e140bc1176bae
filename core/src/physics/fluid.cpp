#include "stokeslet/fluid.h"
#include "domain/domain.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

#include <cmath>

#include "base/parallel.h"
#include "domain/periodic_space.h"
#include "exact/duct.h"
#include "physics/periodic/cell_conditions.h"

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

}  // namespace

std::shared_ptr<const Domain> Fluid::domain() const {
  return cell ? std::make_shared<PeriodicSpace>(*cell) : makeDomain(wall);
}

Space Fluid::space() const { return {domain()->floor(), domain()->periods()}; }

Vec3 Fluid::uniformStream() const {
  if (cell) return cell->givenVelocity();
  return background.kind == BackgroundFlow::Kind::Linear && !wall ? background.velocity
                                                                  : Vec3::Zero();
}

Fluid Fluid::atRest() const {
  Fluid still = *this;
  still.background = {};
  if (cell) still.cell = cell->atRest();
  return still;
}

Fluid Fluid::seenFrom(const Placement& body) const {
  const Mat3 back = body.rotation.transpose();
  Fluid seen = *this;
  seen.regularization /= body.scale;
  seen.background.velocity = back * (background.velocity + background.gradient * body.position);
  seen.background.gradient = body.scale * back * background.gradient * body.rotation;
  if (wall) seen.wall.emplace(body.toOwn(wall->origin()), back * wall->normal());
  return seen;
}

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
  const std::shared_ptr<const Domain> space = domain();
  parallelRanges(points.cols(), 256, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      if (space->clearance(points.col(i)) > 0)
        velocities.col(i) = backgroundAt(points.col(i)).velocity;
    }
  });
  return velocities;
}

bool Fluid::isOutsideDuct(const Vec3& point) const {
  return background.kind == BackgroundFlow::Kind::Duct &&
         outsideDuct(background.ductHalfWidths, point.y(), point.z());
}

Vec3 Fluid::ductWallNormal(const Mat3& points) const {
  for (int axis = 1; axis < 3 && background.kind == BackgroundFlow::Kind::Duct; ++axis) {
    const Eigen::Array3d across = points.row(axis) / background.ductHalfWidths[axis - 1];
    for (const double side : {-1, 1}) {
      if ((across - side).abs().maxCoeff() <= 1e-6) return -side * Vec3::Unit(axis);
    }
  }
  return Vec3::Zero();
}

void validate(const Fluid& fluid, const Vectors& surfacePoints) {
  requirePositive(fluid.viscosity, "Viscosity");
  requireNonNegative(fluid.regularization, "Regularization");
  if (fluid.background.kind == BackgroundFlow::Kind::Linear) validateLinearFlow(fluid.background);
  if (fluid.background.kind == BackgroundFlow::Kind::Duct) {
    validateDuctFlow(fluid.background, surfacePoints);
  }
  if (fluid.cell) requireValidCell(fluid);
  const std::shared_ptr<const Domain> domain = fluid.domain();
  domain->requireFit(fluid.background);
  domain->requireFit(surfacePoints);
}

}  // namespace stokeslet
