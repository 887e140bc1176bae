#pragma once

#include <string>
#include <string_view>

namespace stokeslet {

/// At 20 °C, in Pa·s.
constexpr double kViscosityOfWater = 1.002e-3;

enum class LengthUnit { Any, Metre, Millimetre, Micrometre, Nanometre, Angstrom };

/// A solve works in the mesh's unit of length, seconds and pascals. With a LengthUnit, users give
/// and get those for whatever is made of lengths and times, and SI for the rest.
/// Quantities go by the names of their properties, columns and arrays.
class Units {
 public:
  explicit Units(LengthUnit unit = LengthUnit::Any) : unit_(unit) {}

  LengthUnit unit() const { return unit_; }
  /// How long the unit is. It is 1 for Any.
  double metres() const;
  /// That of water with a unit of length, and else 1.
  double defaultViscosity() const { return unit_ == LengthUnit::Any ? 1 : kViscosityOfWater; }
  /// From a solve's value to the user's.
  double factor(std::string_view quantity) const;
  /// The same for an entry of a resistance matrix. A mobility's is the inverse.
  double resistanceFactor(long row, long column) const;
  /// "µm/s", say. Empty if there is no unit, or the quantity has none.
  std::string label(std::string_view quantity) const;

 private:
  LengthUnit unit_;
};

}  // namespace stokeslet
