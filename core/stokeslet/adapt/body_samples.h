#pragma once

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/adapt/sampled_solution.h"

namespace stokeslet {

/// The fields of a solution on one body's repaired mesh, which is subdivided where it is too coarse
/// to show them.
struct BodySamples {
  /// `normals` are the solution's `pressureNormalsOf`.
  BodySamples(const Solution& solution, const Vectors& normals, int body);

  /// It starts with the body's own points. Its places and sources count the body's own triangles.
  Remeshed shown;
  Eigen::MatrixXd values;  ///< as in SampledSolution
  std::vector<int> cellOfPoint;
};

}  // namespace stokeslet
