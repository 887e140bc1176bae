#include "physics/touching_motions.h"

#include <algorithm>

#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

std::string describeTouch(const BodyTouch& touch) {
  if (touch.other == kPlaneWall)
    return message("Body ", touch.body, " touches the wall at ", describe(touch.place));
  return message("Bodies ", touch.body, " and ", touch.other, " touch at ", describe(touch.place));
}

Vec3 velocityNear(const Surface& surface, const BoundaryConditions& given, int body,
                  const Vec3& place) {
  const TriangleMesh& mesh = surface.mesh();
  const TriangleTree::Nearest near = surface.tree().nearest(
      place, kInfinity, [&](int t) { return surface.bodyOfTriangle()[t] == body; });
  return mesh.atCorners(given.velocity, near.triangle) *
             barycentric(mesh.corners(near.triangle), near.point) +
         given.motions[body].angularVelocity.cross(place - near.point);
}

bool moveAsOne(const Surface& surface, const BoundaryConditions& given, const BodyTouch& touch) {
  if (given.groupOfBody[touch.body] != given.groupOfBody[touch.other]) return false;
  double fastest = 0;
  double size = 0;
  for (const int body : {touch.body, touch.other}) {
    const Surface::BodyShape& shape = surface.bodies()[body];
    fastest = std::max(fastest, given.velocity(kAll, shape.points).colwise().norm().maxCoeff());
    size = std::max(size, std::sqrt(shape.area));
  }
  const RigidMotion& a = given.motions[touch.body];
  const RigidMotion& b = given.motions[touch.other];
  const double apart = (a.at(touch.place) - b.at(touch.place)).norm() +
                       size * (a.angularVelocity - b.angularVelocity).norm();
  const Vec3 slip = velocityNear(surface, given, touch.body, touch.place) -
                    velocityNear(surface, given, touch.other, touch.place);
  // The tolerances allow for motions that were typed to six digits, and for the interpolation error
  // of a slip velocity.
  return apart <= 1e-5 * fastest && slip.norm() <= 1e-3 * fastest;
}

}  // namespace

void requireNoMotionAtTouches(const Surface& surface, const BoundaryConditions& given,
                              const Ranks& ranks) {
  for (const BodyTouch& touch : touchingBodies(surface, ranks)) {
    if (touch.other != kPlaneWall) {
      if (moveAsOne(surface, given, touch)) continue;
      throw InputError(
          describeTouch(touch) +
          ", and would move against each other there, which meets infinite resistance. Leave a "
          "gap, or give both the same motion, or make one Attached to the other.");
    }
    if (given.groupOfBody[touch.body] < 0 &&
        given.velocity(kAll, surface.bodies()[touch.body].points).isZero(0))
      continue;
    throw InputError(describeTouch(touch) +
                     ", and would move against it, which meets infinite resistance. Leave a gap, "
                     "or set its Motion to Fixed.");
  }
}

void requireNoTouches(const Surface& surface, const std::string& job, const Ranks& ranks) {
  for (const Touches::Site& site : surface.touches().sites()) {
    if (site.shift.isZero(0)) continue;
    throw InputError(message("Body ", surface.bodyOfTriangle()[site.triangle],
                             " touches an image at ", describe(site.place), ". ", job,
                             " needs a gap there. Set CellLengths to leave one."));
  }
  const std::vector<BodyTouch> touches = touchingBodies(surface, ranks);
  if (touches.empty()) return;
  throw InputError(
      message(describeTouch(touches[0]), ". ", job,
              " moves each body by itself, which meets infinite resistance there. ", "Leave a gap",
              touches[0].other == kPlaneWall ? "." : ", or join them into one surface."));
}

void requireSolvableTouches(const Surface& surface, Method method, const Ranks& ranks) {
  for (const BodyTouch& touch : touchingBodies(surface, ranks)) {
    if (traitsOf(method).forComparison) {
      throw InputError(describeTouch(touch) +
                       ", which the methods for comparison cannot resolve. " +
                       "Set Method to Automatic.");
    }
    if (touch.other != kPlaneWall &&
        (surface.isChannelBody(touch.body) || surface.isChannelBody(touch.other))) {
      throw InputError(describeTouch(touch) + ", and one is a channel. Leave a gap, or make the " +
                       "body a part of the channel's wall.");
    }
  }
}

}  // namespace stokeslet
