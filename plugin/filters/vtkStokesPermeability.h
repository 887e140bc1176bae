#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// Computes the permeability and the porosity of a periodic cell.
class vtkStokesPermeability : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesPermeability* New();
  vtkTypeMacro(vtkStokesPermeability, vtkStokesSolverAlgorithm);

 protected:
  vtkStokesPermeability();
  void Execute(stokeslet::Request& request) override;
};
