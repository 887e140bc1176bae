#pragma once

#include "vtkStokesAlgorithm.h"

/// Outputs a square patch of a solved surface's plane wall, for display.
class vtkStokesWall : public vtkStokesAlgorithm {
 public:
  static vtkStokesWall* New();
  vtkTypeMacro(vtkStokesWall, vtkStokesAlgorithm);

 protected:
  vtkStokesWall();
  void Execute(stokeslet::Request& request) override;
};
