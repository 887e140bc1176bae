// Finds the closed surfaces (shells) and open sheets of a mesh, and how the shells are nested.
#pragma once

#include <vector>

#include "geometry/mesh/triangle_tree.h"

namespace stokeslet {

/// The label of a triangle that bounds no volume: it has fluid on both sides.
constexpr int kOpenSheet = -1;

/// How a welded mesh divides space. A shell is the closed boundary of one volume. Shells may share
/// edges and points, and carry open fins and inner partitions.
struct ShellTopology {
  std::vector<int> shell;      ///< for each triangle, the shell it bounds or lies in, or kOpenSheet
  std::vector<bool> interior;  ///< whether it lies inside that shell instead of bounding it
  /// Whether it must be flipped to face out of its shell, or to agree with most of its sheet.
  std::vector<bool> flip;
};

ShellTopology findShells(const TriangleMesh& mesh);

/// For each shell, the smallest other shell that encloses it, or −1. `shellOfTriangle` labels the
/// triangles that bound a shell, which may have either orientation. Shells may be open in the
/// direction opposite to `up`.
std::vector<int> findEnclosingShells(const TriangleMesh& mesh, const TriangleTree& tree,
                                     const std::vector<int>& shellOfTriangle,
                                     const Vec3& up = Vec3::Zero());

}  // namespace stokeslet
