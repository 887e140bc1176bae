#include "base/units.h"

#include <array>
#include <cmath>

namespace stokeslet {
namespace {

struct Quantities {
  std::string_view names;  // each name has a blank on both sides
  std::string_view label;  // with L for the unit of length
  int metres;              // the exponent of `Units::metres` in the conversion factor
};

constexpr std::array<Quantities, 23> kQuantities{{
    {" Center PositionError UnwrappedCenter CellOrigin CellLengths MinimumGap CenterOfMobility "
     "HydrodynamicRadius ",
     "L", 0},
    {" Area StartArea Permeability ", "L²", 0},
    {" Volume ViscosityVolume HighFrequencyViscosityVolume ", "L³", 0},
    {" Time IntegrationTime ResidenceTime ", "s", 0},
    {" Velocity MeanVelocity VelocityError Speed NormalVelocity Residual ", "L/s", 0},
    {" AngularVelocity AngularVelocityError ", "rad/s", 0},
    {" VelocityGradient Vorticity StrainRate ", "1/s", 0},
    {" FlowRate Flux AbsoluteFlux BackgroundFlux QuadratureError ", "L³/s", 0},
    {" Conductance ", "L³/(Pa·s)", 0},
    {" TranslationalDiffusion TranslationalDiffusionTensor ", "L²/s", 0},
    {" RotationalDiffusion RotationalDiffusionTensor ", "rad²/s", 0},
    {" Viscosity ", "Pa·s", 0},
    {" Traction ShearStress NormalStress ForceDensity Pressure ", "Pa", 0},
    {" PressureGradient MeanPressureGradient ", "Pa/m", -1},
    {" Gravity ", "m/s²", -1},
    {" FluidDensity ", "kg/m³", 0},
    {" Force ForceError AppliedForce ContactForce ", "N", 2},
    {" Torque TorqueError AppliedTorque Stresslet ", "N·m", 3},
    {" Power PowerError ", "W", 3},
    {" Energy ", "J", 3},
    {" Load ", "N or N·m", 0},
    {" Resistance ", "N·s/m, N·s, N·m·s", 0},
    {" Mobility ", "m/(N·s), 1/(N·s), 1/(N·m·s)", 0},
}};

Quantities findQuantity(std::string_view name) {
  const std::string word = ' ' + std::string(name) + ' ';
  for (const Quantities& row : kQuantities) {
    if (row.names.find(word) != std::string_view::npos) return row;
  }
  return {};
}

}  // namespace

double Units::metres() const {
  constexpr std::array<double, 6> kMetres{1, 1, 1e-3, 1e-6, 1e-9, 1e-10};
  return kMetres.at(static_cast<int>(unit_));
}

double Units::factor(std::string_view quantity) const {
  return std::pow(metres(), findQuantity(quantity).metres);
}

double Units::resistanceFactor(long row, long column) const {
  return std::pow(metres(), 1 + (row % 6 < 3 ? 0 : 1) + (column % 6 < 3 ? 0 : 1));
}

std::string Units::label(std::string_view quantity) const {
  constexpr std::array<const char*, 6> kSymbols{"", "m", "mm", "µm", "nm", "Å"};
  if (unit_ == LengthUnit::Any) return "";
  std::string text(findQuantity(quantity).label);
  if (text.rfind('L', 0) == 0) text.replace(0, 1, kSymbols.at(static_cast<int>(unit_)));
  return text;
}

}  // namespace stokeslet
