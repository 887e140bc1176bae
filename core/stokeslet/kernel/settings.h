#pragma once

#include <optional>
#include <utility>

#include "stokeslet/kernel/quadrature.h"
#include "stokeslet/kernel/wall.h"

namespace stokeslet {

/// How many targets or sources the kernels take at a time, whatever the CPU's vector width.
constexpr int kLanes = 8;

/// What to compute at a point. Each includes those before it.
enum class Fields { Velocity, Pressure, Gradient };

/// What the kernels need to know besides the geometry. They work at unit viscosity.
struct KernelSettings {
  KernelSettings(double regularization, double tolerance, Fields wanted = Fields::Velocity,
                 std::optional<Wall> plane = {})
      : epsilon(regularization),
        fields(wanted),
        accuracy(tolerance / margin(wanted)),
        ladder(accuracy),
        wall(std::move(plane)),
        imageLadder(accuracy / kImageMargin) {}

  double epsilon;
  Fields fields;
  double accuracy;  ///< what the velocity kernel must meet for all the fields to meet the tolerance
  RuleLadder ladder;
  std::optional<Wall> wall;
  RuleLadder imageLadder;
  int firstTerm = 0;  ///< blocks leave out the domain's terms before this one

  /// The wall's image holds two more derivatives of the kernel.
  static constexpr double kImageMargin = 8;

  /// Each derivative of the kernel multiplies a rule's error by about 4.
  static double margin(Fields fields) {
    return fields == Fields::Velocity ? 2 : fields == Fields::Pressure ? 8 : 16;
  }
};

}  // namespace stokeslet
