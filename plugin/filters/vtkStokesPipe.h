#pragma once

#include "vtkStokesAlgorithm.h"

/// The wall of a round pipe along x.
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
