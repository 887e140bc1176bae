#pragma once

#include "vtkStokesAlgorithm.h"

/// Extracts one body's rows from a trajectory's table, for plotting against time.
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
