#pragma once

#include "vtkStokesSolverAlgorithm.h"

/// Computes the bodies' resistance and mobility matrices, and derived quantities such as diffusion
/// coefficients.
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
