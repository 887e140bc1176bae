#pragma once

#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The mesh of an arrow from `start` along `vector`, which must not be zero. A torque is drawn with
/// two `heads`.
TriangleMesh makeArrow(const Vec3& start, const Vec3& vector, int heads);

}  // namespace stokeslet
