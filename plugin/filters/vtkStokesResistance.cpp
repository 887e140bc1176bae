#include "vtkStokesResistance.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>

#include <array>

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/solve/solve.h"
#include "translate/solution.h"
#include "translate/units.h"

vtkStandardNewMacro(vtkStokesResistance);

namespace stokeslet {
namespace {

void writeBodyResistances(const std::vector<BodyResistance>& bodies, double thermalEnergy,
                          vtkFieldData* rows) {
  const Eigen::MatrixXd translation =
      thermalEnergy * tabulate(bodies, &BodyResistance::translationalMobility);
  const Eigen::MatrixXd rotation =
      thermalEnergy * tabulate(bodies, &BodyResistance::rotationalMobility);
  const auto meanDiagonal = [](const Eigen::MatrixXd& tensors) -> Eigen::MatrixXd {
    return (tensors.row(0) + tensors.row(4) + tensors.row(8)) / 3;
  };
  addArray(rows, "HydrodynamicRadius", tabulate(bodies, &BodyResistance::hydrodynamicRadius));
  addArray(rows, "TranslationalDiffusion", meanDiagonal(translation));
  addArray(rows, "RotationalDiffusion", meanDiagonal(rotation));
  addArray(rows, "IntrinsicViscosity", tabulate(bodies, &BodyResistance::intrinsicViscosity));
  addArray(rows, "Center", tabulate(bodies, &BodyResistance::center));
  addArray(rows, "CenterOfMobility", tabulate(bodies, &BodyResistance::centerOfMobility));
  addArray(rows, "Resistance", tabulate(bodies, &BodyResistance::resistance));
  addArray(rows, "Mobility", tabulate(bodies, &BodyResistance::mobility));
  addArray(rows, "TranslationalDiffusionTensor", translation);
  addArray(rows, "RotationalDiffusionTensor", rotation);
  addArray(rows, "ViscosityVolume", tabulate(bodies, &BodyResistance::viscosityVolume));
  addArray(rows, "HighFrequencyViscosityVolume",
           tabulate(bodies, &BodyResistance::highFrequencyViscosityVolume));
}

}  // namespace
}  // namespace stokeslet

vtkStokesResistance::vtkStokesResistance() { SetPorts(1, {"vtkTable", "vtkTable"}); }

void vtkStokesResistance::Execute(stokeslet::Request& request) {
  stokeslet::requireNonNegative(Temperature, "Temperature");
  stokeslet::requirePositive(BoltzmannConstant, "BoltzmannConstant");
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  stokeslet::Adapted<stokeslet::Resistance> adapted;
  if (HasGoal()) {
    adapted = resistanceToAccuracy(inputs.bodies, GetGoal(), GetFluid(request, inputs),
                                   GetSolveOptions(request), request.progress);
    inputs.follow(adapted.refinement);
  } else {
    adapted.result =
        computeResistance(GetCoreSolver().setUp(), inputs.bodies, GetFluid(request, inputs),
                          GetSolveOptions(request), request.progress);
  }
  const stokeslet::Resistance& found = adapted.result;

  auto& bodies = request.output<vtkTable>(0);
  startBodyTable(*found.origin, inputs, found.report, found.error, request, bodies);
  if (HasGoal()) markExtrapolation(adapted.refinement, bodies);
  stokeslet::writeBodyResistances(found.bodies,
                                  BoltzmannConstant * Temperature / request.units.factor("Energy"),
                                  bodies.GetRowData());
  // The bars of the motions are for loads of 1 N and 1 N·m.
  stokeslet::ErrorEstimate& error = adapted.result.error;
  error.bars.row(2) /= request.units.factor("Force");
  error.bars.row(3) /= request.units.factor("Torque");
  writeErrorParts(error, found.origin->creaseAngles, bodies.GetRowData());
  convertColumns(request.units, bodies.GetRowData());
  stokeslet::addNumber(bodies.GetFieldData(), "Asymmetry", found.asymmetry);
  constexpr std::array<const char*, 6> kMotions{"Ux", "Uy", "Uz", "Wx", "Wy", "Wz"};
  for (Eigen::Index j = 0; j < found.matrix.cols(); ++j) {
    Eigen::RowVectorXd column = found.matrix.col(j);
    for (Eigen::Index i = 0; i < column.size(); ++i)
      column[i] *= request.units.resistanceFactor(i, j);
    stokeslet::addArray(request.output<vtkTable>(1).GetRowData(),
                        stokeslet::message(kMotions[j % 6], j / 6), column);
  }
  request.warn(found.warnings);
}
