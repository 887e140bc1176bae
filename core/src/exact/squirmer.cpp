#include "exact/squirmer.h"

#include <cmath>
#include <utility>

#include "base/error.h"

namespace stokeslet {
namespace {

// Σ Bₙ (a Pₙ e_r + b Vₙ e_θ), where `amplitudes(n)` gives a and b.
template <class Amplitudes>
Vec3 sumModes(const Squirmer& squirmer, const Vec3& point, const Amplitudes& amplitudes) {
  const Vec3 pole = squirmer.axis.stableNormalized();
  const Vec3 radial = point.isZero(0) ? pole : point.stableNormalized();
  const double cosine = radial.dot(pole);
  const Vec3 polar = cosine * radial - pole;  // e_θ sin θ
  double previous = 1;
  double legendre = cosine;
  double slope = 1;
  Vec3 sum = Vec3::Zero();
  for (int n = 1; n <= count(squirmer.modes); ++n) {
    const auto [a, b] = amplitudes(n);
    sum +=
        squirmer.modes[n - 1] * (a * legendre * radial + b * 2 / (n * (n + 1.0)) * slope * polar);
    slope = (n + 1) * legendre + cosine * slope;
    previous = std::exchange(legendre, ((2 * n + 1) * cosine * legendre - n * previous) / (n + 1));
  }
  return sum;
}

}  // namespace

void Squirmer::validate() const {
  if (modes.empty()) throw InputError("Modes is empty. Give at least the first mode.");
  requireFinite(Eigen::Map<const Eigen::VectorXd>(modes.data(), count(modes)), "Modes");
  requirePositive(axis.stableNorm(), "The length of Axis");
}

Vec3 Squirmer::swimmingVelocity() const { return 2 * modes.at(0) / 3 * axis.stableNormalized(); }

Vec3 Squirmer::velocityAt(const Vec3& point) const {
  const double r = point.norm();
  if (r < 1) {
    return swimmingVelocity() + sumModes(*this, point, [r](int n) {
             const double low = std::pow(r, n - 1);
             return std::pair(low * (1 - r * r), low * ((n + 3) * r * r - (n + 1)) / 2);
           });
  }
  return sumModes(*this, point, [r](int n) {
    const double slow = std::pow(r, -n);
    const double fast = slow / (r * r);
    return n == 1 ? std::pair(2 * fast / 3, fast / 3)
                  : std::pair(fast - slow, (n * fast + (2 - n) * slow) / 2);
  });
}

Vec3 Squirmer::slipAt(const Vec3& point) const {
  return sumModes(*this, point, [](int /*n*/) { return std::pair(0.0, 1.0); });
}

Vec3 Squirmer::tractionAt(const Vec3& point) const {
  return sumModes(*this, point, [](int n) {
    return n == 1 ? std::pair(-4.0, -2.0) : std::pair(-6.0 / (n + 1), -2.0 * n - 1);
  });
}

Vec3 Squirmer::forceDensityAt(const Vec3& point) const {
  const Vec3 inner = sumModes(*this, point, [](int n) { return std::pair(6.0 / n, 2.0 * n + 1); });
  return inner - tractionAt(point);
}

}  // namespace stokeslet
