#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes the four walls of a rectangular duct along the x axis.
class vtkStokesDuct : public vtkStokesAlgorithm {
 public:
  static vtkStokesDuct* New();
  vtkTypeMacro(vtkStokesDuct, vtkStokesAlgorithm);

  vtkSetVector2Macro(HalfWidths, double);
  vtkSetMacro(Length, double);
  vtkSetMacro(EdgeLength, double);

 protected:
  vtkStokesDuct();
  void Execute(stokeslet::Request& request) override;

 private:
  double HalfWidths[2] = {1, 1};
  double Length = 5;
  double EdgeLength = 0.2;
};
