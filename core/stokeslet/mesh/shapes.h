#pragma once

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// An icosahedron with each edge cut into `frequency` equal parts, projected on the sphere:
/// 20 frequency² triangles that face outward.
TriangleMesh makeSphere(int frequency, double radius = 1, const Vec3& center = Vec3::Zero());

/// That sphere, stretched along the axes. At `grading` 0 its triangles have about equal areas; at 1
/// the area at the end of each axis is inversely as that radius, so sharp ends are finer.
TriangleMesh makeEllipsoid(int frequency, const Vec3& radii, double grading = 0,
                           const Vec3& center = Vec3::Zero());

/// A box with a grid on each face, no coarser on average than `edgeLength`, and a diagonal in each
/// cell. The grid's lines are at a power 1 + `grading` of their even distance from the edges.
TriangleMesh makeBox(const Vec3& lengths, double edgeLength, double grading = 0,
                     const Vec3& center = Vec3::Zero());

/// The four walls of such a box round the x axis, facing inward, with open ends.
TriangleMesh makeDuct(const Eigen::Vector2d& halfWidths, double length, double edgeLength);

/// A round tube along the x axis from 0, facing inward, with open ends. An `edgeLength` of 0 is a
/// quarter of the radius.
TriangleMesh makePipe(double radius, double length, double edgeLength = 0);

/// A tube round a helix that climbs the z axis from the origin's height, closed by half spheres.
struct Helix {
  double radius = 0.5;  ///< of the centre line
  double pitch = 2;     ///< the climb in one turn; negative for a left-handed helix
  double turns = 2;
  double thickness = 0.08;  ///< the tube's radius
  int pointsRound = 8;      ///< on each ring of the tube

  /// Of the centre line, which `along` follows from 0 to 1.
  Vec3 centerAt(double along) const;
  /// There, as columns: away from the axis, across the tube, and along it.
  Mat3 frameAt(double along) const;
};
TriangleMesh makeHelix(const Helix& helix, const Vec3& start = Vec3::Zero());
/// For each point of that mesh, its place along the centre line.
Eigen::VectorXd placesAlongHelix(const Helix& helix);

}  // namespace stokeslet
