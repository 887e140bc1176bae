#include "stokeslet/mesh/passages.h"

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/mesh/shells.h"

namespace stokeslet {

// Rods and screens bar nothing. Layers bar the way across them, and a block all but its bores.
Passages::Passages(const std::vector<Strand>& strands, const std::vector<int>& bodyOfTriangle,
                   const std::vector<int>& shellOfTriangle) {
  Mat3 bores = Mat3::Zero();
  const Strand* widest = nullptr;
  bool anyLabyrinth = false;
  int sheets = 0;
  for (const Strand& strand : strands) {
    if (!strand.closed) continue;
    int sealed = shellOfTriangle[strand.triangles[0]];
    if (sealed == kOpenSheet) {
      sealedSheetOfTriangle.resize(shellOfTriangle.size(), -1);
      for (const int t : strand.triangles) sealedSheetOfTriangle[t] = sheets;
      sealed = labelCount(shellOfTriangle) + sheets++;
    }
    if (strand.isLayer()) {
      barriers.push_back(bodyOfTriangle[strand.triangles[0]]);
      if (firstLayer >= 0) continue;
      firstLayer = sealed;
      acrossLayers = strand.across;
      open = strand.endless;
    } else if (strand.hasInside()) {
      for (int k = 0; k < 3 && strand.measure < 0; ++k) {
        if (strand.endless.col(k).norm() > 1e-9) bores = spanning(bores, strand.endless.col(k));
      }
      if (widest == nullptr || std::abs(strand.measure) > std::abs(widest->measure))
        widest = &strand;
    } else {
      anyLabyrinth = true;
    }
  }
  if (firstLayer >= 0 || anyLabyrinth || widest == nullptr || widest->measure > 0) return;
  open = bores;
  barriers.push_back(bodyOfTriangle[widest->triangles[0]]);
}

}  // namespace stokeslet
