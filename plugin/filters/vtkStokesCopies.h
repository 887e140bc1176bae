#pragma once

#include "vtkStokesCopyAlgorithm.h"

/// Copies a surface to each point of the dataset on input port 1. Input arrays 0 to 4 are point
/// arrays of that dataset: the orientation, scale, force, torque and density of each copy.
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
