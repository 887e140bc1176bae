#pragma once

#include "vtkStokesFieldAlgorithm.h"

/// Evaluates the flow at the points of the dataset on input port 1.
class vtkStokesFlowField : public vtkStokesFieldAlgorithm {
 public:
  static vtkStokesFlowField* New();
  vtkTypeMacro(vtkStokesFlowField, vtkStokesFieldAlgorithm);

 protected:
  vtkStokesFlowField();
  void Execute(stokeslet::Request& request) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
};
