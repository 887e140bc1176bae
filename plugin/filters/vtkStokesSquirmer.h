#pragma once

#include "vtkStokesAlgorithm.h"

/// Adds a squirmer's slip to each piece of a surface.
class vtkStokesSquirmer : public vtkStokesAlgorithm {
 public:
  static vtkStokesSquirmer* New();
  vtkTypeMacro(vtkStokesSquirmer, vtkStokesAlgorithm);

  vtkSetVector3Macro(Axis, double);
  void SetNumberOfModes(int size) { SetListSize(Modes, size); }
  void SetMode(int index, double value) { SetListItem(Modes, index, value); }

 protected:
  vtkStokesSquirmer();
  void Execute(stokeslet::Request& request) override;

 private:
  std::vector<double> Modes = {1.5};
  double Axis[3] = {0, 0, 1};
};
