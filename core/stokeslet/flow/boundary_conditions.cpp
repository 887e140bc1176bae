#include "stokeslet/flow/boundary_conditions.h"

#include <cmath>

namespace stokeslet {
namespace {

bool usesSurfaceVelocity(const Body& body) {
  return body.motion == Motion::FromArray ||
         (body.motion == Motion::Free && body.surfaceVelocity.size() > 0);
}

// A layer of forces makes no fluid, so a net flux is taken out as a uniform normal velocity.
void removeNetFlux(const Surface& surface, const Surface::Shell& shell, Vectors& velocity,
                   std::vector<std::string>& warnings) {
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
  warnings.push_back(message(
      "The velocities on body ", shell.body, " carry a net volume flux of ", flux,
      " into the fluid (", 100 * std::abs(flux) / speed, "% of area times mean speed), which a ",
      "closed surface cannot. A uniform normal velocity of ", flux / normalsFlux,
      " was subtracted. Balance the inflow and the outflow to avoid this."));
}

void requireNoFreeContainer(const Surface& surface, const std::vector<int>& freeBodies) {
  for (int s = 0; s < count(surface.shells()); ++s) {
    const int body = surface.shells()[s].body;
    if (surface.isContainer(s) && std::binary_search(freeBodies.begin(), freeBodies.end(), body)) {
      throw InputError(message("Body ", body, " is a container and Free, but no fluid outside it ",
                               "sets its motion. Make it Fixed or Rigid."));
    }
  }
}

}  // namespace

Vectors gatherField(const std::vector<Body>& inputs, const CombinedSurface& combined,
                    Vectors Body::*field, const std::string& name, bool (*uses)(const Body&)) {
  Vectors values = Vectors::Zero(3, combined.surface->mesh().pointCount());
  for (int i = 0; i < count(inputs); ++i) {
    if (!uses(inputs[i])) continue;
    requirePointVectors(inputs[i].*field, inputs[i].mesh.pointCount(),
                        inputs.size() > 1 ? message(name, " of input ", i) : name);
    const RepairedMesh& part = combined.parts[i];
    values.middleCols(combined.firstPoint[i], part.mesh.pointCount()) =
        part.carryOver(inputs[i].*field);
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

BoundaryConditions::BoundaryConditions(const std::vector<Body>& inputs,
                                       const CombinedSurface& combined)
    : velocity(gatherField(inputs, combined, &Body::surfaceVelocity, "SurfaceVelocity",
                           usesSurfaceVelocity)) {
  const Surface& surface = *combined.surface;
  for (const Surface::Shell& shell : surface.shells()) {
    if (usesSurfaceVelocity(inputs[combined.inputOfBody[shell.body]])) {
      removeNetFlux(surface, shell, velocity, warnings);
    }
  }
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  const std::vector<Vec3> centers = bodyCenters(inputs, combined);
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Body& input = inputs[combined.inputOfBody[b]];
    const Surface::BodyShape& shape = surface.bodies()[b];
    motions.push_back({centers[b]});
    if (input.motion == Motion::Rigid) {
      requireFinite(input.velocity, "Velocity");
      requireFinite(input.angularVelocity, "AngularVelocity");
      addRigidMotion(surface, b, {centers[b], input.velocity, input.angularVelocity});
    } else if (input.motion == Motion::FromArray) {
      motions[b] =
          fitRigidMotion(surface.mesh().points, velocity, areas, shape.points).about(centers[b]);
    } else if (input.motion == Motion::Free) {
      requireFinite(input.appliedForce, "AppliedForce");
      requireFinite(input.appliedTorque, "AppliedTorque");
      freeBodies.push_back(b);
      appliedLoads.emplace_back() << input.appliedForce,
          input.appliedTorque + (centers[b] - shape.centroid).cross(input.appliedForce);
    }
  }
  requireNoFreeContainer(surface, freeBodies);
}

void BoundaryConditions::addRigidMotion(const Surface& surface, int body,
                                        const RigidMotion& motion) {
  motions[body] = motion.about(motions[body].center);
  for (const int i : surface.bodies()[body].points) {
    velocity.col(i) += motion.at(surface.mesh().points.col(i));
  }
}

}  // namespace stokeslet
