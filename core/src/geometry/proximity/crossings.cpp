#include "geometry/proximity/crossings.h"

#include <algorithm>

#include "base/parallel.h"
#include "geometry/mesh/edges.h"

namespace stokeslet {
namespace {

// Whether two curved elements intersect, given that these two triangles of their lattices do.
bool cellsCross(const Surface& surface, int first, int second) {
  if (surface.bodyOfTriangle()[first] == surface.bodyOfTriangle()[second]) return false;
  for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
    const int shell = surface.shellOfTriangle()[other];
    if (shell == kOpenSheet) return true;
    for (const int point : surface.mesh().triangles.col(own)) {
      if (surface.encloses(shell, surface.mesh().points.col(point)) !=
          surface.shells()[shell].fluidInside)
        return true;
    }
  }
  return false;
}

// Finds where a triangle's edges pierce another triangle, or where it lies on one. A crossing with
// another body takes priority.
Crossing findCrossing(const Surface& surface, const Edges& edges, int t, double slack) {
  const TriangleMesh& mesh = surface.mesh();
  Crossing contact{t};
  const auto shoot = [&](const Vec3& from, const Vec3& to, const auto& isOwn) {
    const Vec3 reach = slack * (to - from).normalized();
    const Vec3 ray = to - from + 2 * reach;
    for (const TriangleTree::Hit& hit : surface.tree().hits(from - reach, ray, 1)) {
      if (surface.curved() != nullptr && !cellsCross(surface, t, hit.triangle)) continue;
      const bool foreign = surface.bodyOfTriangle()[hit.triangle] != surface.bodyOfTriangle()[t];
      if (foreign || (contact.other < 0 && !isOwn(hit)))
        contact = {t, hit.triangle, from - reach + hit.parameter * ray};
    }
  };
  for (int k = 0; k < 3; ++k) {
    const Edges::Use& use = edges[edges.at(t, k)][0];
    if (use.triangle != t) continue;
    shoot(mesh.points.col(use.low), mesh.points.col(use.high), [&](const TriangleTree::Hit& hit) {
      const auto corners = mesh.triangles.col(hit.triangle).array();
      // Rounding error can tilt coplanar neighbours so that they cross each other's edges.
      const Vec3 normal = mesh.normal(hit.triangle);
      const auto height = [&](int i) {
        return std::abs(normal.dot(mesh.points.col(i) - mesh.centroid(hit.triangle)));
      };
      return (corners == use.low).any() || (corners == use.high).any() ||
             std::min(height(use.low), height(use.high)) < 1e-5 * mesh.longestEdge(t);
    });
  }
  shoot(mesh.centroid(t) - slack * mesh.normal(t), mesh.centroid(t) + slack * mesh.normal(t),
        [&](const TriangleTree::Hit& hit) { return hit.triangle == t || hit.margin < 1e-3; });
  return contact;
}

}  // namespace

double touchingDistance(const Surface& surface) {
  const Box& bounds = surface.tree().bounds();
  return 1e-10 * surface.size() +
         8 * kRounding * bounds.min().cwiseAbs().cwiseMax(bounds.max().cwiseAbs()).maxCoeff();
}

std::vector<Crossing> findCrossings(const Surface& surface, const Ranks& ranks) {
  // The self-intersections of a curved body were already searched for on its flat mesh.
  if (surface.curved() != nullptr && surface.bodyCount() == 1) return {};
  const double slack = touchingDistance(surface);
  const Edges edges(surface.mesh().triangles);
  Eigen::VectorXd touching = Eigen::VectorXd::Zero(surface.mesh().triangleCount());
  parallelRanges(touching.size(), 256, [&](Index begin, Index end) {
    for (Index t = begin; t < end && ranks.takes(begin / 256); ++t)
      touching[t] = findCrossing(surface, edges, static_cast<int>(t), slack).other < 0 ? 0 : 1;
  });
  ranks.sum(touching.data(), touching.size());
  std::vector<Crossing> crossings;
  for (int t = 0; t < touching.size(); ++t) {
    if (touching[t] != 0) crossings.push_back(findCrossing(surface, edges, t, slack));
  }
  return crossings;
}

std::vector<Crossing> findImageCrossings(const Surface& surface) {
  if (!surface.periods()) return {};
  const TriangleMesh& mesh = surface.mesh();
  const double slack = touchingDistance(surface);
  const auto mayJoin = [&](int t) {
    const int shell = surface.shellOfTriangle()[t];
    return shell == kOpenSheet || surface.shells()[shell].percolating;
  };
  std::vector<Crossing> found(mesh.triangleCount());
  parallelRanges(count(found), 256, [&](Index begin, Index end) {
    for (int t = static_cast<int>(begin); t < end; ++t) {
      const Mat3 y = mesh.corners(t);
      const int body = surface.bodyOfTriangle()[t];
      surface.forEachImage(widened(boundsOf(y), slack), [&](const Vec3& shift) {
        for (int k = 0; k < 4 && !shift.isZero(0); ++k) {
          const Vec3 from =
              k < 3 ? Vec3(y.col(k)) : Vec3(mesh.centroid(t) - slack * mesh.normal(t));
          const Vec3 ray =
              k < 3 ? Vec3(y.col((k + 1) % 3) - from) : Vec3(2 * slack * mesh.normal(t));
          for (const TriangleTree::Hit& hit : surface.tree().hits(from - shift, ray, 1)) {
            if (surface.bodyOfTriangle()[hit.triangle] != body || !mayJoin(t) ||
                !mayJoin(hit.triangle) || surface.bodies()[body].isApartFromImage(shift))
              found[t] = {t, hit.triangle, from + hit.parameter * ray, shift};
          }
        }
      });
    }
  });
  const auto isNone = [](const Crossing& crossing) { return crossing.other < 0; };
  found.erase(std::remove_if(found.begin(), found.end(), isNone), found.end());
  return found;
}

}  // namespace stokeslet
