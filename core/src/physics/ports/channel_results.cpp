#include "physics/ports/channel_results.h"

#include "physics/ports/channel_pressure.h"
#include "physics/ports/port_field.h"
#include "post/wall_corners.h"

namespace stokeslet {
namespace {

// In a long channel, the pressure times the error of an interpolated normal would swamp the shear.
// This correction makes curved elements interpolate the pressure and the shear separately.
Vectors pressureCorrection(const Solution& solution) {
  const Element& element = solution.flow.discretization->element();
  const ChannelPressure pressure(element);
  const Eigen::VectorXd values = pressure.of(solution.flow.density);
  return element.atPoints(pressure.unitDensity() * values.asDiagonal()) -
         element.surface().normals() *
             element.atPoints(values.transpose().replicate(3, 1)).row(0).asDiagonal();
}

// Adds a multiple of the shear of `traction` to `sum`, at the points in the corners of channels.
void addShearInCorners(const Solution& solution, double factor, const Vectors& traction,
                       Vectors& sum) {
  const Surface& surface = solution.flow.surface();
  for (int body = 0; body < surface.bodyCount(); ++body) {
    if (!surface.isChannelBody(body)) continue;
    const std::vector<bool> inCorner = pointsInCorners(
        surface.mesh(), surface.tree(), solution.origin->creaseAngles[body], [&](int t) {
          return surface.bodyOfTriangle()[t] == body ? wallPartOf(surface, t) : WallPart::None;
        });
    for (const int i : surface.bodies()[body].points) {
      if (!inCorner[i]) continue;
      const Vec3 normal = solution.tractionNormals().col(i);
      const Vec3 shear = traction.col(i) - traction.col(i).dot(normal) * normal;
      sum.col(i) += factor * shear;
    }
  }
}

// Refers the wall loads to the original ends. In the duct between an end and its port, the wall
// shear balances the pressure drop.
void removeLoadsOnDucts(Solution& solution) {
  const Flow& flow = solution.flow;
  for (int k = 0; k < count(flow.surface().channels().ports()); ++k) {
    const Port& port = flow.surface().channels().ports()[k];
    const int body = port.body;
    const double gradient =
        flow.fluid.viscosity * profilesOf(flow.surface())[k].resistivity() * flow.ports.rates[k];
    const Vec3 force = gradient * port.setBack * port.area * port.normal;
    solution.loads[body].force += force;
    solution.loads[body].torque += (port.center - flow.motions[body].center).cross(force);
  }
}

// `perLength` gives the volume or area per unit length of a port's duct.
template <class PerLength>
Eigen::RowVectorXd measuresAsGiven(const Surface& surface, double Surface::BodyShape::*measure,
                                   const PerLength& perLength) {
  Eigen::RowVectorXd measures(surface.bodyCount());
  for (int b = 0; b < surface.bodyCount(); ++b) measures[b] = surface.bodies()[b].*measure;
  for (const Port& port : surface.channels().ports())
    measures[port.body] += port.setBack * perLength(port);
  return measures;
}

}  // namespace

Vectors tractionToInterpolate(const Solution& solution) {
  const Surface& surface = solution.flow.surface();
  Vectors traction = solution.traction;
  if (!surface.channels().ports().empty() && surface.curved() != nullptr)
    addShearInCorners(solution, 1, pressureCorrection(solution) - solution.forceDensity, traction);
  return traction;
}

Eigen::RowVectorXd volumesAsGiven(const Surface& surface) {
  return measuresAsGiven(surface, &Surface::BodyShape::volume,
                         [](const Port& port) { return port.area; });
}

Eigen::RowVectorXd areasAsGiven(const Surface& surface) {
  return measuresAsGiven(surface, &Surface::BodyShape::area,
                         [](const Port& port) { return 4 * port.area / port.hydraulicDiameter(); });
}

void finishChannels(Solution& solution) {
  const Surface& surface = solution.flow.surface();
  const TriangleMesh& mesh = surface.mesh();
  const PortFlow& ports = solution.flow.ports;
  for (int k = 0; k < count(surface.channels().ports()); ++k) {
    solution.loads[surface.channels().ports()[k].body].power +=
        (solution.ports.pressures[k] - ports.basePressures[k]) * ports.rates[k];
  }
  const bool hasTraction = solution.traction.size() > 0;
  if (hasTraction && surface.curved() != nullptr) solution.traction += pressureCorrection(solution);
  // The shear falls to 0 so steeply in a corner that an element's polynomial cannot resolve it.
  if (hasTraction) addShearInCorners(solution, -1, solution.traction, solution.traction);
  removeLoadsOnDucts(solution);
  std::vector<bool> done(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const int shell = surface.shellOfTriangle()[t];
    const int k = surface.channels().portOf(t);
    if (!surface.isChannel(shell)) continue;
    for (const int i : mesh.triangles.col(t)) {
      if (done[i]) continue;
      done[i] = true;
      if (hasTraction)
        solution.traction.col(i) -=
            basePressureIn(surface, ports, shell) * solution.tractionNormals().col(i);
      if (k == kNoPort) continue;
      solution.velocity.col(i) = ports.rates[k] *
                                 profilesOf(surface)[k].speedAt(mesh.points.col(i)) *
                                 surface.channels().ports()[k].normal;
    }
  }
}

}  // namespace stokeslet
