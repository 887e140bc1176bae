#include "vtkStokesOffReader.h"

#include <vtkObjectFactory.h>

#include "translate/file_cells.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesOffReader);

vtkStokesOffReader::vtkStokesOffReader() { SetPorts(0, {"vtkPolyData"}); }

void vtkStokesOffReader::Execute(stokeslet::Request& request) {
  writeMeshFile(readMeshFile(GetCurrentFileName(), stokeslet::parseOff),
                request.output<vtkPolyData>());
}
