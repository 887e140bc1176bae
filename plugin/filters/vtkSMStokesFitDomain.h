#pragma once

#include <vtkSMDoubleRangeDomain.h>

#include <string>

class vtkPVDataInformation;

/// Gives a widget's property a default that fits round the input, or inside it if that holds the
/// fluid. Its XML attribute `fit` says which value. It is a range so that the GUI gives it a box.
class vtkSMStokesFitDomain : public vtkSMDoubleRangeDomain {
 public:
  static vtkSMStokesFitDomain* New();
  vtkTypeMacro(vtkSMStokesFitDomain, vtkSMDoubleRangeDomain);

  int IsInDomain(vtkSMProperty* /*property*/) override { return 1; }
  void Update(vtkSMProperty* /*changed*/) override {}
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;
  /// Of the data that an input property is connected to, or null.
  static vtkPVDataInformation* DescribeInput(vtkSMProperty* input);

 protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  std::string Fit;
};
