#include "stokeslet/post/loads.h"

#include <algorithm>

#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/post/duct_walls.h"
#include "stokeslet/post/sealed_pressure.h"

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
      const Vec3 arm = flow.motions[body].center - flow.motions[outer].center;
      loads[outer].force -= loads[body].force;
      loads[outer].torque -= loads[body].torque + arm.cross(loads[body].force);
    }
  }
}

// Adds the torque and stresslet of `moment`, the first moment Σ r fᵀ of forces f at offsets r.
void addMoment(const Mat3& moment, BodyLoads& loads) {
  const Mat3 skew = moment - moment.transpose();
  loads.torque += Vec3(skew(1, 2), skew(2, 0), skew(0, 1));
  // The stress on the non-fluid side cancels the velocity term in the stresslet's definition.
  loads.stresslet += (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
}

// Adds the loads of the mean pressure drop on section caps. A percolating body's stresslet is set
// to zero, since it would depend on the reference pressure.
void addSectionCapLoads(const Flow& flow, std::vector<BodyLoads>& loads) {
  const Vec3 drops = meanGradientOf(flow).cwiseProduct(flow.fluid.cell->lengths);
  for (int b = 0; b < count(loads); ++b) {
    const Surface::BodyShape& body = flow.surface().bodies()[b];
    if (!body.isPercolating()) continue;
    const Vec3 force = -body.sectionCapAreas * drops;
    loads[b].force += force;
    loads[b].torque +=
        (body.centroid - flow.motions[b].center).cross(force) - body.sectionCapMoments * drops;
    loads[b].stresslet.setZero();
    loads[b].power = -force.dot(flow.motions[b].at(body.centroid));
  }
}

std::vector<BodyLoads> loadsOfDensity(const Flow& flow, bool withBackground) {
  const Element& element = flow.discretization->element();
  const Surface& surface = element.surface();
  Vectors arms = surface.mesh().points;
  for (int i = 0; i < arms.cols(); ++i)
    arms.col(i) -= flow.motions[surface.bodyOfPoint()[i]].center;
  arms = element.weighOnCells(arms);
  const Vectors densities = loadingDensity(flow, withBackground);
  std::vector<BodyLoads> loads(flow.motions.size());
  for (int body = 0; body < count(loads); ++body) {
    Mat3 moment = Mat3::Zero();
    std::vector<int> walls = surface.cellsOf(surface.bodies()[body].triangles);
    const auto isPort = [&](int c) {
      return surface.portOf(surface.firstTriangleOf(c)) != kNoPort;
    };
    walls.erase(std::remove_if(walls.begin(), walls.end(), isPort), walls.end());
    for (const int shape : element.shapesOf(walls)) {
      loads[body].force -= element.shapeAreas()[shape] * densities.col(shape);
      moment -= arms.col(shape) * densities.col(shape).transpose();
    }
    addMoment(moment, loads[body]);
  }
  if (flow.fluid.cell) addSectionCapLoads(flow, loads);
  // A uniform pressure exerts no net load on a closed surface, so its load on the walls is the
  // opposite of its load on the ports.
  for (Index k = 0; k < flow.ports.basePressures.size(); ++k) {
    const Port& port = surface.ports()[k];
    const int body = surface.shells()[port.shell].body;
    const Vec3 force = flow.ports.basePressures[k] * port.area * port.normal;
    loads[body].force += force;
    addMoment((port.center - flow.motions[body].center) * force.transpose(), loads[body]);
  }
  return loads;
}

}  // namespace

std::vector<BodyLoads> layerLoads(const Flow& flow) {
  std::vector<BodyLoads> loads = loadsOfDensity(flow, false);
  balanceContainers(flow, loads);
  return loads;
}

std::vector<BodyLoads> netLoads(const Flow& flow) {
  if (flow.fluid.background.kind != BackgroundFlow::Kind::Duct) return layerLoads(flow);
  std::vector<BodyLoads> loads = loadsOfDensity(flow, true);
  const TriangleMesh& mesh = flow.surface().mesh();
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const int body = flow.surface().bodyOfTriangle()[t];
    const Mat3 forces = ductWallForces(flow, t);
    loads[body].force += forces.rowwise().sum();
    addMoment((mesh.corners(t).colwise() - flow.motions[body].center) * forces.transpose(),
              loads[body]);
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
