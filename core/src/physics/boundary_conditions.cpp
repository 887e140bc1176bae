#include "physics/boundary_conditions.h"

#include <cmath>

#include "base/error.h"

namespace stokeslet {
namespace {

void removeNetFlux(const Surface& surface, const Surface::Shell& shell, int firstBody, double scale,
                   Vectors& velocity, Warnings& warnings) {
  const TriangleMesh& mesh = surface.mesh();
  double flux = 0;
  double normalsFlux = 0;
  double speed = 0;
  // Speeds are relative to the mean velocity, which carries no net flux.
  Vec3 mean = Vec3::Zero();
  for (const int t : shell.triangles)
    mean += mesh.area(t) / shell.area * mesh.atCorners(velocity, t).rowwise().mean();
  for (const int t : shell.triangles) {
    const Mat3 corners = mesh.atCorners(velocity, t);
    flux += mesh.areaVector(t).dot(corners.rowwise().mean());
    normalsFlux += mesh.areaVector(t).dot(mesh.atCorners(surface.normals(), t).rowwise().mean());
    speed += mesh.area(t) * (corners.colwise() - mean).colwise().norm().mean();
  }
  // A smaller flux is only the discretization error of a velocity that is meant to have no net
  // flux.
  if (std::abs(flux) <= 1e-3 * speed + 1e-9 * shell.area * mean.norm()) return;
  std::vector<bool> done(mesh.pointCount());
  for (const int t : shell.triangles) {
    for (const int i : mesh.triangles.col(t)) {
      if (!done[i]) velocity.col(i) -= flux / normalsFlux * surface.normals().col(i);
      done[i] = true;
    }
  }
  warnings.add(WarningKind::NetFlux,
               message("The velocities on body ", firstBody + shell.body,
                       " carry a net volume flux of ", scale * scale * flux, " into the fluid (",
                       100 * std::abs(flux) / std::max(speed, std::abs(flux)),
                       "% of area times mean speed), which a ",
                       "closed surface cannot. A uniform normal velocity of ", flux / normalsFlux,
                       " was subtracted. Balance the inflow and the outflow to avoid this."));
}

// A body's motion relative to its parent or, if it has no parent, the prescribed part of its
// motion.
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

// The weight per unit volume, minus the buoyancy.
Vec3 unitWeightOf(const BodyMotion& body, const BodyGeometry& bodyGeometry, int number) {
  requireFinite(body.gravity, "Gravity");
  if (body.gravity.isZero(0)) return Vec3::Zero();
  const double density = body.density.value_or(0);
  requireNonNegative(density, message("The Density of body ", number));
  requireNonNegative(body.fluidDensity, "FluidDensity");
  if (bodyGeometry.volume == 0 && density != body.fluidDensity) {
    throw InputError(message("Body ", number, " is an open sheet, which has no volume to weigh. ",
                             "Give it the FluidDensity, and its weight as AppliedForce."));
  }
  return (density - body.fluidDensity) * body.gravity;
}

}  // namespace

BodyMotion Body::motionAt(int triangle) const {
  for (const Index size : {forces.cols(), torques.cols(), densities.size()}) {
    if (size == 0 || size == mesh.triangleCount()) continue;
    throw InputError("Give forces, torques and densities for every triangle, or for none.");
  }
  BodyMotion own = *this;
  if (forces.size() > 0) own.appliedForce += forces.col(triangle);
  if (torques.size() > 0) own.appliedTorque += torques.col(triangle);
  if (densities.size() > 0) own.density = densities[triangle];
  return own;
}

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

std::vector<BodyMotion> motionsOfBodies(const std::vector<Body>& inputs,
                                        const CombinedSurface& combined) {
  std::vector<BodyMotion> bodies;
  std::vector<int> firstTriangle{0};
  for (const RepairedMesh& part : combined.parts)
    firstTriangle.push_back(firstTriangle.back() + count(part.sourceTriangle));
  for (int b = 0; b < count(combined.inputOfBody); ++b) {
    const int input = combined.inputOfBody[b];
    const int own = combined.surface->bodies()[b].triangles.front() - firstTriangle[input];
    bodies.push_back(inputs[input].motionAt(combined.parts[input].sourceTriangle[own]));
  }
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
  const auto fit = surface.isContainerBody(body) ? fitRigidMotionRobustly : fitRigidMotion;
  return fit(surface.mesh().points, velocity, areas, surface.bodies()[body].points);
}

Vectors gatherSurfaceVelocity(const std::vector<Body>& inputs, const CombinedSurface& combined) {
  return gatherField(inputs, combined, &Body::surfaceVelocity, "SurfaceVelocity",
                     [](const Body& body) { return body.usesSurfaceVelocity(); });
}

Vectors rigidVelocities(const Surface& surface, const std::vector<RigidMotion>& motions) {
  const Vectors& points = surface.mesh().points;
  Vectors velocities(3, points.cols());
  for (int i = 0; i < points.cols(); ++i)
    velocities.col(i) = motions[surface.bodyOfPoint()[i]].at(points.col(i));
  return velocities;
}

Warnings removeNetFluxes(const Surface& surface, Vectors& velocity, int firstBody, double scale) {
  Warnings warnings;
  for (int s = 0; s < surface.sealedCount(); ++s)
    removeNetFlux(surface, surface.sealed(s), firstBody, scale, velocity, warnings);
  return warnings;
}

BodyConditions::BodyConditions(const std::vector<BodyGeometry>& geometries,
                               const std::vector<BodyMotion>& bodies)
    : groupOfBody(bodies.size(), -1), unitWeights(bodies.size(), Vec6::Zero()) {
  for (int b = 0; b < count(bodies); ++b) {
    motions.push_back({bodies[b].center.value_or(geometries[b].centroid)});
    requireFinite(motions[b].center, "Center");
    if (bodies[b].motion != Motion::Free) continue;
    groupOfBody[b] = count(freeBodies);
    freeBodies.push_back({b});
    leads_.push_back(geometries[b].centroid);
    appliedLoads.emplace_back(Vec6::Zero());
  }
  for (int b = 0; b < count(bodies); ++b) {
    const BodyMotion& body = bodies[b];
    const std::vector<int> line = ancestryOf(bodies, b);
    for (const int link : line) motions[b] += prescribedMotion(bodies[link], motions[link].center);
    const int group = groupOfBody[b] = groupOfBody[line.back()];
    if (group < 0) continue;
    requireFinite(body.appliedForce, "AppliedForce");
    requireFinite(body.appliedTorque, "AppliedTorque");
    if (b != line.back()) freeBodies[group].push_back(b);
    const Vec3 weight = unitWeightOf(body, geometries[b], b);
    unitWeights[b] << weight, (geometries[b].centerOfVolume - leads_[group]).cross(weight);
    appliedLoads[group] += geometries[b].volume * unitWeights[b];
    appliedLoads[group].head<3>() += body.appliedForce;
    appliedLoads[group].tail<3>() +=
        body.appliedTorque + (motions[b].center - leads_[group]).cross(body.appliedForce);
  }
}

std::vector<RigidMotion> BodyConditions::motionsWith(const Eigen::VectorXd& ofGroups) const {
  std::vector<RigidMotion> all = motions;
  for (int b = 0; b < count(all); ++b) {
    const Index g = groupOfBody[b];
    if (g >= 0) all[b] += groupMotion(g, ofGroups);
  }
  return all;
}

Eigen::VectorXd BodyConditions::weightsOf(const Eigen::VectorXd& volumes) const {
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(Index{6} * count(freeBodies));
  for (int b = 0; b < count(groupOfBody); ++b) {
    const Index g = groupOfBody[b];
    if (g >= 0) loads.segment<6>(6 * g) += volumes[b] * unitWeights[b];
  }
  return loads;
}

Eigen::VectorXd BodyConditions::ambientMotions(const Fluid& fluid,
                                               const RigidMotion& frameMotion) const {
  Eigen::VectorXd ofGroups(Index{6} * count(freeBodies));
  for (Index g = 0; g < count(freeBodies); ++g) {
    const FieldValue far = fluid.backgroundAt(leads_[g]);
    ofGroups.segment<3>(6 * g) = far.velocity + frameMotion.at(leads_[g]);
    ofGroups.segment<3>(6 * g + 3) = far.vorticity() / 2 + frameMotion.angularVelocity;
  }
  return ofGroups;
}

}  // namespace stokeslet
