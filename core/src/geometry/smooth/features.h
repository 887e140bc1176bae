// Feature detection: the creases and corners of a mesh, and the smooth patches between them.
#pragma once

#include <set>
#include <vector>

#include "geometry/periodic/periodic_edges.h"
#include "stokeslet/mesh.h"
#include "stokeslet/surface_input.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Throws an InputError unless the angle is between 0 and 90 degrees.
void requireFeatureAngle(double degrees);

/// Whether two chords of a crease meet at a corner, given the cosine of the feature angle.
bool isCorner(const Vec3& arriving, const Vec3& leaving, double cosine);

/// How creases divide a repaired mesh into smooth patches, and how corners divide the creases into
/// smooth curves.
struct Features {
  Features(const TriangleMesh& mesh, const Edges& edges, double featureAngle)
      : Features(mesh, edges, Eigen::VectorXd::Constant(mesh.pointCount(), featureAngle)) {}
  /// Takes a separate feature angle for each point.
  Features(const TriangleMesh& mesh, const Edges& edges, const Eigen::VectorXd& featureAngles,
           const PeriodicEdges& periodicEdges = {});

  bool isCrease(int edge) const { return curveOfEdge[edge] >= 0; }
  /// Whether the surface continues smoothly across an edge. A periodic edge bounds a patch even if
  /// it is smooth.
  bool isSmooth(int edge) const { return !isCrease(edge) || smoothPeriodicEdges.count(edge) > 0; }

  std::vector<int> patchOfTriangle;
  std::vector<int> curveOfEdge;  ///< the crease curve of each edge, or −1 inside a patch
  /// For each edge, whether the traction is singular there: at a free boundary, a junction of
  /// sheets, or a bend above the feature angle. The other creases only separate a flat face from a
  /// rounded one.
  std::vector<bool> sharp;
  std::vector<std::vector<int>> creasesAtPoint;
  std::vector<bool> corner;  ///< for each point, whether it is a corner
  /// For each triangle corner (index 3 t + k), its fan: the triangles around its point that no
  /// crease separates from it.
  std::vector<int> fanOfCorner;
  /// For each triangle, a representative of the connected set of coplanar triangles that contains
  /// it.
  std::vector<int> planeOfTriangle;
  std::set<int> smoothPeriodicEdges;

 private:
  void findCreases(const TriangleMesh& mesh, const Edges& edges, const PeriodicEdges& periodicEdges,
                   const Eigen::VectorXd& cosines);
  void findCurves(const TriangleMesh& mesh, const Edges& edges, const Eigen::VectorXd& cosines);
};

/// The index (3 t + k) of the triangle corner at an edge's low or high point.
inline int cornerAt(const Edges::Use& use, bool low) {
  return 3 * use.triangle + (use.forward == low ? use.corner : (use.corner + 1) % 3);
}

}  // namespace stokeslet
