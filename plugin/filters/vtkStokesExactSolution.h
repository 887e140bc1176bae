#pragma once

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
struct ExactSolution;
}

/// Adds the velocity and traction of an analytic solution to the points of any dataset.
class vtkStokesExactSolution : public vtkStokesAlgorithm {
 public:
  static vtkStokesExactSolution* New();
  vtkTypeMacro(vtkStokesExactSolution, vtkStokesAlgorithm);

  vtkSetMacro(Reference, int);
  vtkSetMacro(Viscosity, double);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Radius, double);
  vtkSetMacro(PolarRadius, double);
  vtkSetVector3Macro(Velocity, double);
  vtkSetVector3Macro(AngularVelocity, double);
  vtkSetVector3Macro(Axis, double);
  vtkSetVector2Macro(DuctHalfWidths, double);
  vtkSetMacro(PressureGradient, double);
  void SetNumberOfModes(int size) { SetListSize(Modes, size); }
  void SetMode(int index, double value) { SetListItem(Modes, index, value); }

 protected:
  vtkStokesExactSolution();
  void Execute(stokeslet::Request& request) override;

  /// Whether the reference is an input array. This choice follows the values of
  /// `stokeslet::Reference`, and only `vtkStokesError` offers it.
  bool ReferenceIsArray() const { return Reference == 5; }
  stokeslet::ExactSolution GetExactSolution() const;

 private:
  std::vector<double> Modes = {1.5};
  int Reference = 0;
  double Viscosity = 1;
  double Center[3] = {};
  double Radius = 1;
  double PolarRadius = 3;
  double Velocity[3] = {1, 0, 0};
  double AngularVelocity[3] = {0, 0, 1};
  double Axis[3] = {0, 0, 1};
  double DuctHalfWidths[2] = {1, 1};
  double PressureGradient = 1;
};
