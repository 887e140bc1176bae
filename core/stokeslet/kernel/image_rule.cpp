#include "stokeslet/kernel/image_rule.h"

#include <algorithm>

namespace stokeslet {

double squaredSplitDistance(const QuadratureTable& ladder) {
  return ladder.isFixed() ? 0 : std::max(4.0, ladder.entries().back().squaredDistance);
}

void splitRule(const Vec3& side1, const Vec3& side2, const Eigen::Ref<const Vectors>& mirrored,
               const KernelSettings& settings, TriangleRule& rule) {
  struct Part {
    Eigen::Matrix<double, 2, 3> corners;  // as multiples of the two sides
    double share;
  };
  const auto sides = (Eigen::Matrix<double, 3, 2>() << side1, side2).finished();
  const QuadratureTable& ladder = settings.imageLadder;
  rule.points.clear();
  for (std::vector<Part> open{{(Eigen::Matrix<double, 2, 3>() << 0, 1, 0, 0, 0, 1).finished(), 1}};
       !open.empty();) {
    Part part = open.back();
    open.pop_back();
    const Mat3 y = sides * part.corners;
    const Vec3 centroid = y.rowwise().mean();
    Index far = 0;
    const double radius2 = (y.colwise() - centroid).colwise().squaredNorm().maxCoeff(&far);
    const double distance2 = ((mirrored.colwise() - centroid).colwise().squaredNorm().minCoeff() +
                              settings.epsilon * settings.epsilon) /
                             radius2;
    if (distance2 < squaredSplitDistance(ladder) && part.share > 1e-24) {
      // The longest edge always ends at the furthest corner.
      const auto reach = [&](Index k) { return (y.col((far + k) % 3) - y.col(far)).squaredNorm(); };
      const Index other = (far + (reach(1) > reach(2) ? 1 : 2)) % 3;
      const Eigen::Vector2d middle = (part.corners.col(far) + part.corners.col(other)) / 2;
      part.share /= 2;
      for (const Index end : {far, other}) open.emplace_back(part).corners.col(end) = middle;
      continue;
    }
    const auto holds = [&](const QuadratureTable::Entry& entry) {
      return entry.squaredDistance <= distance2;
    };
    const auto entry = std::find_if(ladder.entries().begin(), ladder.entries().end() - 1, holds);
    for (const TriangleRule::Point& p : entry->rule->points) {
      const Eigen::Vector2d place = part.corners * Vec3(1 - p.a - p.b, p.a, p.b);
      rule.points.push_back({place[0], place[1], part.share * p.weight});
    }
  }
}

}  // namespace stokeslet
