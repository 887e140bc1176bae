#pragma once

#include "vtkStokesAlgorithm.h"

/// The outline of a solved surface's periodic cell, to draw.
class vtkStokesCell : public vtkStokesAlgorithm {
 public:
  static vtkStokesCell* New();
  vtkTypeMacro(vtkStokesCell, vtkStokesAlgorithm);

 protected:
  vtkStokesCell();
  void Execute(stokeslet::Request& request) override;
};
