#include "vtkStokesPipe.h"

#include <vtkObjectFactory.h>

#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesPipe);

vtkStokesPipe::vtkStokesPipe() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesPipe::Execute(stokeslet::Request& request) {
  writeMesh(stokeslet::makePipe(Radius, Length, EdgeLength), request.output<vtkPolyData>());
}
