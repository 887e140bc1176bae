#include "post/interior_samples.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.h"
#include "geometry/periodic/image_queries.h"

namespace stokeslet {
namespace {

// Picks triangles evenly from the list sorted by distance from the centroid. Triangles at equal
// distances are taken together, so that a symmetric body gets symmetric samples.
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

// The pressure in a percolating solid is uniform between its section caps, and jumps at each cap.
// Moves a point to its periodic image between the caps, and returns its distance from them.
double moveBetweenSectionCaps(const Surface& surface, int body, Vec3& point) {
  const Surface::BodyShape& shape = surface.bodies()[body];
  double distance = kInfinity;
  for (int axis = 0; axis < 3; ++axis) {
    if (shape.periodicEdges[axis] == 0) continue;
    const double half = surface.periods()->lengths[axis] / 2;
    const double offset = std::remainder(point[axis] - shape.lowFaces[axis] - half, 2 * half);
    point[axis] = shape.lowFaces[axis] + half + offset;
    distance = std::min(distance, half - std::abs(offset));
  }
  return distance;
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
    if (shape.percolating) {
      const double far = surface.periods()->lengths.maxCoeff();
      across = firstHitOfImages(surface.tree(), *surface.periods(), mesh.centroid(t), inward,
                                1e-9 * far, far)
                   .value_or(TriangleTree::Hit{t, far, 0, true});
    }
    if (const double descent = -inward.dot(wallNormalOf(surface.floor()));
        shape.onPlaneWall && descent > 0) {
      const double way = surface.floor()->signedDistance(mesh.centroid(t)) / descent;
      // A ray that escapes between two curved elements would hit the plane wall outside the body.
      if ((!across || way < across->parameter) &&
          surface.encloses(shell, mesh.centroid(t) + way / 2 * inward))
        across = {t, way, 0, !shape.fluidInside};
    }
    if (!across) continue;
    Vec3 middle = mesh.centroid(t) + across->parameter / 2 * inward;
    double room = across->parameter / 2;
    if (shape.percolating)
      room = std::min(room, moveBetweenSectionCaps(surface, shape.body, middle));
    if (room < 1e-6 * across->parameter) continue;
    // A ray may escape between two curved elements, and then hits the next from the wrong side.
    if (surface.curved() != nullptr && across->leaves == shape.fluidInside) continue;
    middles.push_back(middle);
    // The discretization error of the pressure decays within a few triangle lengths.
    const double enough = std::min(room, 2 * mesh.longestEdge(t));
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
