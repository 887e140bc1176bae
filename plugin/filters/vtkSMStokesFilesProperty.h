#pragma once

#include <vtkSMStringVectorProperty.h>

/// A property that holds a series of file names. Python scripts see it as a plain string while it
/// holds exactly one name.
class vtkSMStokesFilesProperty : public vtkSMStringVectorProperty {
 public:
  static vtkSMStokesFilesProperty* New();
  vtkTypeMacro(vtkSMStokesFilesProperty, vtkSMStringVectorProperty);

  int GetRepeatable() override { return GetNumberOfElements() != 1 ? 1 : 0; }
};
