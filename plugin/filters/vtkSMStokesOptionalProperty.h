#pragma once

#include <vtkSMDoubleVectorProperty.h>

/// A numeric property that has no value until the user gives one. Python sets it as a list while it
/// is empty, and reads it as a plain number once it has a value.
class vtkSMStokesOptionalProperty : public vtkSMDoubleVectorProperty {
 public:
  static vtkSMStokesOptionalProperty* New();
  vtkTypeMacro(vtkSMStokesOptionalProperty, vtkSMDoubleVectorProperty);

  int GetRepeatable() override { return GetNumberOfElements() != 1 ? 1 : 0; }
};
