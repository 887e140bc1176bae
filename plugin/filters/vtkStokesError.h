#pragma once

#include "vtkStokesExactSolution.h"

/// Compares input array 0 with an exact velocity, or with input array 1.
class vtkStokesError : public vtkStokesExactSolution {
 public:
  static vtkStokesError* New();
  vtkTypeMacro(vtkStokesError, vtkStokesExactSolution);

 protected:
  void Execute(stokeslet::Request& request) override;
};
