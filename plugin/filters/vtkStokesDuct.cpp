#include "vtkStokesDuct.h"

#include <vtkObjectFactory.h>

#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesDuct);

vtkStokesDuct::vtkStokesDuct() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesDuct::Execute(stokeslet::Request& request) {
  writeMesh(stokeslet::makeDuct(Eigen::Vector2d(HalfWidths), Length, EdgeLength),
            request.output<vtkPolyData>());
}
