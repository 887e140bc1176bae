#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// The bodies' resistance and mobility, and what follows from them.
class vtkStokesResistance : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesResistance* New();
  vtkTypeMacro(vtkStokesResistance, vtkStokesSolverAlgorithm);

  vtkSetMacro(Temperature, double);
  vtkSetMacro(BoltzmannConstant, double);

 protected:
  vtkStokesResistance();
  void Execute(stokeslet::Request& request) override;

 private:
  double Temperature = 293.15;
  double BoltzmannConstant = 1.380649e-23;
};
