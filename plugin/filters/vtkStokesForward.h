#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// From a force density, which is input array 1, to velocities.
class vtkStokesForward : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesForward* New();
  vtkTypeMacro(vtkStokesForward, vtkStokesSolverAlgorithm);

  vtkSetMacro(Meaning, int);

 protected:
  vtkStokesForward();
  void Execute(stokeslet::Request& request) override;

 private:
  int Meaning = 0;
};
