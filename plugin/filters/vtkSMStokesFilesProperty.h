#pragma once

#include <vtkSMStringVectorProperty.h>

/// A file series that scripts see as a plain string while it is one file.
class vtkSMStokesFilesProperty : public vtkSMStringVectorProperty {
 public:
  static vtkSMStokesFilesProperty* New();
  vtkTypeMacro(vtkSMStokesFilesProperty, vtkSMStringVectorProperty);

  int GetRepeatable() override { return GetNumberOfElements() != 1 ? 1 : 0; }
};
