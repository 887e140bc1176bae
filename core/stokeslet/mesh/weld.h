#pragma once

#include <vector>

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// For each point, the first point that it is the same as. Equal points are the same. Points that
/// differ by no more than `noise` are the same where a triangle's edge joins them, and so are
/// points a little further apart on the two banks of a crack. Closed pieces that nearly touch stay
/// apart.
std::vector<int> findWelds(const TriangleMesh& mesh, double noise);

/// How far rounding may have moved a mesh's points, if each coordinate has this relative error.
double coordinateNoise(const TriangleMesh& mesh, double rounding);

/// Banks that are no further apart than this are one.
double crackWidth(const TriangleMesh& mesh, double noise);

/// No weld moves a point by more than this fraction of the longest edge there, so small
/// features of a large mesh survive.
constexpr double kLargestRepair = 1e-3;

}  // namespace stokeslet
