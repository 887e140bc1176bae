#pragma once

#include "stokeslet/kernel/field_kernel.h"

namespace stokeslet {

/// The flow that there would be without the bodies.
struct BackgroundFlow {
  enum class Kind { None, Linear, Duct };

  Kind kind = Kind::None;
  Vec3 velocity = Vec3::Zero();  ///< Linear: u = velocity + gradient x
  Mat3 gradient = Mat3::Zero();
  Eigen::Vector2d ductHalfWidths{1, 1};  ///< Duct: along x, centred on the x axis
  double pressureGradient = 1;           ///< Duct: −∂p/∂x
};

struct Fluid {
  double viscosity = 1;
  double regularization = 0;  ///< ε, a length; 0 is the exact limit
  BackgroundFlow background;
  std::optional<Wall> wall;

  FieldValue backgroundAt(const Vec3& point) const;
  /// 3 × n, and zero behind the wall.
  Vectors backgroundVelocities(const Vectors& points) const;
  Mat3 stress(const FieldValue& flow) const {
    return viscosity * (flow.gradient + flow.gradient.transpose()) -
           flow.pressure * Mat3::Identity();
  }
};

/// Throws an InputError unless the fluid makes sense round these points (3 × n).
void validate(const Fluid& fluid, const Vectors& surfacePoints);

}  // namespace stokeslet
