#include "vtkStokesHelix.h"

#include <vtkObjectFactory.h>

#include "frontend/stored_geometry.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesHelix);

vtkStokesHelix::vtkStokesHelix() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesHelix::Execute(stokeslet::Request& request) {
  const stokeslet::Helix helix{Radius, Pitch, Turns, TubeRadius, PointsRound};
  writeMesh(stokeslet::makeHelix(helix, stokeslet::Vec3(Start)), request.output<vtkPolyData>());
  stokeslet::storeShape({stokeslet::KnownShape::Kind::Helix, helix},
                        request.outputs[0]->GetFieldData());
}
