#pragma once

#include "vtkStokesAlgorithm.h"

/// Remeshes a surface with well-shaped triangles, block by block.
class vtkStokesRemesh : public vtkStokesAlgorithm {
 public:
  static vtkStokesRemesh* New();
  vtkTypeMacro(vtkStokesRemesh, vtkStokesAlgorithm);

  vtkSetMacro(EdgeLength, double);
  vtkSetMacro(FeatureAngle, double);
  vtkSetMacro(Grading, double);

 protected:
  vtkStokesRemesh();
  void Execute(stokeslet::Request& request) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;

 private:
  double EdgeLength = 0;
  double FeatureAngle = 30;
  double Grading = 1;
};
