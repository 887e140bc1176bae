#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes an ellipsoid as a stretched icosphere.
class vtkStokesEllipsoid : public vtkStokesAlgorithm {
 public:
  static vtkStokesEllipsoid* New();
  vtkTypeMacro(vtkStokesEllipsoid, vtkStokesAlgorithm);

  vtkSetVector3Macro(Radii, double);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Frequency, int);
  vtkSetMacro(Grading, double);

 protected:
  vtkStokesEllipsoid();
  void Execute(stokeslet::Request& request) override;

 private:
  double Radii[3] = {1, 1, 3};
  double Center[3] = {};
  int Frequency = 8;
  double Grading = 0;
};
