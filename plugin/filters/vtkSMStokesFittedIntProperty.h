#pragma once

#include <vtkSMIntVectorProperty.h>

/// The counterpart of `vtkSMStokesFittedProperty` for a choice from an enumeration.
class vtkSMStokesFittedIntProperty : public vtkSMIntVectorProperty {
 public:
  static vtkSMStokesFittedIntProperty* New();
  vtkTypeMacro(vtkSMStokesFittedIntProperty, vtkSMIntVectorProperty);

  bool IsValueDefault() override { return false; }
};
