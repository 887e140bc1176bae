// The baseline for the benchmarks: a direct implementation of the paper's method.
#pragma once

#include "stokeslet/mesh.h"

namespace stokeslet {

/// Computes a mesh's drag along x as the paper does. It evaluates the scalar closed-form integrals
/// for every pair of a point and a triangle on one thread, and then runs LAPACK's LU factorization
/// on all threads.
double dragByRecipe(const TriangleMesh& mesh, double epsilon);

}  // namespace stokeslet
