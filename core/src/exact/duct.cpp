#include "exact/duct.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace stokeslet {
namespace {

// The parabolic profile in z, minus a Fourier series that decays away from the walls y = ±a. It
// requires y, z ≥ 0.
Vec3 ductSeries(double a, double b, double y, double z) {
  Vec3 sum((b * b - z * z) / 2, 0, -z);
  const double step = kPi / b;
  // Term n has the wavenumber (n + ½) π / b, so its exponentials are running products.
  const Eigen::Array3d factors = (-step * Eigen::Array3d(a - y, a + y, 2 * a)).exp();
  Eigen::Array3d decays = factors.sqrt();
  const std::complex<double> turn = std::polar(1.0, step * z);
  std::complex<double> wave = std::polar(1.0, step * z / 2);
  for (int n = 0; n < 100000; ++n) {
    const double k = (n + 0.5) * step;
    const double size = (n % 2 == 0 ? -2 : 2) / (b * k * k * (1 + decays[2]));
    const double even = size * (decays[0] + decays[1]);
    sum += Vec3(even * wave.real() / k, size * (decays[0] - decays[1]) * wave.real(),
                -even * wave.imag());
    if (std::abs(even) < 1e-15 * std::min(a, b)) break;
    decays = (decays * factors).max(1e-100);  // subnormal numbers are slow
    wave *= turn;
  }
  return sum;
}

}  // namespace

bool outsideDuct(const Eigen::Vector2d& halfWidths, double y, double z) {
  return std::max(std::abs(y) / halfWidths[0], std::abs(z) / halfWidths[1]) > 1 + 1e-6;
}

Vec3 ductProfile(const Eigen::Vector2d& halfWidths, double y, double z) {
  const double a = halfWidths[0];
  const double b = halfWidths[1];
  const double across = std::min(std::abs(y), a);
  const double up = std::min(std::abs(z), b);
  if (outsideDuct(halfWidths, y, z) || (across == a && up == b)) return Vec3::Zero();
  // Of the two ways to write the series, take the one that decays faster here.
  Vec3 profile;
  if ((a - across) / b >= (b - up) / a) {
    profile = ductSeries(a, b, across, up);
  } else {
    profile = ductSeries(b, a, up, across);
    std::swap(profile[1], profile[2]);
  }
  return {across == a || up == b ? 0 : profile[0], y < 0 ? -profile[1] : profile[1],
          z < 0 ? -profile[2] : profile[2]};
}

}  // namespace stokeslet
