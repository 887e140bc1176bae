// Arranges copies of a shape into a suspension, at random or at given positions.
#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/geometry/mesh/combine.h"
#include "stokeslet/geometry/mesh/placement.h"

namespace stokeslet {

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
