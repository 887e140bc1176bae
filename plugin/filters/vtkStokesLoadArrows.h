#pragma once

#include "vtkStokesAlgorithm.h"

/// Outputs arrows for the force and the torque on each body of a solved surface.
class vtkStokesLoadArrows : public vtkStokesAlgorithm {
 public:
  static vtkStokesLoadArrows* New();
  vtkTypeMacro(vtkStokesLoadArrows, vtkStokesAlgorithm);

  vtkSetMacro(Length, double);

 protected:
  vtkStokesLoadArrows();
  void Execute(stokeslet::Request& request) override;

 private:
  double Length = 1.2;
};
