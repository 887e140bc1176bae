#include "vtkStokesBox.h"

#include <vtkObjectFactory.h>

#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesBox);

vtkStokesBox::vtkStokesBox() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesBox::Execute(stokeslet::Request& request) {
  writeMesh(
      stokeslet::makeBox(stokeslet::Vec3(Lengths), EdgeLength, Grading, stokeslet::Vec3(Center)),
      request.output<vtkPolyData>());
}
