#pragma once

#include <vector>

#include "stokeslet/mesh/seams.h"

namespace stokeslet {

/// A piece of a mesh that has seams, with all that they join it to.
struct Strand {
  std::vector<int> triangles;
  /// For each of those: the steps that bring it up against those before it, and whether it is wound
  /// against most of them.
  std::vector<Steps> steps;
  std::vector<bool> flips;
  /// Projects on the directions in which it goes on for ever.
  Mat3 endless = Mat3::Zero();
  /// Whether it parts space: it has no free rim and two sides.
  bool closed = true;
  std::optional<Vec3> junction;  ///< a place where more than two of its triangles meet
  /// Its net area vector, as most of it is wound. That is zero unless it is a layer, like a plate.
  Vec3 across = Vec3::Zero();
  /// For a layer, its mean place along `across`. For a tube or a screen, the volume behind it,
  /// which is negative if it faces inward.
  double measure = 0;

  int rank() const { return static_cast<int>(std::lround(endless.trace())); }
  bool isLayer() const { return closed && !across.isZero(0); }
  /// Whether one side of it is plainly the inside, as it is not for a layer or a gyroid.
  bool hasInside() const { return closed && across.isZero(0) && rank() < 3; }
};

std::vector<Strand> findStrands(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                                const Periods& periods);

/// The projector on the directions of another and one more.
Mat3 spanning(const Mat3& projector, const Vec3& direction);

}  // namespace stokeslet
