#include "vtkStokesStreamlinesFromSeeds.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkStokesStreamlinesFromSeeds);

vtkStokesStreamlinesFromSeeds::vtkStokesStreamlinesFromSeeds() { SetPorts(2, {"vtkPolyData"}); }
