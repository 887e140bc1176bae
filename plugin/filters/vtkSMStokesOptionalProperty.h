#pragma once

#include <vtkSMDoubleVectorProperty.h>

/// A number that has no value until one is given. Python sets it as a list while it is empty, and
/// reads it as a plain number once it is not.
class vtkSMStokesOptionalProperty : public vtkSMDoubleVectorProperty {
 public:
  static vtkSMStokesOptionalProperty* New();
  vtkTypeMacro(vtkSMStokesOptionalProperty, vtkSMDoubleVectorProperty);

  int GetRepeatable() override { return GetNumberOfElements() != 1 ? 1 : 0; }
};
