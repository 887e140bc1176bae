#include "vtkStokesHelix.h"

#include <vtkObjectFactory.h>

#include "stokeslet/mesh/shapes.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesHelix);

vtkStokesHelix::vtkStokesHelix() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesHelix::Execute(stokeslet::Request& request) {
  writeMesh(
      stokeslet::makeHelix({Radius, Pitch, Turns, TubeRadius, PointsRound}, stokeslet::Vec3(Start)),
      request.output<vtkPolyData>());
}
