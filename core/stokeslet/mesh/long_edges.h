#pragma once

#include <optional>

#include "stokeslet/mesh/features.h"
#include "stokeslet/mesh/sectors.h"

namespace stokeslet {

/// How the long edges of thin triangles on a tube bulge. The normals at their ends are tilted along
/// the tube by the zigzag of the facets, and a long edge magnifies that tilt. So the curvature
/// round the tube and the curvature along it are found separately.
class LongEdges {
 public:
  /// `normals` has one for each fan. It refers to all its arguments.
  LongEdges(const TriangleMesh& mesh, const Features& features, const Vectors& normals);

  struct Arc {
    /// The height of its middle over the chord, from winding round the tube.
    double height;
    /// At each end, the sine of the angle from the chord at which the tube itself bends.
    double firstSlope;
    double secondSlope;
  };
  /// For an edge between two triangles. Empty unless it is such a long edge.
  std::optional<Arc> arcOf(const Edges::Uses& uses) const;

 private:
  // Corners are numbered 3 t + k.
  Vec3 pointAt(int corner) const { return mesh_.points.col(mesh_.triangles.data()[corner]); }
  Vec3 normalAt(int corner) const { return normals_.col(features_.fanOfCorner[corner]); }
  double twistBetween(int from, int to, const Vec3& along) const;
  double curvatureAcross(const Edges::Use& use, const Vec3& along) const;
  double slopeAt(int corner, int farEnd, double curvature) const;

  const TriangleMesh& mesh_;
  const Features& features_;
  const Vectors& normals_;
  CornerGroups cornersOfFan_;
};

}  // namespace stokeslet
