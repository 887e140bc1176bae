#pragma once

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// An arrow from `start` along `vector`, which must not be zero. A torque has two `heads`.
TriangleMesh makeArrow(const Vec3& start, const Vec3& vector, int heads);

}  // namespace stokeslet
