#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes a sphere as a subdivided icosahedron (an icosphere).
class vtkStokesSphere : public vtkStokesAlgorithm {
 public:
  static vtkStokesSphere* New();
  vtkTypeMacro(vtkStokesSphere, vtkStokesAlgorithm);

  vtkSetMacro(Radius, double);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Frequency, int);

 protected:
  vtkStokesSphere();
  void Execute(stokeslet::Request& request) override;

 private:
  double Radius = 1;
  double Center[3] = {};
  int Frequency = 8;
};
