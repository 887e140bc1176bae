#include "post/loads.h"

#include <algorithm>

#include "physics/physics.h"
#include "post/sealed_pressure.h"

namespace stokeslet {
namespace {

// A container's density also drives a flow outside it, so its integral is not the load. But a fluid
// without inertia transmits to its container all the force and torque that the bodies in it apply.
void balanceContainers(const Flow& flow, std::vector<BodyLoads>& loads) {
  const Surface& surface = flow.surface();
  std::vector<int> containers;
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (!surface.isContainer(s) || surface.isChannel(s)) continue;
    containers.push_back(s);
    BodyLoads& own = loads[surface.shells()[s].body];
    own.force = own.torque = Vec3::Zero();
  }
  for (const int shell : containers) {
    const int outer = surface.shells()[shell].body;
    for (int body = 0; body < surface.bodyCount(); ++body) {
      const int first = surface.bodies()[body].triangles.front();
      if (body == outer || !surface.encloses(shell, surface.middleOf(first).point)) continue;
      transmitLoads(flow.motions, body, outer, loads);
    }
  }
}

}  // namespace

void transmitLoads(const std::vector<RigidMotion>& motions, int body, int container,
                   std::vector<BodyLoads>& loads) {
  const Vec3 arm = motions[body].center - motions[container].center;
  loads[container].force -= loads[body].force;
  loads[container].torque -= loads[body].torque + arm.cross(loads[body].force);
}

void addMoment(const Mat3& moment, BodyLoads& loads) {
  const Mat3 skew = moment - moment.transpose();
  loads.torque += Vec3(skew(1, 2), skew(2, 0), skew(0, 1));
  // The stress on the non-fluid side cancels the velocity term in the stresslet's definition.
  loads.stresslet += (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
}

std::vector<BodyLoads> netLoads(const Flow& flow) {
  const Element& element = flow.discretization->element();
  const Surface& surface = element.surface();
  Vectors arms = surface.mesh().points;
  for (int i = 0; i < arms.cols(); ++i)
    arms.col(i) -= flow.motions[surface.bodyOfPoint()[i]].center;
  arms = element.weighOnCells(arms);
  const Vectors densities = loadingDensity(flow);
  std::vector<BodyLoads> loads(flow.motions.size());
  for (int body = 0; body < count(loads); ++body) {
    Mat3 moment = Mat3::Zero();
    std::vector<int> walls = surface.cellsOf(surface.bodies()[body].triangles);
    const auto isOpen = [&](int c) { return !surface.isWall(surface.firstTriangleOf(c)); };
    walls.erase(std::remove_if(walls.begin(), walls.end(), isOpen), walls.end());
    for (const int shape : element.shapesOf(walls)) {
      loads[body].force -= element.shapeAreas()[shape] * densities.col(shape);
      moment -= arms.col(shape) * densities.col(shape).transpose();
    }
    addMoment(moment, loads[body]);
  }
  for (const auto& physics : physicsOf(surface, flow.fluid)) physics->addLoads(flow, loads);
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
