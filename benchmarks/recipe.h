#pragma once

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// The paper's way from a mesh to its drag along x: the scalar closed form for every pair of a
/// point and a triangle on one thread, then LAPACK's LU on all.
double dragByRecipe(const TriangleMesh& mesh, double epsilon);

}  // namespace stokeslet
