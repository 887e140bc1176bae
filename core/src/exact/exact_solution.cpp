#include "exact/exact_solution.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "exact/duct.h"

namespace stokeslet {
namespace {

// Jeffery's integral ∫ ds / ((b² + s)² √(a² + s)) from λ to ∞, for a spheroid with b = 1 and polar
// radius a.
double spheroidIntegral(double a, double lambda) {
  const double w = std::sqrt(a * a + lambda);
  const double q = (a * a - 1) / (w * w);
  double sum = 0;
  if (std::abs(q) < 0.1) {
    for (int k = 16; k >= 0; --k) sum = sum * q + (k + 1.0) / (2 * k + 3);
  } else {
    const double root = std::sqrt(std::abs(q));
    sum = (1 / (1 - q) - (q > 0 ? std::atanh(root) : std::atan(root)) / root) / (2 * q);
  }
  return 2 * sum / (w * w * w);
}

// A sphere or spheroid that rotates about its axis. Lengths are in equatorial radii.
struct Spinner {
  Spinner(const ExactSolution& exact, const Vec3& point)
      : a(exact.kind == Reference::RotatingSphere ? 1 : exact.polarRadius / exact.radius),
        along2(std::pow(point.dot(exact.angularVelocity.stableNormalized()), 2)),
        across2(std::max(0.0, point.squaredNorm() - along2)),
        rigid(exact.radius * exact.angularVelocity.cross(point)) {}

  Vec3 velocity() const {
    // The confocal spheroid through the point has across² / (1 + λ) + along² / (a² + λ) = 1.
    const double half = (across2 + along2 - 1 - a * a) / 2;
    const double constant = a * a * (1 - across2) - along2;
    if (constant >= 0) return rigid;
    const double lambda = half + std::sqrt(half * half - constant);
    return spheroidIntegral(a, lambda) / spheroidIntegral(a, 0) * rigid;
  }

  Vec3 traction() const {
    if (rigid.isZero(0)) return rigid;
    return -2 * rigid / (a * spheroidIntegral(a, 0) * std::sqrt(across2 + along2 / std::pow(a, 4)));
  }

  double a;
  double along2;
  double across2;
  Vec3 rigid;
};

Vec3 translatingSphereVelocity(const Vec3& velocity, const Vec3& x) {
  const double s = 1 / x.norm();
  if (s >= 1) return velocity;
  return s / 4 * (3 + s * s) * velocity + 0.75 * s * s * s * (1 - s * s) * x.dot(velocity) * x;
}

Vec3 ductTraction(const ExactSolution& exact, Vec3 point) {
  const Eigen::Vector2d& widths = exact.ductHalfWidths;
  point.tail<2>() = point.tail<2>().cwiseMin(widths).cwiseMax(-widths);
  const int wall = widths[0] - std::abs(point.y()) <= widths[1] - std::abs(point.z()) ? 1 : 2;
  const double inward = point[wall] > 0 ? -1 : 1;
  point[wall] = -inward * widths[wall - 1];
  const double shear = ductProfile(widths, point.y(), point.z())[wall];
  return exact.pressureGradient * inward * (shear * Vec3::UnitX() + point.x() * Vec3::Unit(wall));
}

void validateParameters(const ExactSolution& exact) {
  requirePositive(exact.viscosity, "Viscosity");
  requirePositive(exact.radius, "Radius");
  requirePositive(exact.polarRadius, "PolarRadius");
  requireFinite(exact.center, "Center");
  requireFinite(exact.velocity, "Velocity");
  requireFinite(exact.angularVelocity, "AngularVelocity");
  requireFinite(Vec3::Constant(exact.pressureGradient), "PressureGradient");
  for (const double width : exact.ductHalfWidths) requirePositive(width, "One of DuctHalfWidths");
  if (exact.kind == Reference::Squirmer) exact.squirmer.validate();
}

// `value` receives each point, and the same point relative to the centre in units of the radius.
template <class Value>
Vectors evaluateExact(const ExactSolution& exact, const Vectors& points, const Value& value) {
  validateParameters(exact);
  requirePointVectors(points, points.cols(), "The position");
  Vectors values(3, points.cols());
  parallelRanges(points.cols(), 1024, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      values.col(i) = value(points.col(i), (points.col(i) - exact.center) / exact.radius);
    }
  });
  requirePointVectors(values, points.cols(), "The exact solution");
  return values;
}

}  // namespace

Vectors ExactSolution::velocities(const Vectors& points) const {
  return evaluateExact(*this, points, [this](const Vec3& point, const Vec3& x) -> Vec3 {
    switch (kind) {
      case Reference::TranslatingSphere:
        return translatingSphereVelocity(velocity, x);
      case Reference::Squirmer:
        return squirmer.velocityAt(x);
      case Reference::Duct:
        return {pressureGradient / viscosity * ductProfile(ductHalfWidths, point.y(), point.z())[0],
                0, 0};
      default:
        return Spinner(*this, x).velocity();
    }
  });
}

Vectors ExactSolution::tractions(const Vectors& points) const {
  return evaluateExact(*this, points, [this](const Vec3& point, const Vec3& x) -> Vec3 {
    switch (kind) {
      case Reference::TranslatingSphere:
        return -1.5 * viscosity / radius * velocity;
      case Reference::Squirmer:
        return viscosity / radius * squirmer.tractionAt(x);
      case Reference::Duct:
        return ductTraction(*this, point);
      default:
        return viscosity / radius * Spinner(*this, x).traction();
    }
  });
}

Vectors ExactSolution::forceDensities(const Vectors& points) const {
  if (kind == Reference::Duct) {
    throw InputError(
        "The duct has no body whose force density is known. Choose another Reference.");
  }
  if (kind != Reference::Squirmer) return -tractions(points);
  return evaluateExact(*this, points, [this](const Vec3& /*point*/, const Vec3& x) -> Vec3 {
    return viscosity / radius * squirmer.forceDensityAt(x);
  });
}

FieldErrors::FieldErrors(const Vectors& found, const Vectors& exact) {
  requirePointVectors(found, exact.cols(), "The velocity");
  requirePointVectors(exact, exact.cols(), "The reference velocity");
  if (exact.cols() == 0) throw InputError("The input has no points. Give a dataset with points.");
  absolute = (found - exact).colwise().norm();
  const Eigen::VectorXd sizes = exact.colwise().norm();
  largest = absolute.maxCoeff();
  rootMeanSquare = std::sqrt(absolute.cwiseAbs2().mean());
  const double floor = 1e-6 * std::max(sizes.maxCoeff(), largest);
  relative = floor > 0 ? absolute.cwiseQuotient(sizes.cwiseMax(floor)) : absolute;
}

}  // namespace stokeslet
