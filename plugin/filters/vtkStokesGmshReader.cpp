#include "vtkStokesGmshReader.h"

#include <vtkObjectFactory.h>

#include "translate/file_cells.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesGmshReader);

vtkStokesGmshReader::vtkStokesGmshReader() { SetPorts(0, {"vtkUnstructuredGrid"}); }

void vtkStokesGmshReader::Execute(stokeslet::Request& request) {
  writeMeshFile(readMeshFile(FileName, stokeslet::parseGmsh),
                request.output<vtkUnstructuredGrid>());
}
