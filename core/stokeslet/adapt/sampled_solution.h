#pragma once

#include <vector>

#include "stokeslet/problem/body.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Where the points and triangles of a solved surface come from in the inputs.
struct Provenance {
  /// Consecutive points of the surface that come from one input.
  struct Points {
    int input = 0;
    std::vector<int> nearest;  ///< the input's point whose labels each one takes
    std::vector<RepairedMesh::Blend>
        blends;  ///< for the last of them, which lie between its points
  };

  Provenance() = default;
  /// That of the surface's own mesh.
  explicit Provenance(const CombinedSurface& combined);

  std::vector<Points> points;
  std::vector<std::vector<int>> triangles;  ///< for each input in turn, its triangle under each
};

/// Whether a surface has just the inputs' points, in their order.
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
    kNormal = 13,  ///< along which a pressure's traction lies; zero on a sheet
    kRows = 16,
  };

  /// The solution must have tractions.
  SampledSolution(const Solution& solution, const std::vector<Body>& inputs);

  TriangleMesh mesh;
  Provenance provenance;
  /// A column for each point. It is zero at a point that no fluid touches.
  Eigen::MatrixXd values;
  std::vector<int> repairedTriangle;  ///< for each triangle, the one of `origin->flat()` it lies in
  std::vector<int> cellOfPoint;       ///< a cell of the discretization at each point, or −1
};

/// The normals along which a pressure's traction lies. They are zero on sheets, since a pressure
/// pushes on both sides alike.
Vectors pressureNormalsOf(const Solution& solution);

}  // namespace stokeslet
