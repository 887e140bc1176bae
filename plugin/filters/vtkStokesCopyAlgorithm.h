#pragma once

#include "vtkStokesAlgorithm.h"

/// A filter whose first output is copies of its first input.
class vtkStokesCopyAlgorithm : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesCopyAlgorithm, vtkStokesAlgorithm);

 protected:
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
};
