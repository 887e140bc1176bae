#pragma once

#include <memory>

#include "vtkStokesBodyAlgorithm.h"

namespace stokeslet {
struct SolverSettings;
class Solver;
}  // namespace stokeslet

/// The base class of filters that run the solver. It accepts any number of bodies as inputs, and
/// has the properties of the fluid and of the solver.
class vtkStokesSolverAlgorithm : public vtkStokesBodyAlgorithm {
 public:
  vtkTypeMacro(vtkStokesSolverAlgorithm, vtkStokesBodyAlgorithm);

  vtkSetMacro(LengthUnit, int);
  stokesSetOptionalMacro(Viscosity);
  vtkSetMacro(Regularization, double);
  stokesSetOptionalMacro(Tolerance);
  vtkSetMacro(BackgroundFlow, int);
  vtkSetVector3Macro(BackgroundVelocity, double);
  vtkSetVectorMacro(BackgroundGradient, double, 9);
  vtkSetVector2Macro(DuctHalfWidths, double);
  vtkSetMacro(PressureGradient, double);
  vtkSetMacro(Wall, bool);
  vtkSetVector3Macro(WallOrigin, double);
  vtkSetVector3Macro(WallNormal, double);
  vtkSetMacro(Periodic, bool);
  vtkSetVector3Macro(CellOrigin, double);
  vtkSetVector3Macro(CellLengths, double);
  vtkSetMacro(Drive, int);
  vtkSetVector3Macro(MeanVelocity, double);
  vtkSetVector3Macro(MeanPressureGradient, double);
  vtkSetMacro(Solver, int);
  vtkSetMacro(Method, int);
  vtkSetMacro(Degree, int);
  vtkSetMacro(EstimateError, bool);
  stokesSetOptionalMacro(TargetAccuracy);
  vtkSetMacro(MaximumTriangles, int);

 protected:
  vtkStokesSolverAlgorithm();
  ~vtkStokesSolverAlgorithm() override;

  stokeslet::SolverSettings GetSettings(stokeslet::Request& request);
  /// The core's solver, which keeps its set-up from one execution to the next.
  stokeslet::Solver& GetCoreSolver() { return *CoreSolver; }

  stokeslet::Units GetUnits(const stokeslet::Request& request) override;
  void AfterFailure(const stokeslet::Request& request) override;
  bool GivesLagrangeCells() const override;
  int FillInputPortInformation(int port, vtkInformation* info) override;

 private:
  void ReportUnusedSettings(stokeslet::Request& request) const;

  std::unique_ptr<stokeslet::Solver> CoreSolver;
  int LengthUnit = 0;
  std::vector<double> Viscosity;
  double Regularization = 0;
  std::vector<double> Tolerance;
  int BackgroundFlow = 0;
  double BackgroundVelocity[3] = {};
  double BackgroundGradient[9] = {};
  double DuctHalfWidths[2] = {1, 1};
  double PressureGradient = 1;
  bool Wall = false;
  double WallOrigin[3] = {};
  double WallNormal[3] = {0, 0, 1};
  bool Periodic = false;
  double CellOrigin[3] = {};
  double CellLengths[3] = {};
  int Drive = 0;
  double MeanVelocity[3] = {1, 0, 0};
  double MeanPressureGradient[3] = {-1, 0, 0};
  int Solver = 0;
  int Method = 0;
  int Degree = 0;
  bool EstimateError = true;
  std::vector<double> TargetAccuracy;
  int MaximumTriangles = 100000;
};
