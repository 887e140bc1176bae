#include "vtkStokesWall.h"

#include <vtkObjectFactory.h>

#include "geometry/shapes/probes.h"
#include "translate/request.h"
#include "translate/stored_flow.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesWall);

vtkStokesWall::vtkStokesWall() { SetPorts(1, {"vtkPolyData"}); }

void vtkStokesWall::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const stokeslet::Flow flow = stokeslet::loadFlow(request.input(), request.ranks);
  if (!flow.fluid.wall) return;
  const stokeslet::Wall& wall = *flow.fluid.wall;
  const stokeslet::Vec3 center = flow.surface().tree().bounds().center();
  const double height = wall.height(center);
  const stokeslet::ProbeGrid square = stokeslet::planeGrid(
      center - height * wall.normal(), wall.normal(), 1.5 * flow.surface().size() + height, 2);
  stokeslet::writeMesh({square.points(), stokeslet::makeMesh({}, {{0, 1, 3}, {0, 3, 2}}).triangles},
                       request.output<vtkPolyData>());
}
