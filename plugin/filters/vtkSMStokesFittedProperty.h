#pragma once

#include <vtkSMDoubleVectorProperty.h>

/// A property whose default is computed from the input. It never reports its value as the default:
/// a Python state or trace omits values that equal the default in the XML, and an omitted value
/// would be fitted to the input again.
class vtkSMStokesFittedProperty : public vtkSMDoubleVectorProperty {
 public:
  static vtkSMStokesFittedProperty* New();
  vtkTypeMacro(vtkSMStokesFittedProperty, vtkSMDoubleVectorProperty);

  bool IsValueDefault() override { return false; }
};
