#pragma once

#include <vtkSMDoubleRangeDomain.h>

#include <string>

class vtkPVDataInformation;

/// Gives a widget's property a default value that fits around the input, or inside the input if
/// that contains the fluid. The XML attribute `fit` selects which value is computed. It derives
/// from a range domain so that the GUI offers a box widget for the property.
class vtkSMStokesFitDomain : public vtkSMDoubleRangeDomain {
 public:
  static vtkSMStokesFitDomain* New();
  vtkTypeMacro(vtkSMStokesFitDomain, vtkSMDoubleRangeDomain);

  int IsInDomain(vtkSMProperty* /*property*/) override { return 1; }
  void Update(vtkSMProperty* /*changed*/) override {}
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;
  /// Returns the information about the data that an input property is connected to, or null.
  static vtkPVDataInformation* DescribeInput(vtkSMProperty* input);

 protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  std::string Fit;
};
