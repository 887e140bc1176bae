#include "vtkStokesLoadArrows.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "geometry/shapes/arrow.h"
#include "post/loads.h"
#include "translate/request.h"
#include "translate/stored_flow.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesLoadArrows);

namespace stokeslet {
namespace {

// The point on the ray from a body's centre along `direction` beyond which no part of the body
// lies.
Vec3 placeOutside(const Flow& flow, int body, const Vec3& direction) {
  const Surface& surface = flow.surface();
  const Vec3& center = flow.motions[body].center;
  double furthest = 0;
  for (const int i : surface.bodies()[body].points)
    furthest = std::max(furthest, direction.dot(surface.mesh().points.col(i) - center));
  return center + furthest * direction;
}

void writeLoadArrows(const Flow& flow, const Units& units, double length, vtkPolyData& output) {
  const Surface& surface = flow.surface();
  const std::vector<BodyLoads> loads = netLoads(flow);
  double reach = 0;
  for (const Surface::BodyShape& body : surface.bodies()) {
    for (const int i : body.points)
      reach = std::max(reach, (surface.mesh().points.col(i) - body.centroid).norm());
  }
  // A free swimmer's loads are rounding errors, which must not be scaled up into visible arrows.
  double largest = 1e-3 * flow.density.colwise().norm().dot(flow.discretization->weights());
  for (const BodyLoads& body : loads)
    largest = std::max({largest, body.force.norm(), body.torque.norm() / reach});

  TriangleMesh arrows;
  std::vector<Vec3> values;
  std::vector<int> bodies;
  std::vector<int> kinds;
  for (int b = 0; b < count(loads); ++b) {
    for (const int isTorque : {0, 1}) {
      const Vec3 load = isTorque == 1 ? loads[b].torque : loads[b].force;
      const Vec3 share = load / (isTorque == 1 ? reach * largest : largest);
      if (!(share.norm() > 0.02)) continue;
      append(arrows, makeArrow(placeOutside(flow, b, share.normalized()), length * reach * share,
                               1 + isTorque));
      values.resize(arrows.triangleCount(),
                    units.factor(isTorque == 1 ? "Torque" : "Force") * load);
      bodies.resize(arrows.triangleCount(), b);
      kinds.resize(arrows.triangleCount(), isTorque);
    }
  }
  writeMesh(arrows, output);
  addArray(output.GetCellData(), "Load", toVectors(values));
  addIntegers(output.GetCellData(), "BodyId", bodies);
  addIntegers(output.GetCellData(), "IsTorque", kinds);
}

}  // namespace
}  // namespace stokeslet

vtkStokesLoadArrows::vtkStokesLoadArrows() { SetPorts(1, {"vtkPolyData"}); }

void vtkStokesLoadArrows::Execute(stokeslet::Request& request) {
  request.replicated = true;
  stokeslet::requirePositive(Length, "Length");
  stokeslet::writeLoadArrows(stokeslet::loadFlow(request.input(), request.ranks), request.units,
                             Length, request.output<vtkPolyData>());
}
