#include "vtkSMStokesFilesProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMStokesFilesProperty);
