#include "stokeslet/kernel/wall.h"

#include <cmath>

#include "stokeslet/base/error.h"

namespace stokeslet {

Wall::Wall(const Vec3& origin, const Vec3& normal)
    : origin_(origin), normal_(normal.stableNormalized()) {
  requireFinite(origin, "WallOrigin");
  requireFinite(normal, "WallNormal");
  if (normal.isZero(0)) throw InputError("WallNormal is zero. Point it into the fluid.");
}

Mat3 Wall::image(const Vec3& target, const Vec3& source, double epsilon2) const {
  const Vec3 r = mirror(target) - source;
  const Vec3& n = normal_;
  const double z = height(target);
  const double d2 = 1 / (r.squaredNorm() + epsilon2);
  const double e = epsilon2 * d2;
  const Mat3 stokeslet = (1 + e) * Mat3::Identity() + d2 * r * r.transpose();
  const Mat3 slope = n * r.transpose() - (1 + 3 * e) * r * n.transpose() +
                     r.dot(n) * (Mat3::Identity() - 3 * d2 * r * r.transpose());
  const Mat3 laplacian =
      (2 + 3 * e - 15 * e * e) * Mat3::Identity() - (6 + 15 * e) * d2 * r * r.transpose();
  return std::sqrt(d2) * (d2 * reflection() * (2 * z * slope + z * z * laplacian) - stokeslet);
}

}  // namespace stokeslet
