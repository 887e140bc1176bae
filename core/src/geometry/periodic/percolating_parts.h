#pragma once

#include "base/disjoint_sets.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/periodic/periodic_components.h"
#include "geometry/repair/repair.h"

namespace stokeslet {

/// The percolating (unbounded) components of a mesh under repair that has been joined across the
/// periodic faces. They are set aside while the rest is repaired as usual, and are oriented to face
/// the fluid.
///
/// A tube's solid is its inside, regardless of its winding. A gyroid or a pair of plates has no
/// inside, so its solid is behind its triangles. Plates whose orientations do not alternate are
/// treated as sheets.
class PercolatingParts {
 public:
  /// Removes the percolating components from `underRepair`. With `asWound`, all keep the
  /// orientation that they have.
  PercolatingParts(RepairedMesh& underRepair, const Periods& periods, FluidSide side, bool asWound);

  bool anySolid() const;
  /// The index of the part whose solid contains a point, or −1.
  int solidAt(const Vec3& point) const;
  /// Appends the parts to `underRepair`, and returns the index there of each part's first triangle.
  std::vector<int> putBack(RepairedMesh& underRepair) const;
  /// Merges in `pieces` the triangles that belong to one piece. `triangleOfPart` is the result of
  /// `putBack`.
  void joinPieces(const std::vector<int>& triangleOfPart, DisjointSets& pieces) const;

 private:
  struct Part {
    PeriodicComponent component;  // its triangles index `mesh_`
    bool solid = false;
    bool turned = false;  // whether it is flipped relative to its majority winding
  };

  void pairLayers(FluidSide side);
  void faceByNesting(bool asWound);

  Periods periods_;
  TriangleMesh mesh_;
  std::vector<int> sourceTriangle_;
  std::vector<int> partOfTriangle_;
  std::vector<Part> parts_;
  std::optional<TriangleTree> tree_;
};

}  // namespace stokeslet
