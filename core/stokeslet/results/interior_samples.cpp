#include "stokeslet/results/interior_samples.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

// Triangles spread through the ranking by distance from the centroid. All that tie are taken
// together, so that a symmetric body gets symmetric samples.
std::vector<int> chooseSampleTriangles(const Surface& surface, const Surface::Shell& shell) {
  constexpr int kWanted = 16;
  constexpr int kMostTies = 256;
  const Vec3 center = surface.bodies()[shell.body].centroid;
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(shell.triangles.size());
  for (const int t : shell.triangles) {
    ranked.emplace_back((surface.mesh().centroid(t) - center).norm(), t);
  }
  std::sort(ranked.begin(), ranked.end());
  const double tie = 1e-9 * ranked.back().first;
  std::vector<int> chosen;
  for (int pick = 1; count(chosen) < kWanted; ++pick) {
    const double goldenFraction = std::fmod(pick * (std::sqrt(5.0) - 1) / 2, 1.0);
    const double distance = ranked[static_cast<int>(goldenFraction * count(ranked))].first;
    auto entry = std::lower_bound(ranked.begin(), ranked.end(), std::pair(distance - tie, 0));
    for (int taken = 0;
         entry != ranked.end() && entry->first <= distance + tie && taken < kMostTies;
         ++entry, ++taken) {
      chosen.push_back(entry->second);
    }
  }
  return chosen;
}

}  // namespace

InteriorSamples::InteriorSamples(const Surface& surface, int shell) {
  const Surface::Shell& shape = surface.shells()[shell];
  const TriangleMesh& mesh = surface.mesh();
  std::vector<Vec3> middles;
  std::vector<double> clearances;
  for (const int t : chooseSampleTriangles(surface, shape)) {
    const Vec3 inward = (shape.fluidInside ? 1 : -1) * mesh.normal(t);
    auto across = surface.tree().firstHit(mesh.centroid(t), inward, kInfinity, t);
    if (const double descent = -inward.dot(upFrom(surface.floor())); shape.onFloor && descent > 0) {
      const double way = surface.floor()->signedDistance(mesh.centroid(t)) / descent;
      // A ray that slips out between two curved cells would meet the floor outside.
      if ((!across || way < across->parameter) &&
          surface.encloses(shell, mesh.centroid(t) + way / 2 * inward))
        across = {t, way, 0, !shape.fluidInside};
    }
    if (!across) continue;
    const Vec3 middle = mesh.centroid(t) + across->parameter / 2 * inward;
    // A ray may slip out between two curved cells, and then meets the next from the other side.
    if (surface.curved() != nullptr && across->leaves == shape.fluidInside) continue;
    middles.push_back(middle);
    // The mesh's error in the pressure dies away within a few triangles.
    const double enough = std::min(across->parameter / 2, 2 * mesh.longestEdge(t));
    clearances.push_back(std::min(enough, surface.nearest(middle, enough).distance));
  }
  points = toVectors(middles);
  depths = Eigen::Map<Eigen::VectorXd>(clearances.data(), count(clearances));
  if (depths.isZero(0)) {
    throw InputError(message("Body ", shape.body, " is closed but has no inside near ",
                             describe(mesh.centroid(shape.triangles.front())),
                             ". Give a flat body as a single sheet."));
  }
  weights = depths.cwiseAbs2() / depths.squaredNorm();
}

}  // namespace stokeslet
