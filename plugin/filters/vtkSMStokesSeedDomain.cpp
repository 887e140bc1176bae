#include "vtkSMStokesSeedDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>

#include "vtkSMStokesFitDomain.h"

vtkStandardNewMacro(vtkSMStokesSeedDomain);

int vtkSMStokesSeedDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) {
  vtkPVDataInformation* input = vtkSMStokesFitDomain::DescribeInput(GetRequiredProperty("Input"));
  if (input == nullptr) return 0;
  vtkPVArrayInformation* rates =
      input->GetFieldDataInformation()->GetArrayInformation("StokesPortFlowRates");
  if (rates == nullptr || !(rates->GetComponentRange(0)[1] > 0)) return 0;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(GetEntryValueForText("Inlets"));
  return 1;
}
