#pragma once

#include <vtkSMDomain.h>

#include <string>

/// Gives a widget's property a default that fits round the input, with room to see the flow.
/// Its XML attribute `fit` is center, radius, width, corner, lengths, start or end.
class vtkSMStokesFitDomain : public vtkSMDomain {
 public:
  static vtkSMStokesFitDomain* New();
  vtkTypeMacro(vtkSMStokesFitDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* /*property*/) override { return 1; }
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

 protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  std::string Fit;
};
