// The names of the kernels, and the settings that they share: regularization, accuracy, wanted
// fields and plane wall.
#pragma once

#include <optional>
#include <utility>

#include "kernel/quadrature.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// How many targets or sources the SIMD loops take at a time, whatever the CPU's vector width.
constexpr int kLanes = 8;

/// What the kernels need to know besides the geometry. They work at unit viscosity.
struct KernelSettings {
  KernelSettings(double regularization, double tolerance, Fields wanted = Fields::Velocity,
                 std::optional<Wall> plane = {})
      : epsilon(regularization),
        fields(wanted),
        accuracy(tolerance / margin(wanted)),
        quadrature(accuracy),
        wall(std::move(plane)),
        imageQuadrature(accuracy / kImageMargin) {}

  double epsilon;
  Fields fields;
  double accuracy;  ///< the velocity kernel's accuracy at which all fields meet the tolerance
  QuadratureTable quadrature;
  std::optional<Wall> wall;
  QuadratureTable imageQuadrature;
  int firstTerm = 0;  ///< matrix blocks omit the Green's function's terms before this one

  /// The wall image contains two more derivatives of the kernel, so it needs rules that are this
  /// much more accurate.
  static constexpr double kImageMargin = 8;

  /// Each derivative of the kernel multiplies a rule's error by about 4.
  static double margin(Fields fields) {
    return fields == Fields::Velocity ? 2 : fields == Fields::Pressure ? 8 : 16;
  }
};

}  // namespace stokeslet
