#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// From the bodies' motions to tractions and loads.
class vtkStokesSolve : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesSolve* New();
  vtkTypeMacro(vtkStokesSolve, vtkStokesSolverAlgorithm);

 protected:
  vtkStokesSolve();
  void Execute(stokeslet::Request& request) override;
};
