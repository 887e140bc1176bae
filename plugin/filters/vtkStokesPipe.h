#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes the wall of a circular pipe along the x axis.
class vtkStokesPipe : public vtkStokesAlgorithm {
 public:
  static vtkStokesPipe* New();
  vtkTypeMacro(vtkStokesPipe, vtkStokesAlgorithm);

  vtkSetMacro(Radius, double);
  vtkSetMacro(Length, double);
  vtkSetMacro(EdgeLength, double);

 protected:
  vtkStokesPipe();
  void Execute(stokeslet::Request& request) override;

 private:
  double Radius = 1;
  double Length = 10;
  double EdgeLength = 0;
};
