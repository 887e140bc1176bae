#pragma once

#include "vtkStokesStreamlines.h"

/// Streamlines from the points of the dataset on port 1.
class vtkStokesStreamlinesFromSeeds : public vtkStokesStreamlines {
 public:
  static vtkStokesStreamlinesFromSeeds* New();
  vtkTypeMacro(vtkStokesStreamlinesFromSeeds, vtkStokesStreamlines);

 protected:
  vtkStokesStreamlinesFromSeeds();
};
