#include "stokeslet/results/channel_results.h"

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

}  // namespace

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
