// Finds the coincident points of a mesh, and defines the tolerances for welding them.
#pragma once

#include <vector>

#include "stokeslet/mesh.h"

namespace stokeslet {

/// For each point, the first point to which it is welded. Equal points are always welded. Points
/// within `noise` of each other are welded if a triangle's edge joins them, and so are points
/// slightly further apart on the two sides of a crack. Closed components that nearly touch stay
/// separate.
std::vector<int> findWelds(const TriangleMesh& mesh, double noise);

/// How far rounding may have moved a mesh's points, if each coordinate has this relative error.
double coordinateNoise(const TriangleMesh& mesh, double rounding);

/// The width up to which the two sides of a crack are taken to coincide.
double crackWidth(const TriangleMesh& mesh, double noise);

/// No weld moves a point by more than this fraction of the longest edge there, so small
/// features of a large mesh survive.
constexpr double kLargestRepair = 1e-3;

}  // namespace stokeslet
