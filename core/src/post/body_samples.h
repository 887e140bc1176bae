#pragma once

#include "geometry/remesh/mesh_editor.h"
#include "post/sampled_solution.h"

namespace stokeslet {

/// The fields of a solution, sampled on one body's repaired mesh. The mesh is subdivided where it
/// is too coarse to represent the fields.
struct BodySamples {
  /// `normals` is the result of `pressureNormalsOf(solution)`.
  BodySamples(const Solution& solution, const Vectors& normals, int body);

  /// The output mesh, which starts with the body's own points. The triangle indices in its
  /// `placeOfPoint` and `sourceOfTriangle` are local to the body.
  Remeshed shown;
  Eigen::MatrixXd values;  ///< laid out as `SampledSolution::values`
  std::vector<int> cellOfPoint;
};

}  // namespace stokeslet
