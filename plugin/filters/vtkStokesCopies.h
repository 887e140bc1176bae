#pragma once

#include "vtkStokesCopyAlgorithm.h"

/// Copies a surface to each point of a dataset. Its input arrays, of that dataset, are the
/// orientation, the scale, the force, the torque and the density.
class vtkStokesCopies : public vtkStokesCopyAlgorithm {
 public:
  static vtkStokesCopies* New();
  vtkTypeMacro(vtkStokesCopies, vtkStokesCopyAlgorithm);

  vtkSetVector3Macro(Axis, double);

 protected:
  vtkStokesCopies();
  void Execute(stokeslet::Request& request) override;

 private:
  double Axis[3] = {0, 0, 1};
};
