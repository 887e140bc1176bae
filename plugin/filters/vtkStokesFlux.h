#pragma once

#include "vtkStokesFieldAlgorithm.h"

/// The flux through the surface on port 1.
class vtkStokesFlux : public vtkStokesFieldAlgorithm {
 public:
  static vtkStokesFlux* New();
  vtkTypeMacro(vtkStokesFlux, vtkStokesFieldAlgorithm);

 protected:
  vtkStokesFlux();
  void Execute(stokeslet::Request& request) override;
};
