#pragma once

#include "vtkStokesAlgorithm.h"

/// Adds a squirmer's slip velocity to each connected component of a surface, as the point array
/// "Slip".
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
