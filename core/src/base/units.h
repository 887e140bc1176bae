// Conversion between the solver's units and the user's, and unit labels.
#pragma once

#include <string>
#include <string_view>

namespace stokeslet {

/// The dynamic viscosity of water at 20 °C, in Pa·s.
constexpr double kViscosityOfWater = 1.002e-3;

enum class LengthUnit { Any, Metre, Millimetre, Micrometre, Nanometre, Angstrom };

/// The solver works in the mesh's length unit, seconds and pascals. With a `LengthUnit`, the user's
/// inputs and outputs are in those units for quantities made of lengths and times only, and in SI
/// units otherwise. Quantities are identified by the names of their properties, columns and arrays.
class Units {
 public:
  explicit Units(LengthUnit unit = LengthUnit::Any) : unit_(unit) {}

  LengthUnit unit() const { return unit_; }
  /// The length unit in metres. It is 1 for `Any`.
  double metres() const;
  /// The viscosity of water if a length unit is set, and otherwise 1.
  double defaultViscosity() const { return unit_ == LengthUnit::Any ? 1 : kViscosityOfWater; }
  /// The factor that converts the solver's value of a quantity to the user's units.
  double factor(std::string_view quantity) const;
  /// The conversion factor for an entry of a resistance matrix. The factor for a mobility matrix is
  /// its reciprocal.
  double resistanceFactor(long row, long column) const;
  /// The unit's label, such as "µm/s". It is empty if no length unit is set, or if the quantity has
  /// no unit.
  std::string label(std::string_view quantity) const;

 private:
  LengthUnit unit_;
};

}  // namespace stokeslet
