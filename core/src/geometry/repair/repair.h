// Mesh repair: welds points, closes cracks and small holes, unites overlapping parts, and orients
// the result toward the fluid.
#pragma once

#include <string>
#include <vector>

#include <optional>

#include "stokeslet/mesh.h"
#include "stokeslet/space.h"
#include "stokeslet/surface_input.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// A welded mesh whose closed surfaces have normals that point into the fluid, with the maps
/// between it and the input mesh.
struct RepairedMesh {
  /// A point given by barycentric weights on three input points.
  struct Blend {
    Eigen::Vector3i points;
    Vec3 weights;
  };

  TriangleMesh mesh;
  std::vector<int> shellOfTriangle;  ///< the closed surface that each bounds, or kOpenSheet
  /// The connected component of each triangle. A cavity belongs to the solid around it.
  std::vector<int> componentOfTriangle;
  std::vector<int> sourceTriangle;  ///< the input triangle that each came from
  std::vector<int> sourcePoint;     ///< the first input point that each came from, or the nearest
  std::vector<int> pointOfSource;   ///< the point that each input point became, or −1
  Eigen::VectorXd sourceAreas;      ///< the area associated with each input point
  Repairs repairs;
  std::vector<Blend> newPoints;    ///< the points that cuts created, which come last in the mesh
  bool openToWall = false;         ///< whether the mesh has a boundary on the plane wall
  std::optional<Periods> periods;  ///< set if the mesh has `PeriodicEdges`

  Blend blendOf(int point) const;
  /// Transfers a field (3 × n) from the input's points to the repaired mesh. Where points were
  /// welded, it takes the value at the first of them.
  Vectors pick(const Vectors& inputField) const;
  /// Like `pick`, but takes the area-weighted mean where points were welded.
  Vectors carryOver(const Vectors& inputField) const;
};

/// Repairs a mesh. `rounding` is the relative precision in which the coordinates were stored.
/// A clean mesh keeps its points and triangles, in order. Parts that overlap are replaced by their
/// union. A mesh of one part is searched for self-intersections only if `crossesItself` is set.
/// Triangles in the plane wall are dropped, and a surface whose only boundaries lie on that wall
/// bounds a solid. In a periodic cell, a surface that was cut open at the faces is joined across
/// them. With `keepsHoles`, small holes are not filled.
RepairedMesh repair(const TriangleMesh& input, FluidSide side = FluidSide::Outside,
                    double rounding = kRounding, bool crossesItself = false,
                    bool keepsHoles = false, const Space& space = {});

}  // namespace stokeslet
