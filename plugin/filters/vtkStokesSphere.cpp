#include "vtkStokesSphere.h"

#include <vtkObjectFactory.h>

#include "frontend/stored_geometry.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesSphere);

vtkStokesSphere::vtkStokesSphere() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesSphere::Execute(stokeslet::Request& request) {
  writeMesh(stokeslet::makeSphere(Frequency, Radius, stokeslet::Vec3(Center)),
            request.output<vtkPolyData>());
  stokeslet::storeShape({stokeslet::KnownShape::Kind::Ellipsoids},
                        request.outputs[0]->GetFieldData());
}
