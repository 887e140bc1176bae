// Mesh generators for standard shapes: sphere, ellipsoid, box, duct, pipe and helix.
#pragma once

#include "stokeslet/geometry/mesh/triangle_mesh.h"

namespace stokeslet {

/// An icosahedron with each edge cut into `frequency` equal parts, projected on the sphere:
/// 20 frequency² triangles that face outward.
TriangleMesh makeSphere(int frequency, double radius = 1, const Vec3& center = Vec3::Zero());

/// The mesh of `makeSphere`, stretched along the axes. At `grading` 0 its triangles have about
/// equal areas. At 1 the area at the end of each axis is inversely proportional to that radius, so
/// sharp ends are meshed more finely.
TriangleMesh makeEllipsoid(int frequency, const Vec3& radii, double grading = 0,
                           const Vec3& center = Vec3::Zero());

/// A box with a grid on each face, no coarser on average than `edgeLength`, and two triangles in
/// each grid rectangle. The grid is graded toward the box's edges: the relative distance of a line
/// from the edge is that of a uniform grid, raised to the power 1 + `grading`.
TriangleMesh makeBox(const Vec3& lengths, double edgeLength, double grading = 0,
                     const Vec3& center = Vec3::Zero());

/// The four walls of a rectangular duct along the x axis, meshed as in `makeBox`, with inward
/// normals and open ends.
TriangleMesh makeDuct(const Eigen::Vector2d& halfWidths, double length, double edgeLength);

/// A circular pipe along the x axis from x = 0, with inward normals and open ends. An `edgeLength`
/// of 0 selects a quarter of the radius.
TriangleMesh makePipe(double radius, double length, double edgeLength = 0);

/// A tube around a helix that rises along the z axis from z = 0, closed by hemispheres.
struct Helix {
  double radius = 0.5;  ///< the radius of the centreline
  double pitch = 2;     ///< the rise per turn; negative for a left-handed helix
  double turns = 2;
  double thickness = 0.08;  ///< the tube's radius
  int pointsRound = 8;      ///< the number of points on each ring of the tube

  /// The point of the centreline at the parameter `along`, which runs from 0 to 1.
  Vec3 centerAt(double along) const;
  /// The orthonormal frame at that point. Its columns point away from the axis, across the tube,
  /// and along the tube.
  Mat3 frameAt(double along) const;
};
TriangleMesh makeHelix(const Helix& helix, const Vec3& start = Vec3::Zero());
/// For each point of the mesh from `makeHelix`, its centreline parameter from 0 to 1.
Eigen::VectorXd centerlineParameters(const Helix& helix);

}  // namespace stokeslet
