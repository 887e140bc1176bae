#include "geometry/shapes/arrow.h"

#include <cmath>

namespace stokeslet {

TriangleMesh makeArrow(const Vec3& start, const Vec3& vector, int heads) {
  constexpr int kRound = 24;
  constexpr double kShaft = 0.02;
  constexpr double kHead = 0.15;
  // Each ring's position along the arrow, and its radius.
  std::vector<Eigen::Vector2d> rings{{0, 0}, {0, kShaft}};
  for (int head = heads; head > 0; --head)
    rings.insert(rings.end(), {{1 - head * kHead, kShaft}, {1 - head * kHead, 3 * kShaft}});
  rings.emplace_back(1, 0);

  const Vec3 across = vector.norm() * vector.unitOrthogonal();
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  for (int ring = 0; ring < count(rings); ++ring) {
    for (int k = 0; k < kRound; ++k) {
      const Eigen::AngleAxisd rotation(2 * kPi * k / kRound, vector.normalized());
      points.emplace_back(start + rings[ring][0] * vector + rings[ring][1] * (rotation * across));
      const int here = ring * kRound + k;
      const int next = ring * kRound + (k + 1) % kRound;
      if (ring > 1) triangles.emplace_back(here - kRound, next - kRound, here);
      if (ring > 0 && ring + 1 < count(rings)) triangles.emplace_back(next - kRound, next, here);
    }
  }
  return makeMesh(points, triangles);
}

}  // namespace stokeslet
