#pragma once

#include <set>
#include <vector>

#include "stokeslet/mesh/seams.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// In degrees. Facets that meet at a smaller angle are taken to stand for a smooth surface.
constexpr double kFeatureAngle = 30;

/// Throws an InputError unless it is from 0 to 90.
void requireFeatureAngle(double degrees);

/// Whether two chords of a crease meet at a corner, given the cosine of the feature angle.
bool isCorner(const Vec3& arriving, const Vec3& leaving, double cosine);

/// How creases cut a repaired mesh into smooth patches, and corners cut them into smooth curves.
struct Features {
  Features(const TriangleMesh& mesh, const Edges& edges, double featureAngle)
      : Features(mesh, edges, Eigen::VectorXd::Constant(mesh.pointCount(), featureAngle)) {}
  /// With an angle for each point.
  Features(const TriangleMesh& mesh, const Edges& edges, const Eigen::VectorXd& featureAngles,
           const Seams& seams = {});

  bool isCrease(int edge) const { return curveOfEdge[edge] >= 0; }
  /// Whether the surface goes on smoothly across it. A seam ends a patch even where it does.
  bool isSmooth(int edge) const { return !isCrease(edge) || smoothSeams.count(edge) > 0; }

  std::vector<int> patchOfTriangle;
  std::vector<int> curveOfEdge;  ///< −1 in a patch
  /// For each edge, whether it is a rim, a junction or an angle, where the traction is singular.
  /// The other creases only part a flat face from a rounded one.
  std::vector<bool> sharp;
  std::vector<std::vector<int>> creasesAtPoint;
  std::vector<bool> corner;  ///< for each point
  /// For each triangle's corner (3 t + k), the fan of triangles round its point that no crease
  /// cuts.
  std::vector<int> fanOfCorner;
  /// For each triangle, one of those that lie in a plane with it and join it.
  std::vector<int> planeOfTriangle;
  std::set<int> smoothSeams;

 private:
  void findCreases(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                   const Eigen::VectorXd& cosines);
  void findCurves(const TriangleMesh& mesh, const Edges& edges, const Eigen::VectorXd& cosines);
};

/// The corner (3 t + k) at an edge's low or high point.
inline int cornerAt(const Edges::Use& use, bool low) {
  return 3 * use.triangle + (use.forward == low ? use.corner : (use.corner + 1) % 3);
}

}  // namespace stokeslet
