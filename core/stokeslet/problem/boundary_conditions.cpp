#include "stokeslet/problem/boundary_conditions.h"

#include <cmath>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

// A layer of forces makes no fluid, so a net flux is taken out as a uniform normal velocity.
void removeNetFlux(const Surface& surface, const Surface::Shell& shell, Vectors& velocity,
                   Warnings& warnings) {
  const TriangleMesh& mesh = surface.mesh();
  double flux = 0;
  double normalsFlux = 0;
  double speed = 0;
  for (const int t : shell.triangles) {
    const Mat3 corners = mesh.atCorners(velocity, t);
    flux += mesh.areaVector(t).dot(corners.rowwise().mean());
    normalsFlux += mesh.areaVector(t).dot(mesh.atCorners(surface.normals(), t).rowwise().mean());
    speed += mesh.area(t) * corners.colwise().norm().mean();
  }
  // Less than this is the mesh's error in a velocity that is meant to have none.
  if (std::abs(flux) <= 1e-3 * speed) return;
  std::vector<bool> done(mesh.pointCount());
  for (const int t : shell.triangles) {
    for (const int i : mesh.triangles.col(t)) {
      if (!done[i]) velocity.col(i) -= flux / normalsFlux * surface.normals().col(i);
      done[i] = true;
    }
  }
  warnings.add(WarningKind::NetFlux,
               message("The velocities on body ", shell.body, " carry a net volume flux of ", flux,
                       " into the fluid (", 100 * std::abs(flux) / speed,
                       "% of area times mean speed), which a ",
                       "closed surface cannot. A uniform normal velocity of ", flux / normalsFlux,
                       " was subtracted. Balance the inflow and the outflow to avoid this."));
}

void requireNoFreeContainer(const Surface& surface, const std::vector<int>& freeBodies) {
  for (const int body : freeBodies) {
    if (surface.isContainerBody(body)) {
      throw InputError(message("Body ", body, " is a container and Free, but no fluid outside it ",
                               "sets its motion. Make it Fixed or Rigid."));
    }
  }
}

// Moving walls would stir the space outside, where the ports' pressures count on there being no
// flow.
void requireStillChannels(const Surface& surface, const Vectors& velocity) {
  for (const Port& port : surface.ports()) {
    const int body = surface.shells()[port.shell].body;
    if (velocity(kAll, surface.bodies()[body].points).isZero(0)) continue;
    throw InputError(message("Body ", body, " is a channel, whose walls cannot move. Give it one ",
                             "shape for all times, with Force Time say."));
  }
}

// What a body adds to the motion of its parent, or all that is known of its motion if it has none.
RigidMotion prescribedMotion(const BodyMotion& body, const Vec3& center) {
  if (body.motion == Motion::Attached) {
    requireFinite(body.jointOrigin, "JointOrigin");
    requireFinite(body.jointAngularVelocity, "JointAngularVelocity");
    return {body.jointOrigin, Vec3::Zero(), body.jointAngularVelocity};
  }
  if (body.motion != Motion::Rigid) return {};
  requireFinite(body.velocity, "Velocity");
  requireFinite(body.angularVelocity, "AngularVelocity");
  return {center, body.velocity, body.angularVelocity};
}

}  // namespace

Vectors gatherField(const std::vector<Body>& inputs, const CombinedSurface& combined,
                    Vectors Body::*field, const std::string& name, bool (*uses)(const Body&)) {
  Vectors values = Vectors::Zero(3, combined.surface->mesh().pointCount());
  for (int i = 0; i < count(inputs); ++i) {
    if (!uses(inputs[i])) continue;
    requirePointVectors(inputs[i].*field, inputs[i].mesh.pointCount(),
                        inputs.size() > 1 ? message(name, " of input ", i) : name);
    values.middleCols(combined.firstPoint[i], combined.parts[i].mesh.pointCount()) =
        combined.carryOver(i, inputs[i].*field);
  }
  return values;
}

std::vector<Vec3> bodyCenters(const std::vector<Body>& inputs, const CombinedSurface& combined) {
  std::vector<Vec3> centers;
  for (int b = 0; b < combined.surface->bodyCount(); ++b) {
    centers.push_back(
        inputs[combined.inputOfBody[b]].center.value_or(combined.surface->bodies()[b].centroid));
    requireFinite(centers.back(), "Center");
  }
  return centers;
}

