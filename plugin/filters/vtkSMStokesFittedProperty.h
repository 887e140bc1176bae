#pragma once

#include <vtkSMDoubleVectorProperty.h>

/// A property whose default comes from the input. A Python state or trace leaves out what equals
/// the default in the XML, and the value would then be fitted anew.
class vtkSMStokesFittedProperty : public vtkSMDoubleVectorProperty {
 public:
  static vtkSMStokesFittedProperty* New();
  vtkTypeMacro(vtkSMStokesFittedProperty, vtkSMDoubleVectorProperty);

  bool IsValueDefault() override { return false; }
};
