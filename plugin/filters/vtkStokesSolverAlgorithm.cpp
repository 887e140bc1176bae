#include "vtkStokesSolverAlgorithm.h"

#include <vtkInformation.h>

#include "stokeslet/transfer/runs.h"
#include "translate/request.h"

vtkStokesSolverAlgorithm::vtkStokesSolverAlgorithm()
    : CoreSolver(std::make_unique<stokeslet::Solver>()) {}

vtkStokesSolverAlgorithm::~vtkStokesSolverAlgorithm() = default;

void vtkStokesSolverAlgorithm::AfterFailure(const stokeslet::Request& request) {
  if (request.ranks.size() > 1) CoreSolver = std::make_unique<stokeslet::Solver>();
}

stokeslet::Units vtkStokesSolverAlgorithm::GetUnits(const stokeslet::Request& /*request*/) {
  return stokeslet::Units(toEnum(LengthUnit, stokeslet::LengthUnit::Angstrom, "LengthUnit"));
}

stokeslet::SolverSettings vtkStokesSolverAlgorithm::GetSettings(
    const stokeslet::Request& request) const {
  using stokeslet::toEnum;
  using stokeslet::Vec3;
  stokeslet::Fluid fluid;
  fluid.viscosity = Viscosity;
  fluid.regularization = Regularization;
  fluid.background = {
      toEnum(BackgroundFlow, stokeslet::BackgroundFlow::Kind::Duct, "BackgroundFlow"),
      Vec3(BackgroundVelocity), stokeslet::Mat3(BackgroundGradient).transpose(),
      Eigen::Vector2d(DuctHalfWidths), PressureGradient};
  if (Wall) fluid.wall.emplace(Vec3(WallOrigin), Vec3(WallNormal));
  if (Periodic) {
    fluid.cell = {{Vec3(CellOrigin), Vec3(CellLengths)},
                  toEnum(Drive, stokeslet::PeriodicCell::Drive::PressureGradient, "Drive"),
                  Vec3(MeanVelocity),
                  Vec3(MeanPressureGradient)};
  }
  stokeslet::SolveOptions options{Tolerance,
                                  toEnum(Solver, stokeslet::SolverKind::Iterative, "Solver"),
                                  toEnum(Method, stokeslet::Method::Curved, "Method")};
  options.estimateError = EstimateError;
  options.degree = Degree;
  options.ranks = request.ranks;
  return {fluid, options, {TargetAccuracy, MaximumTriangles}};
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
