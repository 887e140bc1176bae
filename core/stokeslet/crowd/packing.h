#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/mesh/combine.h"
#include "stokeslet/mesh/placement.h"

namespace stokeslet {

struct Packing {
  enum class Region { Cube, Ball, PeriodicCell };

  int bodies = 100;
  /// The bodies' volume over that of the region, which holds their centres. A sheet counts as a
  /// ball of its area.
  double volumeFraction = 0.1;
  /// The least between two meshes, over the radius of a ball with the shape's volume.
  double gap = 0.2;
  /// Sizes are spread evenly from 1 − this to 1 + this.
  double sizeSpread = 0;
  bool turns = true;
  Region region = Region::Cube;
  Vec3 center = Vec3::Zero();
  int seed = 0;
};

/// Places for copies of a shape, which turn and grow about its own origin. They are drawn at
/// random, one by one, until each is clear of those before it. A seed always draws the same.
/// In a periodic cell, the balls round them are pushed apart instead, if those have room.
std::vector<Placement> pack(const SurfaceInput& shape, const Packing& packing,
                            const Progress& progress = {});

/// The cube that such places repeat in.
Periods cellOf(const SurfaceInput& shape, const Packing& packing,
               const std::vector<Placement>& placements);

/// Places that are given. An orientation is a quaternion (w, x, y, z), or the direction to which
/// the shape's `axis` turns by the shortest way. Those and the scales may be empty.
std::vector<Placement> placementsAt(const Vectors& positions, const Eigen::MatrixXd& orientations,
                                    const Eigen::VectorXd& scales, const Vec3& axis);

/// The copies as one mesh.
TriangleMesh copiesOf(const TriangleMesh& mesh, const std::vector<Placement>& placements);

}  // namespace stokeslet
