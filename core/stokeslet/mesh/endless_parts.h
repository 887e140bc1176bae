#pragma once

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/mesh/repair.h"
#include "stokeslet/mesh/strands.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {

/// The parts of a joined draft that go on for ever. They are kept aside while the rest is repaired
/// as usual, and face the fluid.
///
/// A tube has its solid inside, however it is wound. A gyroid or a pair of plates has no inside, so
/// its solid is behind its triangles. Plates that do not face each other or away are sheets.
class EndlessParts {
 public:
  /// Takes them out of the draft. With `asWound`, all keep the side that they face.
  EndlessParts(RepairedMesh& draft, const Periods& periods, FluidSide side, bool asWound);

  bool anySolid() const;
  /// The part in whose solid a point is, or −1.
  int solidAt(const Vec3& point) const;
  /// Returns, for each part, one of its triangles in the draft.
  std::vector<int> putBack(RepairedMesh& draft) const;
  /// Joins the triangles that are of one piece, given what `putBack` returned.
  void joinPieces(const std::vector<int>& triangleOfPart, DisjointSets& pieces) const;

 private:
  struct Part {
    Strand strand;  // on the mesh that is kept aside
    bool solid = false;
    bool turned = false;  // against the way that most of it is wound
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
