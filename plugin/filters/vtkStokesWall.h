#pragma once

#include "vtkStokesAlgorithm.h"

/// A square of a solved surface's wall, to draw.
class vtkStokesWall : public vtkStokesAlgorithm {
 public:
  static vtkStokesWall* New();
  vtkTypeMacro(vtkStokesWall, vtkStokesAlgorithm);

 protected:
  vtkStokesWall();
  void Execute(stokeslet::Request& request) override;
};
