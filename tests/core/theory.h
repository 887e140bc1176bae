#pragma once

#include <cmath>

#include "stokeslet/types.h"

// Known answers at unit viscosity and speed, none of which uses the library.
namespace stokeslet {

/// Brenner's series for two unit spheres that approach at unit speed each.
inline double approachingDrag(double distance) {
  const double alpha = std::acosh(distance / 2);
  double sum = 0;
  for (int n = 1; (2 * n + 1) * alpha < 60; ++n) {
    const double m = 2 * n + 1;
    sum += n * (n + 1.0) / ((m - 2) * (m + 2)) *
           ((4 * std::pow(std::cosh(m * alpha / 2), 2) + std::pow(m * std::sinh(alpha), 2)) /
                (2 * std::sinh(m * alpha) - m * std::sinh(2 * alpha)) -
            1);
  }
  return 8 * kPi * std::sinh(alpha) * sum;
}

/// His series for a unit sphere that moves toward a wall, with its centre at this height.
inline double wallDrag(double height) {
  const double alpha = std::acosh(height);
  double sum = 0;
  for (int n = 1; (2 * n + 1) * alpha < 60; ++n) {
    const double m = 2 * n + 1;
    sum += n * (n + 1.0) / ((m - 2) * (m + 2)) *
           ((2 * std::sinh(m * alpha) + m * std::sinh(2 * alpha)) /
                (4 * std::pow(std::sinh(m * alpha / 2), 2) - std::pow(m * std::sinh(alpha), 2)) -
            1);
  }
  return 8 * kPi * std::sinh(alpha) * sum;
}

/// A unit sphere at the centre of a spherical cavity.
inline double cavityDrag(double radius) {
  const double k = 1 / radius;
  return 6 * kPi * (1 - std::pow(k, 5)) /
         (1 - 2.25 * k + 2.5 * std::pow(k, 3) - 2.25 * std::pow(k, 5) + std::pow(k, 6));
}
inline double cavityTorque(double radius) { return 8 * kPi / (1 - std::pow(radius, -3)); }

/// Oberbeck's and Jeffery's loads on an ellipsoid, along or about each axis.
struct EllipsoidLoads {
  explicit EllipsoidLoads(const Vec3& radii) {
    const Eigen::Array3d squares = radii.array().square();
    double chi = 0;
    Eigen::Array3d alphas = Eigen::Array3d::Zero();
    // In the logarithm of the variable, the trapezoidal rule converges exponentially.
    for (int i = -600; i < 600; ++i) {
      const double lambda = std::exp(0.1 * i);
      const double term = 0.1 * lambda / std::sqrt((squares + lambda).prod());
      chi += term;
      alphas += term * squares / (squares + lambda);
    }
    drag = 16 * kPi / (chi + alphas);
    torque = 16 * kPi / 3 * (squares.sum() - squares) / (alphas.sum() - alphas);
  }
  Vec3 drag;
  Vec3 torque;
};

/// Collins's drag along the axis of a cap of the unit sphere, out to this angle from its pole.
inline double capDrag(double angle) {
  return 6 * angle + 8 * std::sin(angle) + std::sin(2 * angle);
}

/// Round a unit sphere at rest in a unit stream along x.
inline Vec3 streamPastSphere(const Vec3& x) {
  const double r = x.norm();
  return (1 - 0.75 / r - 0.25 / std::pow(r, 3)) * Vec3::UnitX() +
         0.75 * x.x() * (std::pow(r, -5) - std::pow(r, -3)) * x;
}

inline Vec3 poiseuille(const Vec3& x) {
  return std::max(0.0, 1 - x.tail<2>().squaredNorm()) * Vec3::UnitX();
}

}  // namespace stokeslet
