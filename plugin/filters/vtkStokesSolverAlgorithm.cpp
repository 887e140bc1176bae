#include "vtkStokesSolverAlgorithm.h"

#include <vtkInformation.h>

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/solve/solve.h"
#include "translate/bodies.h"

vtkStokesSolverAlgorithm::vtkStokesSolverAlgorithm()
    : CoreSolver(std::make_unique<stokeslet::Solver>()) {}

vtkStokesSolverAlgorithm::~vtkStokesSolverAlgorithm() = default;

void vtkStokesSolverAlgorithm::AfterFailure(const stokeslet::Request& request) {
  if (request.ranks.size() > 1) CoreSolver = std::make_unique<stokeslet::Solver>();
}

stokeslet::Units vtkStokesSolverAlgorithm::GetUnits(const stokeslet::Request& /*request*/) {
  return stokeslet::Units(toEnum(LengthUnit, stokeslet::LengthUnit::Angstrom, "LengthUnit"));
}

stokeslet::Fluid vtkStokesSolverAlgorithm::GetFluid(const stokeslet::Request& request,
                                                    const stokeslet::BodyInputs& inputs) const {
  stokeslet::Fluid fluid;
  fluid.viscosity = Viscosity;
  fluid.regularization = Regularization;
  fluid.background = {
      toEnum(BackgroundFlow, stokeslet::BackgroundFlow::Kind::Duct, "BackgroundFlow"),
      stokeslet::Vec3(BackgroundVelocity), stokeslet::Mat3(BackgroundGradient).transpose(),
      Eigen::Vector2d(DuctHalfWidths), PressureGradient / request.units.factor("PressureGradient")};
  if (Wall) fluid.wall.emplace(stokeslet::Vec3(WallOrigin), stokeslet::Vec3(WallNormal));
  if (!Periodic) return fluid;
  fluid.cell = {
      {stokeslet::Vec3(CellOrigin), stokeslet::Vec3(CellLengths)},
      toEnum(Drive, stokeslet::PeriodicCell::Drive::PressureGradient, "Drive"),
      stokeslet::Vec3(MeanVelocity),
      stokeslet::Vec3(MeanPressureGradient) / request.units.factor("MeanPressureGradient")};
  fluid.cell->fitTo(inputs.bounds());
  return fluid;
}

stokeslet::SolveOptions vtkStokesSolverAlgorithm::GetSolveOptions(
    const stokeslet::Request& request) const {
  stokeslet::SolveOptions options{Tolerance,
                                  toEnum(Solver, stokeslet::SolverKind::Iterative, "Solver"),
                                  toEnum(Method, stokeslet::Method::Curved, "Method")};
  options.estimateError = EstimateError;
  options.degree = Degree;
  options.ranks = request.ranks;
  return options;
}

stokeslet::AccuracyGoal vtkStokesSolverAlgorithm::GetGoal() const {
  return {TargetAccuracy, MaximumTriangles};
}

// The pipeline must know before there is any input to look at, and scripts that name no method
// count on polydata.
bool vtkStokesSolverAlgorithm::GivesLagrangeCells() const {
  return Method == static_cast<int>(stokeslet::Method::Curved);
}

int vtkStokesSolverAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  info->Set(INPUT_IS_REPEATABLE(), 1);
  return Superclass::FillInputPortInformation(port, info);
}