std::vector<BodyMotion> motionsOfBodies(const std::vector<Body>& inputs,
                                        const CombinedSurface& combined) {
  std::vector<BodyMotion> bodies;
  for (const int input : combined.inputOfBody) bodies.push_back(inputs[input]);
  return bodies;
}

std::vector<int> ancestryOf(const std::vector<BodyMotion>& bodies, int body) {
  std::vector<int> line{body};
  while (bodies[line.back()].motion == Motion::Attached) {
    const int parent = bodies[line.back()].parent;
    if (parent < 0 || parent >= count(bodies) || std::count(line.begin(), line.end(), parent) > 0) {
      throw InputError(message("Body ", line.back(), " is attached to body ", parent,
                               ", which is itself, hangs from it, or does not exist. Set its ",
                               "ParentBody to the BodyId of another body."));
    }
    if (bodies[parent].motion == Motion::FromArray) {
      throw InputError(message("Body ", line.back(), " is attached to body ", parent,
                               ", which is From Array and so has no motion as a whole. Make that "
                               "Rigid, Fixed or Free."));
    }
    line.push_back(parent);
  }
  return line;
}

RigidMotion motionAsAWhole(const Surface& surface, int body, const Vectors& velocity,
                           const Eigen::VectorXd& areas) {
  const auto fit = surface.isContainerBody(body) ? prevailingMotion : fitRigidMotion;
  return fit(surface.mesh().points, velocity, areas, surface.bodies()[body].points);
}

Vectors gatherSurfaceVelocity(const std::vector<Body>& inputs, const CombinedSurface& combined) {
  return gatherField(inputs, combined, &Body::surfaceVelocity, "SurfaceVelocity",
                     [](const Body& body) { return body.usesSurfaceVelocity(); });
}

BoundaryConditions::BoundaryConditions(const std::vector<Body>& inputs,
                                       const CombinedSurface& combined)
    : BoundaryConditions(*combined.surface, motionsOfBodies(inputs, combined),
                         gatherSurfaceVelocity(inputs, combined)) {}

BoundaryConditions::BoundaryConditions(const Surface& surface,
                                       const std::vector<BodyMotion>& bodies, Vectors slip)
    : velocity(std::move(slip)), ports(portConditions(surface, bodies)) {
  requireStillChannels(surface, velocity);
  for (const Surface::Shell& shell : surface.shells())
    removeNetFlux(surface, shell, velocity, warnings);
  std::vector<int> groupOfBody(bodies.size(), -1);
  for (int b = 0; b < count(bodies); ++b) {
    motions.push_back({bodies[b].center.value_or(surface.bodies()[b].centroid)});
    requireFinite(motions[b].center, "Center");
    if (bodies[b].motion != Motion::Free) continue;
    groupOfBody[b] = count(freeBodies);
    freeBodies.push_back({b});
    appliedLoads.emplace_back(Vec6::Zero());
  }
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  for (int b = 0; b < count(bodies); ++b) {
    const BodyMotion& body = bodies[b];
    if (body.motion == Motion::FromArray) {
      motions[b] = motionAsAWhole(surface, b, velocity, areas).about(motions[b].center);
    }
    const std::vector<int> line = ancestryOf(bodies, b);
    for (const int link : line)
      addRigidMotion(surface, b, prescribedMotion(bodies[link], motions[link].center));
    const int group = groupOfBody[line.back()];
    if (group < 0) continue;
    requireFinite(body.appliedForce, "AppliedForce");
    requireFinite(body.appliedTorque, "AppliedTorque");
    if (b != line.back()) freeBodies[group].push_back(b);
    const Vec3 arm = motions[b].center - surface.bodies()[line.back()].centroid;
    appliedLoads[group].head<3>() += body.appliedForce;
    appliedLoads[group].tail<3>() += body.appliedTorque + arm.cross(body.appliedForce);
  }
  for (const std::vector<int>& group : freeBodies) requireNoFreeContainer(surface, group);
}

void BoundaryConditions::addRigidMotion(const Surface& surface, int body,
                                        const RigidMotion& motion) {
  motions[body].velocity += motion.at(motions[body].center);
  motions[body].angularVelocity += motion.angularVelocity;
  for (const int i : surface.bodies()[body].points) {
    velocity.col(i) += motion.at(surface.mesh().points.col(i));
  }
}

}  // namespace stokeslet
