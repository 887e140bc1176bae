#include "vtkStokesBox.h"

#include <vtkObjectFactory.h>

#include "stokeslet/geometry/shapes/shapes.h"
#include "translate/request.h"
#include "translate/triangles.h"

vtkStandardNewMacro(vtkStokesBox);

vtkStokesBox::vtkStokesBox() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesBox::Execute(stokeslet::Request& request) {
  writeMesh(
      stokeslet::makeBox(stokeslet::Vec3(Lengths), EdgeLength, Grading, stokeslet::Vec3(Center)),
      request.output<vtkPolyData>());
}
