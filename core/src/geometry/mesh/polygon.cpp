#include "geometry/mesh/polygon.h"

#include <algorithm>

namespace stokeslet {
namespace {

class EarClipper {
 public:
  EarClipper(const Vectors& points, const std::vector<int>& loop) : points_(points), loop_(loop) {
    for (int i = 1; i + 1 < count(loop); ++i) normal_ += side(loop[0], loop[i], loop[i + 1]);
  }

  Eigen::Vector3i ear(int i) const {
    const int n = count(loop_);
    return {loop_[(i + n - 1) % n], loop_[i], loop_[(i + 1) % n]};
  }

  // A polygon with no area has no ear, and then any corner will do.
  int bestEar() const {
    std::vector<int> blockers;
    std::vector<int> convex;
    for (int i = 0; i < count(loop_); ++i) {
      const Eigen::Vector3i e = ear(i);
      if (turn(e[0], e[1], e[2]) > 0) {
        convex.push_back(i);
      } else {
        blockers.push_back(e[1]);
      }
    }
    int best = 0;
    double shortest = kInfinity;
    for (const int i : convex) {
      const Eigen::Vector3i e = ear(i);
      const double diagonal = (points_.col(e[0]) - points_.col(e[2])).norm();
      // The margin keeps rounding from choosing between the equal diagonals of a rectangle.
      if (diagonal < (1 - 1e-5) * shortest &&
          std::none_of(blockers.begin(), blockers.end(), [&](int p) { return holds(e, p); })) {
        best = i;
        shortest = diagonal;
      }
    }
    return best;
  }

 private:
  Vec3 side(int a, int b, int c) const {
    return (points_.col(b) - points_.col(a)).cross(points_.col(c) - points_.col(a));
  }

  // 1 for a left turn, −1 for a right turn, 0 for a straight line.
  int turn(int a, int b, int c) const {
    const double area = side(a, b, c).dot(normal_);
    const double straight = 1e-9 * normal_.norm() * (points_.col(c) - points_.col(a)).squaredNorm();
    return static_cast<int>(area > straight) - static_cast<int>(area < -straight);
  }

  bool holds(const Eigen::Vector3i& triangle, int point) const {
    for (int k = 0; k < 3; ++k) {
      if (points_.col(triangle[k]) == points_.col(point)) return false;
      if (turn(triangle[k], triangle[(k + 1) % 3], point) < 0) return false;
    }
    return true;
  }

  const Vectors& points_;
  const std::vector<int>& loop_;
  Vec3 normal_ = Vec3::Zero();
};

}  // namespace

std::vector<Eigen::Vector3i> triangulatePolygon(const Vectors& points, std::vector<int> loop) {
  std::vector<Eigen::Vector3i> triangles;
  const EarClipper clipper(points, loop);
  while (loop.size() > 3) {
    const int corner = clipper.bestEar();
    triangles.push_back(clipper.ear(corner));
    loop.erase(loop.begin() + corner);
  }
  if (loop.size() == 3) triangles.emplace_back(loop[0], loop[1], loop[2]);
  return triangles;
}

}  // namespace stokeslet
