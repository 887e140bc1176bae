#pragma once

#include "vtkStokesStreamlines.h"

/// Traces streamlines from the points of the dataset on input port 1.
class vtkStokesStreamlinesFromSeeds : public vtkStokesStreamlines {
 public:
  static vtkStokesStreamlinesFromSeeds* New();
  vtkTypeMacro(vtkStokesStreamlinesFromSeeds, vtkStokesStreamlines);

 protected:
  vtkStokesStreamlinesFromSeeds();
};
