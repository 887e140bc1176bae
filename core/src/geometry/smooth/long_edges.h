#pragma once

#include <optional>

#include "geometry/mesh/sectors.h"
#include "geometry/smooth/features.h"

namespace stokeslet {

/// Estimates the bulge of the long edges of thin triangles on a tube. The zigzag of the facets
/// tilts the normals at the ends of such an edge along the tube, and the edge's length magnifies
/// that error. So the circumferential and axial curvatures are estimated separately.
class LongEdges {
 public:
  /// `normals` has one column for each fan. The object keeps references to all its arguments, which
  /// must outlive it.
  LongEdges(const TriangleMesh& mesh, const Features& features, const Vectors& normals);

  struct Arc {
    /// The height of the arc's midpoint above the chord, due to winding around the tube.
    double height;
    /// At each end, the sine of the angle between arc and chord that is due to the bending of the
    /// tube itself.
    double firstSlope;
    double secondSlope;
  };
  /// The arc over an edge between two triangles. It is empty unless the edge is a long edge on a
  /// tube.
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
