#pragma once

#include "vtkStokesCopyAlgorithm.h"

/// Places copies of a surface at random positions, which are determined by `Seed`. The second
/// output holds the positions.
class vtkStokesPacking : public vtkStokesCopyAlgorithm {
 public:
  static vtkStokesPacking* New();
  vtkTypeMacro(vtkStokesPacking, vtkStokesCopyAlgorithm);

  vtkSetMacro(NumberOfBodies, int);
  vtkSetMacro(VolumeFraction, double);
  vtkSetMacro(Gap, double);
  vtkSetMacro(SizeSpread, double);
  vtkSetMacro(RandomOrientation, bool);
  vtkSetMacro(Region, int);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Seed, int);

 protected:
  vtkStokesPacking();
  void Execute(stokeslet::Request& request) override;

 private:
  int NumberOfBodies = 100;
  double VolumeFraction = 0.1;
  double Gap = 0.2;
  double SizeSpread = 0;
  bool RandomOrientation = true;
  int Region = 0;
  double Center[3] = {};
  int Seed = 0;
};
