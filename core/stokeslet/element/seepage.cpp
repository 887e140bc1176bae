#include "stokeslet/element/seepage.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/mesh/touches.h"

namespace stokeslet {
namespace {

// From a node to the nearest place on what its part touches, if that is within reach.
std::optional<Vec3> wayAcrossGap(const Surface& surface, int triangle, const Vec3& node,
                                 double reach) {
  const Touches& touches = surface.touches();
  std::optional<Vec3> way;
  if (touches.joins(surface, triangle, kFloor) && surface.floor()->signedDistance(node) < reach) {
    way = surface.floor()->projection(node) - node;
    reach = way->norm();
  }
  const Surface::Foot foot = surface.nearest(
      node, reach, [&](int other) { return touches.joins(surface, triangle, other); });
  return foot.triangle >= 0 ? foot.point - node : way;
}

}  // namespace

Seepage::Seepage(const Element& element) {
  const Surface& surface = element.surface();
  if (surface.touches().sites().empty()) return;
  const double kNarrow = getenv("TH") ? atof(getenv("TH")) : 0.3;
  const double kBeta = getenv("BE") ? atof(getenv("BE")) : 1;
  const Vectors normals = element.weighNormals();
  const Cells& cells = element.cells();
  for (int cell = 0; cell < cells.size(); ++cell) {
    const int t = surface.firstTriangleOf(cell);
    for (int shape = cells.firstShape(cell); shape < cells.firstShape(cell + 1); ++shape) {
      const int node = element.nodeOfShape()[shape];
      const double spacing = std::sqrt(element.weights()[node]);
      const std::optional<Vec3> way =
          wayAcrossGap(surface, t, element.nodes().col(node), kNarrow * spacing);
      if (!way) continue;
      const double gap = way->norm() / spacing;
      double facing = gap < 1e-3 ? 1 : way->normalized().dot(normals.col(shape).normalized());
      if (surface.shellOfTriangle()[t] == kOpenSheet) facing = std::abs(facing);
      // A wedge of more than 45° is no film.
      const double film = std::clamp((facing - 0.7) / 0.2, 0.0, 1.0);
      if (film == 0) continue;
      // What a film lets through goes as the cube of its width.
      leaks_.try_emplace(node, Leak{cell, 0}).first->second.mobility +=
          kBeta * film * (std::pow(kNarrow, 3) - std::pow(gap, 3)) * element.shapeAreas()[shape] /
          spacing;
    }
  }
}

void Seepage::add(const int* targetNodes, int used, const ColumnSet& columns,
                  BlockRow& blocks) const {
  for (int lane = 0; lane < used && !leaks_.empty(); ++lane) {
    const auto found = leaks_.find(targetNodes[lane]);
    if (found == leaks_.end()) continue;
    const Leak& leak = found->second;
    const auto isItsOwn = [&](const TriangleColumns& own) { return own.triangle == leak.cell; };
    if (std::none_of(columns.triangles.begin(), columns.triangles.end(), isItsOwn) &&
        std::find(columns.cells.begin(), columns.cells.end(), leak.cell) == columns.cells.end())
      continue;
    const auto column = std::find(columns.nodes.begin(), columns.nodes.end(), found->first);
    BlockTile& tile = blocks.symmetric[column - columns.nodes.begin()];
    for (const int diagonal : {0, 1, 2}) tile[diagonal * kLanes + lane] += leak.mobility;
  }
}

}  // namespace stokeslet
