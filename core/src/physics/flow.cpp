#include "physics/flow.h"

namespace stokeslet {

const Surface& Flow::surface() const { return discretization->surface(); }

const TriangleMesh& Solution::mesh() const { return flow.surface().mesh(); }

const Vectors& Solution::tractionNormals() const {
  return normals.size() > 0 ? normals : flow.surface().normals();
}

std::optional<int> frameBody(const Discretization& discretization) {
  const Surface& surface = discretization.surface();
  std::optional<int> body;
  for (int s = 0; s < count(surface.shells()) && !discretization.traits().asPublished; ++s) {
    if (!surface.isContainer(s)) continue;
    if (body && *body != surface.shells()[s].body) return std::nullopt;
    body = surface.shells()[s].body;
  }
  return body;
}

RigidMotion frameMotionOf(const Discretization& discretization, const Fluid& fluid,
                          const Vectors& velocity) {
  const std::optional<int> body = frameBody(discretization);
  if (!body) return {};
  const TriangleMesh& mesh = discretization.mesh();
  return fitRigidMotionRobustly(mesh.points, velocity - fluid.backgroundVelocities(mesh.points),
                                mesh.pointAreas(), discretization.surface().bodies()[*body].points);
}

bool disturbsFluid(const Flow& flow, const Vectors& velocity) {
  // The threshold allows for an array in single precision. It is relative to the variation of the
  // velocity, so that a uniform stream does not hide a disturbance.
  const double variation = (velocity.colwise() - velocity.rowwise().mean()).norm();
  return inflowSpeedOf(flow) > 0 ||
         (velocity - flow.undisturbed(flow.surface().mesh().points)).norm() >
             1e-6 * variation + 1e-12 * velocity.norm();
}

}  // namespace stokeslet
