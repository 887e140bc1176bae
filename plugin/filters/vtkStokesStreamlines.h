#pragma once

#include "vtkStokesFieldAlgorithm.h"

/// Traces streamlines from seeds on a sphere, on a line, or on a channel's inlets.
class vtkStokesStreamlines : public vtkStokesFieldAlgorithm {
 public:
  static vtkStokesStreamlines* New();
  vtkTypeMacro(vtkStokesStreamlines, vtkStokesFieldAlgorithm);

  vtkSetMacro(Direction, int);
  vtkSetMacro(MaximumLength, double);
  vtkSetMacro(MaximumSteps, int);
  vtkSetMacro(SeedType, int);
  vtkSetMacro(NumberOfSeeds, int);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Radius, double);
  vtkSetVector3Macro(Point1, double);
  vtkSetVector3Macro(Point2, double);

 protected:
  vtkStokesStreamlines();
  void Execute(stokeslet::Request& request) override;

 private:
  int Direction = 0;
  double MaximumLength = 0;
  int MaximumSteps = 10000;
  int SeedType = 0;
  int NumberOfSeeds = 60;
  double Center[3] = {};
  double Radius = 1;
  double Point1[3] = {};
  double Point2[3] = {0, 1, 0};
};
