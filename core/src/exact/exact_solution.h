// Analytic Stokes flows for validation, and error norms against them.
#pragma once

#include "exact/squirmer.h"

namespace stokeslet {

enum class Reference { TranslatingSphere, RotatingSphere, RotatingSpheroid, Squirmer, Duct };

/// A flow that is known in closed form. The defaults are the test cases of Ferranti and Cortez.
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

  /// Each of these functions takes and returns a 3 × n matrix, and throws an `InputError` for
  /// invalid parameters. Inside a body, the velocity is that of the interior Stokes flow with the
  /// same surface velocity.
  Vectors velocities(const Vectors& points) const;
  /// The traction where the ray from the body's centre through each point meets the surface, or on
  /// the duct's nearest wall.
  Vectors tractions(const Vectors& points) const;
  /// The single-layer density (force on the fluid) that generates the flow around a body, at the
  /// same surface points as `tractions`.
  Vectors forceDensities(const Vectors& points) const;
};

/// The pointwise errors of a field (3 × n) against the exact field, and their norms.
struct FieldErrors {
  FieldErrors(const Vectors& found, const Vectors& exact);

  Eigen::VectorXd absolute;
  /// The absolute error divided by the exact magnitude, or by a millionth of the largest magnitude
  /// where that is greater.
  Eigen::VectorXd relative;
  double rootMeanSquare = 0;
  double largest = 0;
};

}  // namespace stokeslet
