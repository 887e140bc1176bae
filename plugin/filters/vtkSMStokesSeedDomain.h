#pragma once

#include <vtkSMEnumerationDomain.h>

/// The enumeration of streamline seed types. The default is "Inlets" if the input is a channel with
/// an inflow at some port.
class vtkSMStokesSeedDomain : public vtkSMEnumerationDomain {
 public:
  static vtkSMStokesSeedDomain* New();
  vtkTypeMacro(vtkSMStokesSeedDomain, vtkSMEnumerationDomain);

  void Update(vtkSMProperty* /*changed*/) override {}
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;
};
