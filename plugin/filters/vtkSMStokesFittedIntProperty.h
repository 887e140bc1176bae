#pragma once

#include <vtkSMIntVectorProperty.h>

/// As vtkSMStokesFittedProperty, for a choice from a list.
class vtkSMStokesFittedIntProperty : public vtkSMIntVectorProperty {
 public:
  static vtkSMStokesFittedIntProperty* New();
  vtkTypeMacro(vtkSMStokesFittedIntProperty, vtkSMIntVectorProperty);

  bool IsValueDefault() override { return false; }
};
