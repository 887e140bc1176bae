#pragma once

#include "vtkStokesAlgorithm.h"

/// A source that meshes a closed tube around a helical centreline.
class vtkStokesHelix : public vtkStokesAlgorithm {
 public:
  static vtkStokesHelix* New();
  vtkTypeMacro(vtkStokesHelix, vtkStokesAlgorithm);

  vtkSetMacro(Radius, double);
  vtkSetMacro(Pitch, double);
  vtkSetMacro(Turns, double);
  vtkSetMacro(TubeRadius, double);
  vtkSetMacro(PointsRound, int);
  vtkSetVector3Macro(Start, double);

 protected:
  vtkStokesHelix();
  void Execute(stokeslet::Request& request) override;

 private:
  double Radius = 0.5;
  double Pitch = 2;
  double Turns = 2;
  double TubeRadius = 0.08;
  int PointsRound = 8;
  double Start[3] = {};
};
