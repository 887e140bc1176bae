#include "vtkStokesEllipsoid.h"

#include <vtkObjectFactory.h>

#include "frontend/stored_geometry.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesEllipsoid);

vtkStokesEllipsoid::vtkStokesEllipsoid() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesEllipsoid::Execute(stokeslet::Request& request) {
  writeMesh(
      stokeslet::makeEllipsoid(Frequency, stokeslet::Vec3(Radii), Grading, stokeslet::Vec3(Center)),
      request.output<vtkPolyData>());
  stokeslet::storeShape({stokeslet::KnownShape::Kind::Ellipsoids},
                        request.outputs[0]->GetFieldData());
}
