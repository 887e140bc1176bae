#include "stokeslet/results/loads.h"

#include <algorithm>

#include "stokeslet/results/duct_walls.h"

namespace stokeslet {
namespace {

bool liesInShell(const Surface& surface, int body, int shell) {
  const Vec3 point = surface.mesh().centroid(surface.bodies()[body].triangles.front());
  const auto hits = surface.tree().hitsToInfinity(point);
  const auto crosses = [&](const TriangleTree::Hit& hit) {
    return surface.shellOfTriangle()[hit.triangle] == shell;
  };
  return std::count_if(hits.begin(), hits.end(), crosses) % 2 == 1;
}

// A container's density also drives a flow outside it, so it is not the load. But fluid without
// inertia passes on to its container whatever the bodies in it apply.
void balanceContainers(const Flow& flow, std::vector<BodyLoads>& loads) {
  const Surface& surface = flow.surface();
  std::vector<int> containers;
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (!surface.isContainer(s)) continue;
    containers.push_back(s);
    BodyLoads& own = loads[surface.shells()[s].body];
    own.force = own.torque = Vec3::Zero();
  }
  for (const int shell : containers) {
    const int outer = surface.shells()[shell].body;
    for (int body = 0; body < surface.bodyCount(); ++body) {
      if (body == outer || !liesInShell(surface, body, shell)) continue;
      const Vec3 arm = flow.motions[body].center - flow.motions[outer].center;
      loads[outer].force -= loads[body].force;
      loads[outer].torque -= loads[body].torque + arm.cross(loads[body].force);
    }
  }
}

}  // namespace

std::vector<BodyLoads> netLoads(const Flow& flow) {
  const Element& element = flow.discretization->element();
  const TriangleMesh& mesh = element.mesh();
  const Vectors densities = element.atCorners(flow.density);
  const Mat3 products = element.hatProducts();
  std::vector<BodyLoads> loads(flow.motions.size());
  for (int body = 0; body < count(loads); ++body) {
    Mat3 moment = Mat3::Zero();
    for (const Index t : element.surface().bodies()[body].triangles) {
      const Mat3 forces =
          ductWallForces(flow, t) - mesh.area(t) * densities.middleCols<3>(3 * t) * products;
      loads[body].force += forces.rowwise().sum();
      moment += (mesh.corners(t).colwise() - flow.motions[body].center) * forces.transpose();
    }
    const Mat3 skew = moment - moment.transpose();
    loads[body].torque = {skew(1, 2), skew(2, 0), skew(0, 1)};
    // The other side's stress cancels the velocity term of the stresslet's definition.
    loads[body].stresslet =
        (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
  }
  balanceContainers(flow, loads);
  return loads;
}

Eigen::VectorXd integrateProduct(const Discretization& discretization, const Vectors& a,
                                 const Vectors& b) {
  const Vectors weighed = discretization.element().weigh(b);
  Eigen::VectorXd integrals = Eigen::VectorXd::Zero(discretization.surface().bodyCount());
  for (int body = 0; body < integrals.size(); ++body) {
    for (const int node : discretization.nodesOfBody(body)) {
      integrals[body] += a.col(node).dot(weighed.col(node));
    }
  }
  return integrals;
}

}  // namespace stokeslet
