#pragma once

#include "vtkStokesFieldAlgorithm.h"

/// Computes the volume flux through the surface on input port 1.
class vtkStokesFlux : public vtkStokesFieldAlgorithm {
 public:
  static vtkStokesFlux* New();
  vtkTypeMacro(vtkStokesFlux, vtkStokesFieldAlgorithm);

 protected:
  vtkStokesFlux();
  void Execute(stokeslet::Request& request) override;
};
