#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// Solves the forward problem: computes the velocities that a given force density induces. Input
/// array 1 is the force density.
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
