#pragma once

#include "vtkStokesAlgorithm.h"

/// Outputs the outline of a solved surface's periodic cell, for display.
class vtkStokesCell : public vtkStokesAlgorithm {
 public:
  static vtkStokesCell* New();
  vtkTypeMacro(vtkStokesCell, vtkStokesAlgorithm);

 protected:
  vtkStokesCell();
  void Execute(stokeslet::Request& request) override;
};
