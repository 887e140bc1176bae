#include "stokeslet/space.h"
#include "stokeslet/types.h"

#include "base/error.h"

namespace stokeslet {

Wall::Wall(const Vec3& origin, const Vec3& normal)
    : origin_(origin), normal_(normal.stableNormalized()) {
  requireFinite(origin, "WallOrigin");
  requireFinite(normal, "WallNormal");
  if (normal.isZero(0)) throw InputError("WallNormal is zero. Point it into the fluid.");
}

}  // namespace stokeslet
