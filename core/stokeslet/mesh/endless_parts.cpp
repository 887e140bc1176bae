#include "stokeslet/mesh/endless_parts.h"

#include <algorithm>
#include <numeric>

#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/image_queries.h"
#include "stokeslet/mesh/shells.h"

namespace stokeslet {

EndlessParts::EndlessParts(RepairedMesh& draft, const Periods& periods, FluidSide side,
                           bool asWound)
    : periods_(periods), mesh_{draft.mesh.points, Triangles(3, draft.mesh.triangleCount())} {
  const Edges edges(draft.mesh.triangles);
  std::vector<bool> taken(draft.mesh.triangleCount());
  for (Strand& strand : findStrands(draft.mesh, edges, {draft.mesh, edges, periods}, periods)) {
    for (int i = 0; i < count(strand.triangles); ++i) {
      const int t = std::exchange(strand.triangles[i], count(sourceTriangle_));
      auto corners = mesh_.triangles.col(strand.triangles[i]);
      corners = draft.mesh.triangles.col(t);
      if (strand.flips[i]) std::swap(corners[1], corners[2]);
      sourceTriangle_.push_back(draft.sourceTriangle[t]);
      partOfTriangle_.push_back(count(parts_));
      taken[t] = true;
    }
    parts_.push_back({std::move(strand)});
  }
  mesh_.triangles.conservativeResize(3, count(sourceTriangle_));
  dropTriangles(draft, taken);
  if (parts_.empty()) return;
  tree_.emplace(mesh_);
  pairLayers(side);
  faceByNesting(asWound);
  for (Part& part : parts_) part.turned = part.solid && part.turned != (side == FluidSide::Inside);
}

void EndlessParts::pairLayers(FluidSide side) {
  std::vector<std::pair<double, int>> layers;
  Vec3 up = Vec3::Zero();
  const auto faces = [&](int part) { return parts_[part].strand.across.dot(up) > 0 ? 1 : -1; };
  for (int p = 0; p < count(parts_); ++p) {
    if (!parts_[p].strand.isLayer()) continue;
    if (layers.empty()) up = parts_[p].strand.across;
    layers.emplace_back(faces(p) * parts_[p].strand.measure, p);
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

// A tube in a solid is a bore through it.
void EndlessParts::faceByNesting(bool asWound) {
  std::vector<int> order(parts_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto sizeOf = [&](int p) {
    return parts_[p].strand.hasInside() ? std::abs(parts_[p].strand.measure) : kInfinity;
  };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sizeOf(a) > sizeOf(b); });
  for (const int p : order) {
    Part& part = parts_[p];
    if (!part.strand.closed || part.strand.isLayer()) continue;
    if (part.strand.hasInside() && !asWound)
      part.turned =
          (part.strand.measure < 0) != (solidAt(mesh_.centroid(part.strand.triangles[0])) >= 0);
    part.solid = true;
  }
}

bool EndlessParts::anySolid() const {
  return std::any_of(parts_.begin(), parts_.end(), [](const Part& part) { return part.solid; });
}

int EndlessParts::solidAt(const Vec3& point) const {
  if (!anySolid()) return -1;
  const auto hit = hitTowardNearest(mesh_, *tree_, periods_, point,
                                    [&](int t) { return parts_[partOfTriangle_[t]].solid; });
  const int part = hit ? partOfTriangle_[hit->triangle] : -1;
  return hit && hit->leaves != parts_[part].turned ? part : -1;
}

std::vector<int> EndlessParts::putBack(RepairedMesh& draft) const {
  const int first = draft.mesh.triangleCount();
  draft.mesh.triangles.conservativeResize(3, first + mesh_.triangleCount());
  draft.mesh.triangles.rightCols(mesh_.triangleCount()) = mesh_.triangles;
  draft.sourceTriangle.insert(draft.sourceTriangle.end(), sourceTriangle_.begin(),
                              sourceTriangle_.end());
  std::vector<int> triangleOfPart;
  for (const Part& part : parts_) {
    const int shell = part.solid ? labelCount(draft.shellOfTriangle) : kOpenSheet;
    triangleOfPart.push_back(first + part.strand.triangles[0]);
    for (int i = 0; i < count(part.strand.triangles); ++i) {
      auto corners = draft.mesh.triangles.col(first + part.strand.triangles[i]);
      if (part.turned) std::swap(corners[1], corners[2]);
      if (part.turned != part.strand.flips[i]) ++draft.repairs.flippedTriangles;
      draft.shellOfTriangle.push_back(shell);
    }
  }
  return triangleOfPart;
}

// Rods are pieces of their own. Where there is any other solid, such as a slab or a bored block,
// its surfaces are not told apart from theirs.
void EndlessParts::joinPieces(const std::vector<int>& triangleOfPart, DisjointSets& pieces) const {
  const bool onlyRods = std::all_of(parts_.begin(), parts_.end(), [](const Part& part) {
    return !part.solid || (part.strand.hasInside() && (part.strand.measure > 0) != part.turned);
  });
  for (int p = 0, firstSolid = -1; p < count(parts_); ++p) {
    for (int i = 1; i < count(parts_[p].strand.triangles); ++i)
      pieces.join(triangleOfPart[p], triangleOfPart[p] + i);
    if (onlyRods || !parts_[p].solid) continue;
    if (firstSolid < 0) firstSolid = p;
    pieces.join(triangleOfPart[p], triangleOfPart[firstSolid]);
  }
}

}  // namespace stokeslet
