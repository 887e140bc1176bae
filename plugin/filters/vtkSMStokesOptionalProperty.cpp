#include "vtkSMStokesOptionalProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMStokesOptionalProperty);
