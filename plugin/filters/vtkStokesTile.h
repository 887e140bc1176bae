#pragma once

#include "vtkStokesCopyAlgorithm.h"

/// Copies of a solved surface in the periodic cells round its own.
class vtkStokesTile : public vtkStokesCopyAlgorithm {
 public:
  static vtkStokesTile* New();
  vtkTypeMacro(vtkStokesTile, vtkStokesCopyAlgorithm);

  vtkSetVector3Macro(Counts, int);

 protected:
  vtkStokesTile();
  void Execute(stokeslet::Request& request) override;

 private:
  int Counts[3] = {3, 3, 3};
};
