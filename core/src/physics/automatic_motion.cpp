#include "physics/automatic_motion.h"

#include <algorithm>

#include "base/error.h"

namespace stokeslet {
namespace {

bool hasRigidVelocity(const Body& body) {
  return body.velocity.isGiven() || body.angularVelocity.isGiven();
}

bool hasAppliedLoad(const Body& body) {
  return body.appliedForce.isGiven() || body.appliedTorque.isGiven() || body.density ||
         body.forces.size() + body.torques.size() + body.densities.size() > 0;
}

bool lacksMotion(const Body& body) {
  return body.motion == Motion::Automatic ||
         (body.motion == Motion::Rigid && !hasRigidVelocity(body));
}

// A given value counts even if it is zero, so that a parameter sweep through zero does not trigger
// the default velocity.
bool drivesFlow(const Body& body) {
  const Motion motion = impliedMotion(body);
  if (body.isChannel() || body.deforms || motion == Motion::FromArray) return true;
  if (motion == Motion::Rigid) return hasRigidVelocity(body);
  return (motion == Motion::Free || motion == Motion::Attached) &&
         (hasAppliedLoad(body) || body.surfaceVelocity.size() > 0 || !body.gravity.isZero(0) ||
          !body.jointAngularVelocity.isZero(0));
}

}  // namespace

Motion impliedMotion(const Body& body) {
  if (body.motion != Motion::Automatic) return body.motion;
  const bool hasArray = body.surfaceVelocity.size() > 0 && !body.deforms;
  if (!hasRigidVelocity(body)) {
    if (hasAppliedLoad(body)) return Motion::Free;
    return hasArray ? Motion::FromArray : Motion::Automatic;
  }
  if (hasArray || hasAppliedLoad(body)) {
    throw InputError(message("A body is given both a velocity and ",
                             hasArray ? "a SurfaceVelocity" : "a force, torque or density",
                             ", and can follow only one of them. Remove the other."));
  }
  return Motion::Rigid;
}

bool isDriven(const std::vector<Body>& bodies, const Fluid& fluid) {
  return fluid.cell || fluid.background.kind != BackgroundFlow::Kind::None ||
         std::any_of(bodies.begin(), bodies.end(), drivesFlow);
}

std::vector<std::string> chooseMotions(std::vector<Body>& bodies, const Fluid& fluid) {
  for (Body& body : bodies) body.motion = impliedMotion(body);
  const bool driven = isDriven(bodies, fluid);
  bool anyMoves = false;
  for (Body& body : bodies) {
    if (!lacksMotion(body)) continue;
    const bool moves = !driven && body.fluidSide == FluidSide::Outside;
    body.velocity = Vec3(moves ? 1 : 0, 0, 0);
    if (body.motion == Motion::Automatic) body.motion = moves ? Motion::Rigid : Motion::Fixed;
    anyMoves = anyMoves || moves;
  }
  if (!anyMoves) return {};
  return {"No motion was given and nothing else drives the flow, so the velocity is (1, 0, 0)."};
}

bool hasChosenMotions(const std::vector<Body>& bodies) {
  return std::none_of(bodies.begin(), bodies.end(), lacksMotion);
}

}  // namespace stokeslet
