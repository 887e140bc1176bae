#pragma once

#include "vtkStokesAlgorithm.h"

/// One body's rows of a trajectory's table, to plot against time.
class vtkStokesHistory : public vtkStokesAlgorithm {
 public:
  static vtkStokesHistory* New();
  vtkTypeMacro(vtkStokesHistory, vtkStokesAlgorithm);

  vtkSetMacro(BodyId, int);

 protected:
  vtkStokesHistory();
  void Execute(stokeslet::Request& request) override;

 private:
  int BodyId = 0;
};
