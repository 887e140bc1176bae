// Resamples a solution from its discretization onto the meshes that the user gave.
#pragma once

#include <vector>

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Where the points and triangles of a solved surface come from in the inputs.
struct Provenance {
  /// Consecutive points of the surface that come from one input.
  struct Points {
    int input = 0;
    std::vector<int> nearest;  ///< for each point, the input point whose labels it takes
    /// The interpolation weights of the last `blends.size()` points, which lie between input
    /// points.
    std::vector<RepairedMesh::Blend> blends;
  };

  Provenance() = default;
  /// The provenance of the surface's own mesh.
  explicit Provenance(const CombinedSurface& combined);

  std::vector<Points> points;
  /// For each input, the input triangle that underlies each of its triangles in the surface.
  std::vector<std::vector<int>> triangles;
};

/// Whether a surface has exactly the inputs' points, in the same order.
bool hasInputPoints(const CombinedSurface& combined);

/// Fields of a solution on the inputs' own meshes. All the inputs' points come first, in order.
/// Points are added only where linear interpolation would misrepresent the fields.
struct SampledSolution {
  /// The rows of `values`.
  enum Row : Index {
    kVelocity = 0,
    kForceDensity = 3,
    kTraction = 6,
    kShearStress = 9,
    kNormalStress = 12,
    kNormal = 13,  ///< the direction of a pressure's traction; zero on a sheet
    kRows = 16,
  };

  /// The solution must have tractions.
  SampledSolution(const Solution& solution, const std::vector<Body>& inputs);

  TriangleMesh mesh;
  Provenance provenance;
  /// One column per point. The column is zero at a point that no fluid touches.
  Eigen::MatrixXd values;
  /// For each triangle, the triangle of `origin->flat()` that contains it.
  std::vector<int> repairedTriangle;
  std::vector<int> cellOfPoint;  ///< an element of the discretization at each point, or −1
};

/// The normals along which a pressure's traction lies. They are zero on sheets, since a pressure
/// pushes on both sides alike.
Vectors pressureNormalsOf(const Solution& solution);

}  // namespace stokeslet
