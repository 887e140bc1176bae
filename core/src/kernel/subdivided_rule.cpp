#include "kernel/subdivided_rule.h"

#include <algorithm>

namespace stokeslet {

void subdivideRule(const double* triangle, int stride, const PointTile& mirrored, int lanes,
                   const KernelSettings& settings, TriangleRule& rule) {
  struct Part {
    Eigen::Matrix<double, 2, 3> corners;  // as multiples of the two sides
    double areaFraction;
  };
  Eigen::Matrix<double, 3, 2> sides;
  for (int i = 0; i < sides.size(); ++i) sides(i) = triangle[(frame::kSide1 + i) * stride];
  const QuadratureTable& table = settings.imageQuadrature;
  rule.points.clear();
  for (std::vector<Part> pending{
           {(Eigen::Matrix<double, 2, 3>() << 0, 1, 0, 0, 0, 1).finished(), 1}};
       !pending.empty();) {
    Part part = pending.back();
    pending.pop_back();
    const Mat3 y = sides * part.corners;
    const Vec3 centroid = y.rowwise().mean();
    Index far = 0;
    const double radius2 = (y.colwise() - centroid).colwise().squaredNorm().maxCoeff(&far);
    double nearest2 = kInfinity;
    for (int lane = 0; lane < lanes; ++lane)
      nearest2 = std::min(nearest2, (pointInLane(mirrored, lane) - centroid).squaredNorm());
    const double distance2 = (nearest2 + settings.epsilon * settings.epsilon) / radius2;
    if (distance2 < squaredSubdivisionDistance(table) && part.areaFraction > 1e-24) {
      // The longest edge always ends at the furthest corner.
      const auto edgeLength2 = [&](Index k) {
        return (y.col((far + k) % 3) - y.col(far)).squaredNorm();
      };
      const Index other = (far + (edgeLength2(1) > edgeLength2(2) ? 1 : 2)) % 3;
      const Eigen::Vector2d middle = (part.corners.col(far) + part.corners.col(other)) / 2;
      part.areaFraction /= 2;
      for (const Index end : {far, other}) pending.emplace_back(part).corners.col(end) = middle;
      continue;
    }
    const auto holds = [&](const QuadratureTable::Entry& entry) {
      return entry.squaredDistance <= distance2;
    };
    const auto entry = std::find_if(table.entries().begin(), table.entries().end() - 1, holds);
    for (const TriangleRule::Point& p : entry->rule->points) {
      const Eigen::Vector2d point = part.corners * Vec3(1 - p.a - p.b, p.a, p.b);
      rule.points.push_back({point[0], point[1], part.areaFraction * p.weight});
    }
  }
}

}  // namespace stokeslet
