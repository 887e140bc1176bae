#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes the surface of a box, with a grid of triangles on each face.
class vtkStokesBox : public vtkStokesAlgorithm {
 public:
  static vtkStokesBox* New();
  vtkTypeMacro(vtkStokesBox, vtkStokesAlgorithm);

  vtkSetVector3Macro(Lengths, double);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(EdgeLength, double);
  vtkSetMacro(Grading, double);

 protected:
  vtkStokesBox();
  void Execute(stokeslet::Request& request) override;

 private:
  double Lengths[3] = {1, 1, 1};
  double Center[3] = {};
  double EdgeLength = 0.1;
  double Grading = 0;
};
