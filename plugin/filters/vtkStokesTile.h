#pragma once

#include "vtkStokesCopyAlgorithm.h"

/// Copies a solved surface into the periodic cells around its own.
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
