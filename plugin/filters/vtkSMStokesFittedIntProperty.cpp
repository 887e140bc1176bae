#include "vtkSMStokesFittedIntProperty.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMStokesFittedIntProperty);
