#pragma once

#include "stokeslet/exact/squirmer.h"

namespace stokeslet {

enum class Reference { TranslatingSphere, RotatingSphere, RotatingSpheroid, Squirmer, Duct };

/// A flow that is known in closed form. The defaults are the paper's cases.
struct ExactSolution {
  Reference kind = Reference::TranslatingSphere;
  double viscosity = 1;
  Vec3 center = Vec3::Zero();
  double radius = 1;       ///< at the equator, for the spheroid
  double polarRadius = 3;  ///< of the spheroid, along its angular velocity
  Vec3 velocity = Vec3::UnitX();
  Vec3 angularVelocity = Vec3::UnitZ();
  Squirmer squirmer;
  Eigen::Vector2d ductHalfWidths{1, 1};
  double pressureGradient = 1;

  /// Each takes and gives 3 × n, and throws an InputError for parameters that make no sense.
  /// In a body, the velocity is that of the Stokes flow which matches on the surface.
  Vectors velocities(const Vectors& points) const;
  /// On the body where the ray from its centre meets it, or on the duct's nearest wall.
  Vectors tractions(const Vectors& points) const;
  /// The density on the fluid that makes the flow round a body, at the same places.
  Vectors forceDensities(const Vectors& points) const;
};

/// The errors of a field (3 × n) against the exact one.
struct FieldErrors {
  FieldErrors(const Vectors& found, const Vectors& exact);

  Eigen::VectorXd absolute;
  /// Over the exact size, or a millionth of the largest size where that is more.
  Eigen::VectorXd relative;
  double rootMeanSquare = 0;
  double largest = 0;
};

}  // namespace stokeslet
