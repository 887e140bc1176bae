#include "vtkSMStokesFittedProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMStokesFittedProperty);
