#include "stokeslet/results/channel_results.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/element/channel_pressure.h"

namespace stokeslet {
namespace {

// A long channel's pressure times the error in an interpolated normal would swamp the shear, so
// curved cells get the two apart.
void separatePressure(Solution& solution) {
  const Element& element = solution.flow.discretization->element();
  const ChannelPressure pressure(element);
  const Eigen::VectorXd values = pressure.of(solution.flow.density);
  solution.traction += element.atPoints(pressure.unitDensity() * values.asDiagonal()) -
                       element.surface().normals() *
                           element.atPoints(values.transpose().replicate(3, 1)).row(0).asDiagonal();
}

// The shear vanishes where two no-slip walls meet in a corner that the fluid fills. It falls so
// steeply there that no polynomial on a cell shows it.
void removeShearInCorners(Solution& solution) {
  const Surface& surface = solution.flow.surface();
  const TriangleMesh& mesh = surface.mesh();
  std::vector<bool> done(mesh.pointCount());
  for (int body = 0; body < surface.bodyCount(); ++body) {
    if (!surface.isChannelBody(body)) continue;
    const double angle = std::max(kFeatureAngle, solution.origin->creaseAngles[body]) + 1;
    const double cosine = std::cos(angle * kPi / 180);
    for (const int t : surface.bodies()[body].triangles) {
      if (surface.portOf(t) != kNoPort) continue;
      const Vec3 normal = mesh.normal(t);
      const bool sheet = surface.shellOfTriangle()[t] == kOpenSheet;
      // The sides of two curved cells match, but the chords between their points need not.
      const double reach = 0.05 * mesh.area(t) / mesh.longestEdge(t);
      for (const int i : mesh.triangles.col(t)) {
        if (done[i]) continue;
        done[i] = true;
        const Vec3 point = mesh.points.col(i);
        const auto facesIt = [&](int other) {
          if (surface.bodyOfTriangle()[other] != body || surface.portOf(other) != kNoPort)
            return false;
          const double alignment = mesh.normal(other).dot(normal);
          if (sheet != (surface.shellOfTriangle()[other] == kOpenSheet))
            return std::abs(alignment) < cosine;
          return !sheet && alignment < cosine && normal.dot(mesh.centroid(other) - point) > 0;
        };
        if (surface.tree().nearest(point, reach, facesIt).triangle < 0) continue;
        const Vec3 along = solution.tractionNormals().col(i);
        solution.traction.col(i) = along.dot(solution.traction.col(i)) * along;
      }
    }
  }
}

// Refers the loads on the walls to the ends as they were given. In the duct between an end and its
// port, the wall shear balances the drop in pressure.
void removeLoadsOnDucts(Solution& solution) {
  const Flow& flow = solution.flow;
  for (int k = 0; k < count(flow.surface().ports()); ++k) {
    const Port& port = flow.surface().ports()[k];
    const int body = flow.surface().shells()[port.shell].body;
    const double gradient =
        flow.fluid.viscosity * (*flow.ports.profiles)[k].resistivity() * flow.ports.rates[k];
    const Vec3 force = gradient * port.setBack * port.area * port.normal;
    solution.loads[body].force += force;
    solution.loads[body].torque += (port.center - flow.motions[body].center).cross(force);
  }
}

// `perLength` is what each length of a port's duct adds to a body's measure.
template <class PerLength>
Eigen::RowVectorXd measuresAsGiven(const Surface& surface, double Surface::BodyShape::*measure,
                                   const PerLength& perLength) {
  Eigen::RowVectorXd measures(surface.bodyCount());
  for (int b = 0; b < surface.bodyCount(); ++b) measures[b] = surface.bodies()[b].*measure;
  for (const Port& port : surface.ports())
    measures[surface.shells()[port.shell].body] += port.setBack * perLength(port);
  return measures;
}

}  // namespace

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
  if (surface.ports().empty()) return;
  for (int k = 0; k < count(surface.ports()); ++k) {
    solution.loads[surface.shells()[surface.ports()[k].shell].body].power +=
        (solution.ports.pressures[k] - ports.basePressures[k]) * ports.rates[k];
  }
  const bool hasTraction = solution.traction.size() > 0;
  if (hasTraction && surface.curved() != nullptr) separatePressure(solution);
  if (hasTraction) removeShearInCorners(solution);
  removeLoadsOnDucts(solution);
  std::vector<bool> done(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const int shell = surface.shellOfTriangle()[t];
    const int k = surface.portOf(t);
    if (!surface.isChannel(shell)) continue;
    for (const int i : mesh.triangles.col(t)) {
      if (done[i]) continue;
      done[i] = true;
      if (hasTraction)
        solution.traction.col(i) -=
            ports.basePressureIn(surface, shell) * solution.tractionNormals().col(i);
      if (k == kNoPort) continue;
      solution.velocity.col(i) = ports.rates[k] * (*ports.profiles)[k].speedAt(mesh.points.col(i)) *
                                 surface.ports()[k].normal;
    }
  }
}

}  // namespace stokeslet
