#include "domain/half_space.h"

#include <cmath>

#include "base/error.h"

namespace stokeslet {
namespace {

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

}  // namespace

bool HalfSpace::equals(const Domain& other) const {
  const auto* half = dynamic_cast<const HalfSpace*>(&other);
  return half != nullptr && half->wall_ == wall_;
}

void HalfSpace::requireFit(const BackgroundFlow& flow) const {
  if (vanishesOn(wall_, flow)) return;
  throw InputError(
      "The background flow does not vanish on the wall. Give a shear that is zero all over it, "
      "or a duct with the wall as one of its sides, or set Wall to 0.");
}

void HalfSpace::requireFit(const Vectors& surfacePoints) const {
  if (surfacePoints.cols() == 0) return;
  Index lowest = 0;
  const double gap = leastClearance(surfacePoints, &lowest);
  const double rounding = 8 * kRounding * surfacePoints.cwiseAbs().maxCoeff();
  if (gap >= -1e-9 * boundsOf(surfacePoints).diagonal().norm() - rounding) return;
  throw InputError(message(
      "A body crosses the wall at ", describe(surfacePoints.col(lowest)), ", which is ",
      std::abs(gap), " behind it. Move the body or WallOrigin, ",
      "and point WallNormal into the fluid. To stand a body on the wall, ", "clip it there."));
}

void HalfSpace::requireFit(const Surface& surface) const {
  Index lowest = 0;
  if (!isSameWallPlane(surface.floor(), floor()) &&
      leastClearance(surface.mesh().points, &lowest) <= 1e-9 * surface.size()) {
    throw InputError(
        message("A body touches the wall at ", describe(surface.mesh().points.col(lowest)),
                ", and was repaired without it. Combine the inputs again with this wall."));
  }
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (!surface.isContainer(s)) continue;
    throw InputError(message("Body ", surface.shells()[s].body,
                             " is a container, so no fluid reaches the wall. Set Wall to 0."));
  }
}

KernelSettings HalfSpace::complete(KernelSettings settings) const {
  settings.wall = wall_;
  return settings;
}

}  // namespace stokeslet
