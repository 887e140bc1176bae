// Meshes of standard shapes, and arrangements of their copies into a suspension.
#pragma once

#include "stokeslet/progress.h"
#include "stokeslet/space.h"
#include "stokeslet/surface_input.h"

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

TriangleMesh makeHelix(const Helix& helix, const Vec3& start = Vec3::Zero());
/// For each point of the mesh from `makeHelix`, its centreline parameter from 0 to 1.
Eigen::VectorXd centerlineParameters(const Helix& helix);

/// The parameters of a random packing.
struct Packing {
  enum class Region { Cube, Ball, PeriodicCell };

  int bodies = 100;
  /// The volume of the bodies divided by that of the region, which contains their centres. A sheet
  /// counts as a ball of the same surface area.
  double volumeFraction = 0.1;
  /// The minimum gap between two meshes, divided by the radius of a ball with the shape's volume.
  double gap = 0.2;
  /// Scale factors are uniformly distributed from 1 − `sizeSpread` to 1 + `sizeSpread`.
  double sizeSpread = 0;
  /// Whether the orientations are random.
  bool turns = true;
  Region region = Region::Cube;
  Vec3 center = Vec3::Zero();
  int seed = 0;
};

/// Random placements for copies of a shape, which is rotated and scaled about its own origin. It
/// uses random sequential addition: each copy is redrawn until it is clear of the earlier ones. The
/// same seed always gives the same result. In a periodic cell, the copies' bounding balls are
/// pushed apart instead, if there is room for them.
std::vector<Placement> pack(const SurfaceInput& shape, const Packing& packing,
                            const Progress& progress = {});

/// The cubic periodic cell of the placements that `pack` returned.
Periods cellOf(const SurfaceInput& shape, const Packing& packing,
               const std::vector<Placement>& placements);

/// Placements at given positions. An orientation is a quaternion (w, x, y, z), or a direction onto
/// which the shortest rotation takes the shape's `axis`. `orientations` and `scales` may be empty.
std::vector<Placement> placementsAt(const Vectors& positions, const Eigen::MatrixXd& orientations,
                                    const Eigen::VectorXd& scales, const Vec3& axis);

/// One mesh with a copy of `mesh` at each placement.
TriangleMesh copiesOf(const TriangleMesh& mesh, const std::vector<Placement>& placements);

}  // namespace stokeslet
