#include "geometry/periodic/passages.h"

#include "base/disjoint_sets.h"
#include "geometry/mesh/shells.h"

namespace stokeslet {

// Rods and screens block no direction. Layers block the direction normal to them, and a solid block
// leaves open only the directions of the tubes through it.
Passages::Passages(const std::vector<PeriodicComponent>& components,
                   const std::vector<int>& bodyOfTriangle,
                   const std::vector<int>& shellOfTriangle) {
  Mat3 bores = Mat3::Zero();
  const PeriodicComponent* widest = nullptr;
  bool anyLabyrinth = false;
  int sheets = 0;
  for (const PeriodicComponent& component : components) {
    if (!component.closed) continue;
    int sealed = shellOfTriangle[component.triangles[0]];
    if (sealed == kOpenSheet) {
      sealedSheetOfTriangle.resize(shellOfTriangle.size(), -1);
      for (const int t : component.triangles) sealedSheetOfTriangle[t] = sheets;
      sealed = labelCount(shellOfTriangle) + sheets++;
    }
    if (component.isLayer()) {
      barriers.push_back(bodyOfTriangle[component.triangles[0]]);
      if (firstLayer >= 0) continue;
      firstLayer = sealed;
      acrossLayers = component.across;
      open = component.percolating;
    } else if (component.hasInside()) {
      for (int k = 0; k < 3 && component.measure < 0; ++k) {
        if (component.percolating.col(k).norm() > 1e-9)
          bores = spanning(bores, component.percolating.col(k));
      }
      if (widest == nullptr || std::abs(component.measure) > std::abs(widest->measure))
        widest = &component;
    } else {
      anyLabyrinth = true;
    }
  }
  if (firstLayer >= 0 || anyLabyrinth || widest == nullptr || widest->measure > 0) return;
  open = bores;
  barriers.push_back(bodyOfTriangle[widest->triangles[0]]);
}

}  // namespace stokeslet
