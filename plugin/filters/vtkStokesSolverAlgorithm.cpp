#include "vtkStokesSolverAlgorithm.h"

#include <vtkInformation.h>

#include "frontend/runs.h"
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

void vtkStokesSolverAlgorithm::ReportUnusedSettings(stokeslet::Request& request) const {
  using stokeslet::Vec3;
  const auto check = [&](const char* name, bool differs, bool isUsed, const char* remedy) {
    if (differs && !isUsed)
      request.reportUnused(stokeslet::message(name, " has no effect. Set ", remedy, " to use it."));
  };
  const auto isSet = [](const double* vector, const Vec3& usual = Vec3::Zero()) {
    return Vec3(vector) != usual;
  };
  const bool linear = BackgroundFlow == static_cast<int>(stokeslet::BackgroundFlow::Kind::Linear);
  const bool duct = BackgroundFlow == static_cast<int>(stokeslet::BackgroundFlow::Kind::Duct);
  check("BackgroundVelocity", isSet(BackgroundVelocity), linear, "BackgroundFlow to Linear");
  check("BackgroundGradient", !stokeslet::Mat3(BackgroundGradient).isZero(0), linear,
        "BackgroundFlow to Linear");
  check("DuctHalfWidths", DuctHalfWidths[0] != 1 || DuctHalfWidths[1] != 1, duct,
        "BackgroundFlow to Duct");
  check("PressureGradient", PressureGradient != 1, duct, "BackgroundFlow to Duct");
  check("WallNormal", isSet(WallNormal, Vec3::UnitZ()), Wall, "Wall to 1");
  check("CellOrigin", isSet(CellOrigin), Periodic, "Periodic to 1");
  check("CellLengths", isSet(CellLengths), Periodic, "Periodic to 1");
  check("MeanVelocity", isSet(MeanVelocity, Vec3::UnitX()), Periodic && Drive == 0,
        "Periodic to 1 and Drive to Mean Velocity");
  check("MeanPressureGradient", isSet(MeanPressureGradient, -Vec3::UnitX()), Periodic && Drive == 1,
        "Periodic to 1 and Drive to Pressure Gradient");
}

stokeslet::SolverSettings vtkStokesSolverAlgorithm::GetSettings(stokeslet::Request& request) {
  using stokeslet::toEnum;
  using stokeslet::Vec3;
  stokeslet::Fluid fluid;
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
  stokeslet::SolveOptions options{GetOptionalNumber(Tolerance, "Tolerance"),
                                  toEnum(Solver, stokeslet::SolverKind::Iterative, "Solver"),
                                  toEnum(Method, stokeslet::Method::Curved, "Method")};
  options.estimateError = EstimateError;
  options.degree = Degree;
  options.ranks = request.ranks;
  options.targetAccuracy = GetOptionalNumber(TargetAccuracy, "TargetAccuracy");
  options.maximumTriangles = MaximumTriangles;
  stokeslet::BodySettings ofBodies = GetBodySettings();
  if (HasOldSettings()) {
    // In version 1, a trajectory had no target accuracy, and each filter had a motion, whether or
    // not it was used.
    options.targetAccuracy = options.targetAccuracy.value_or(0);
    ofBodies = {};
  } else {
    ReportUnusedSettings(request);
  }
  return {fluid, GetOptionalNumber(Viscosity, "Viscosity"), options, ofBodies};
}

// This depends on `Method` alone: the pipeline needs the output type before any input is available,
// and scripts that set no method rely on polydata.
bool vtkStokesSolverAlgorithm::GivesLagrangeCells() const {
  return Method == static_cast<int>(stokeslet::Method::Curved);
}

int vtkStokesSolverAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  info->Set(INPUT_IS_REPEATABLE(), 1);
  return Superclass::FillInputPortInformation(port, info);
}
