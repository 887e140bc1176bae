#include "geometry/periodic/percolating_parts.h"

#include <algorithm>
#include <numeric>

#include "geometry/mesh/shells.h"
#include "geometry/periodic/image_queries.h"
#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

PercolatingParts::PercolatingParts(RepairedMesh& underRepair, const Periods& periods,
                                   FluidSide side, bool asWound)
    : periods_(periods),
      mesh_{underRepair.mesh.points, Triangles(3, underRepair.mesh.triangleCount())} {
  const Edges edges(underRepair.mesh.triangles);
  std::vector<bool> taken(underRepair.mesh.triangleCount());
  for (PeriodicComponent& component : findPeriodicComponents(
           underRepair.mesh, edges, {underRepair.mesh, edges, periods}, periods)) {
    for (int i = 0; i < count(component.triangles); ++i) {
      const int t = std::exchange(component.triangles[i], count(sourceTriangle_));
      auto corners = mesh_.triangles.col(component.triangles[i]);
      corners = underRepair.mesh.triangles.col(t);
      if (component.flips[i]) std::swap(corners[1], corners[2]);
      sourceTriangle_.push_back(underRepair.sourceTriangle[t]);
      partOfTriangle_.push_back(count(parts_));
      taken[t] = true;
    }
    parts_.push_back({std::move(component)});
  }
  mesh_.triangles.conservativeResize(3, count(sourceTriangle_));
  dropTriangles(underRepair, taken);
  if (parts_.empty()) return;
  tree_.emplace(mesh_);
  pairLayers(side);
  faceByNesting(asWound);
  for (Part& part : parts_) part.turned = part.solid && part.turned != (side == FluidSide::Inside);
}

void PercolatingParts::pairLayers(FluidSide side) {
  std::vector<std::pair<double, int>> layers;
  Vec3 up = Vec3::Zero();
  const auto faces = [&](int part) { return parts_[part].component.across.dot(up) > 0 ? 1 : -1; };
  for (int p = 0; p < count(parts_); ++p) {
    if (!parts_[p].component.isLayer()) continue;
    if (layers.empty()) up = parts_[p].component.across;
    layers.emplace_back(faces(p) * parts_[p].component.measure, p);
  }
  if (layers.empty() || layers.size() % 2 == 1) return;
  const double lowest = std::min_element(layers.begin(), layers.end())->first;
  for (auto& layer : layers)
    layer.first = std::fmod(layer.first - lowest, periods_.volume() / up.norm());
  std::sort(layers.begin(), layers.end());
  bool alternate = true;
  for (int k = 1; k < count(layers); ++k)
    alternate = alternate && faces(layers[k].second) != faces(layers[k - 1].second);
  if (!alternate && side == FluidSide::Outside) return;
  for (int k = 0; k < count(layers); ++k) {
    Part& part = parts_[layers[k].second];
    part.solid = true;
    part.turned = !alternate && faces(layers[k].second) != (k % 2 == 0 ? -1 : 1);
  }
}

// Orients the parts by their nesting: a tube inside a solid is a hole through that solid.
void PercolatingParts::faceByNesting(bool asWound) {
  std::vector<int> order(parts_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto sizeOf = [&](int p) {
    return parts_[p].component.hasInside() ? std::abs(parts_[p].component.measure) : kInfinity;
  };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sizeOf(a) > sizeOf(b); });
  for (const int p : order) {
    Part& part = parts_[p];
    if (!part.component.closed || part.component.isLayer()) continue;
    if (part.component.hasInside() && !asWound)
      part.turned = (part.component.measure < 0) !=
                    (solidAt(mesh_.centroid(part.component.triangles[0])) >= 0);
    part.solid = true;
  }
}

bool PercolatingParts::anySolid() const {
  return std::any_of(parts_.begin(), parts_.end(), [](const Part& part) { return part.solid; });
}

int PercolatingParts::solidAt(const Vec3& point) const {
  if (!anySolid()) return -1;
  const auto hit = hitTowardNearest(mesh_, *tree_, periods_, point,
                                    [&](int t) { return parts_[partOfTriangle_[t]].solid; });
  const int part = hit ? partOfTriangle_[hit->triangle] : -1;
  return hit && hit->leaves != parts_[part].turned ? part : -1;
}

std::vector<int> PercolatingParts::putBack(RepairedMesh& underRepair) const {
  const int first = underRepair.mesh.triangleCount();
  underRepair.mesh.triangles.conservativeResize(3, first + mesh_.triangleCount());
  underRepair.mesh.triangles.rightCols(mesh_.triangleCount()) = mesh_.triangles;
  underRepair.sourceTriangle.insert(underRepair.sourceTriangle.end(), sourceTriangle_.begin(),
                                    sourceTriangle_.end());
  std::vector<int> triangleOfPart;
  for (const Part& part : parts_) {
    const int shell = part.solid ? labelCount(underRepair.shellOfTriangle) : kOpenSheet;
    triangleOfPart.push_back(first + part.component.triangles[0]);
    for (int i = 0; i < count(part.component.triangles); ++i) {
      auto corners = underRepair.mesh.triangles.col(first + part.component.triangles[i]);
      if (part.turned) std::swap(corners[1], corners[2]);
      if (part.turned != part.component.flips[i]) ++underRepair.repairs.flippedTriangles;
      underRepair.shellOfTriangle.push_back(shell);
    }
  }
  return triangleOfPart;
}

// Each rod is a separate piece. If there is any other solid, such as a slab or a block with holes,
// all solid parts are merged into one piece.
void PercolatingParts::joinPieces(const std::vector<int>& triangleOfPart,
                                  DisjointSets& pieces) const {
  const bool onlyRods = std::all_of(parts_.begin(), parts_.end(), [](const Part& part) {
    return !part.solid ||
           (part.component.hasInside() && (part.component.measure > 0) != part.turned);
  });
  for (int p = 0, firstSolid = -1; p < count(parts_); ++p) {
    for (int i = 1; i < count(parts_[p].component.triangles); ++i)
      pieces.join(triangleOfPart[p], triangleOfPart[p] + i);
    if (onlyRods || !parts_[p].solid) continue;
    if (firstSolid < 0) firstSolid = p;
    pieces.join(triangleOfPart[p], triangleOfPart[firstSolid]);
  }
}

}  // namespace stokeslet
