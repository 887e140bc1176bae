#pragma once

#include <vtkSMEnumerationDomain.h>

/// The kinds of seeds, of which a channel's inlets are the default if fluid passes through one.
class vtkSMStokesSeedDomain : public vtkSMEnumerationDomain {
 public:
  static vtkSMStokesSeedDomain* New();
  vtkTypeMacro(vtkSMStokesSeedDomain, vtkSMEnumerationDomain);

  void Update(vtkSMProperty* /*changed*/) override {}
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;
};
