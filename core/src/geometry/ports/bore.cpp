#include "geometry/ports/bore.h"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/probes.h"
#include "geometry/smooth/chord_points.h"

namespace stokeslet {
namespace {

// Whether a tenth of the area is in triangles longer than 1.5 bore radii, or a tenth of the flow
// resistance is in triangles longer than 2.5.
bool hasLongTriangles(const Surface& surface, const Surface::Shell& shell) {
  const auto samples = sampleBores(surface.mesh(), surface.tree(), shell.triangles);
  int coarse = 0;
  double resistance = 0;
  double ofLong = 0;
  for (const auto& [triangle, radius] : samples) {
    const double length = surface.mesh().longestEdge(triangle) / radius;
    // The limit keeps one sample in a crevice from outweighing all the others.
    const double weight = std::pow(std::min(2 * shell.volume / shell.area / radius, 4.0), 3);
    coarse += length > 1.5 ? 1 : 0;
    resistance += weight;
    ofLong += length > 2.5 ? weight : 0;
  }
  return 10 * coarse > count(samples) || 10 * ofLong > resistance;
}

// Whether points that subdivide flat facets would change the flow rate by more than about 0.1%.
bool hasSplitFacets(const Surface& surface, const Surface::Shell& shell) {
  const SmoothSurface given(extract(surface.mesh(), shell.triangles).mesh);
  const TriangleMesh samples = withoutChordPoints(given, kRounding).mesh;
  if (samples.triangleCount() == given.mesh().triangleCount()) return false;
  const auto volumeOverFacets = [](const SmoothSurface& smooth) {
    double volume = 0;
    for (int t = 0; t < smooth.mesh().triangleCount(); ++t)
      volume += smooth.mesh().area(t) * smooth.meanHeight(t);
    return volume;
  };
  return std::abs(volumeOverFacets(given) - volumeOverFacets(SmoothSurface(samples))) >
         5e-4 * shell.volume;
}

}  // namespace

Bore boreAt(const TriangleTree& walls, const Vec3& place, const Vec3& normal) {
  const double size = walls.bounds().diagonal().norm();
  const auto lengthOf = [&](const Vec3& from, const Vec3& way, double limit) {
    const std::optional<TriangleTree::Hit> hit = walls.firstHit(from, way, limit);
    return hit ? hit->parameter : limit;
  };
  // A curved wall may lie a little behind its facets.
  const TriangleTree::Nearest foot = walls.nearest(place);
  const Vec3 start = foot.point + 1e-9 * size * normal;
  Bore bore{start, lengthOf(start, normal, size) / 2};
  // Seen from the end of a long duct or the side of a wide one, the centre is much nearer than half
  // the distance to the opposite wall.
  for (int halvings = 0; halvings < 30; ++halvings, bore.radius /= 2) {
    bore.center = start + bore.radius * normal;
    const Vec3 aside = walls.nearest(bore.center).point - bore.center;
    if (aside.norm() + lengthOf(bore.center, -aside.normalized(), bore.radius) >= bore.radius)
      break;
  }
  static const Vectors kWays = seedsOnSphere(Vec3::Zero(), 1, 12);
  for (int round = 0; round < 3; ++round) {
    Vec3 pull = Vec3::Zero();
    double nearness = 0;
    for (const auto& way : kWays.colwise()) {
      const double ahead = lengthOf(bore.center, way, 3 * bore.radius);
      const double behind = lengthOf(bore.center, -way, 3 * bore.radius);
      pull += (ahead - behind) * way;
      nearness += 2 / (ahead + behind);
    }
    bore.radius = kPi / 4 * static_cast<double>(kWays.cols()) / nearness;
    const Vec3 step = 0.8 * pull / kWays.cols();
    if (round == 2 || step.norm() < 0.05 * bore.radius) break;
    bore.center += 0.5 * lengthOf(bore.center, step, 2) * step;
  }
  return bore;
}

std::vector<std::pair<int, double>> sampleBores(const TriangleMesh& mesh, const TriangleTree& tree,
                                                const std::vector<int>& triangles) {
  constexpr int kSamples = 100;
  double total = 0;
  for (const int t : triangles) total += mesh.area(t);
  std::vector<std::pair<int, double>> samples;
  double passed = 0.5;
  for (const int t : triangles) {
    passed += kSamples * mesh.area(t) / total;
    if (passed >= count(samples) + 1)
      samples.resize(static_cast<int>(passed),
                     {t, boreAt(tree, mesh.centroid(t), mesh.normal(t)).radius});
  }
  return samples;
}

bool isCoarserThanBore(const Surface& surface) {
  for (int s = 0; s < count(surface.shells()); ++s) {
    const Surface::Shell& shell = surface.shells()[s];
    if (surface.isChannel(s) &&
        (hasLongTriangles(surface, shell) || hasSplitFacets(surface, shell)))
      return true;
  }
  return false;
}

}  // namespace stokeslet
