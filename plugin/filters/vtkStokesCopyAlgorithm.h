#pragma once

#include "vtkStokesAlgorithm.h"

/// The base class of filters whose first output consists of copies of their first input.
class vtkStokesCopyAlgorithm : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesCopyAlgorithm, vtkStokesAlgorithm);

 protected:
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
};
