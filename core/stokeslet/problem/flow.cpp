#include "stokeslet/problem/flow.h"

namespace stokeslet {

std::optional<int> carryingBody(const Discretization& discretization) {
  const Surface& surface = discretization.surface();
  std::optional<int> body;
  for (int s = 0; s < count(surface.shells()) && !discretization.traits().asPublished; ++s) {
    if (!surface.isContainer(s)) continue;
    if (body && *body != surface.shells()[s].body) return std::nullopt;
    body = surface.shells()[s].body;
  }
  return body;
}

RigidMotion carrierOf(const Discretization& discretization, const Fluid& fluid,
                      const Vectors& velocity) {
  const std::optional<int> body = carryingBody(discretization);
  if (!body) return {};
  const TriangleMesh& mesh = discretization.mesh();
  return prevailingMotion(mesh.points, velocity - fluid.backgroundVelocities(mesh.points),
                          mesh.pointAreas(), discretization.surface().bodies()[*body].points);
}

bool disturbsFluid(const Flow& flow, const Vectors& velocity, double tolerance) {
  return !flow.ports.rates.isZero(0) ||
         (velocity - flow.undisturbed(flow.surface().mesh().points)).norm() >
             std::min(100 * tolerance, 1e-3) * velocity.norm();
}

}  // namespace stokeslet
