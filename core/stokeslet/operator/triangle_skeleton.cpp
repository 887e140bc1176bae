#include "stokeslet/operator/triangle_skeleton.h"

#include <cmath>

namespace stokeslet {
namespace {

// The rules that integrate a hat function times the flow from a target `reach` away.
std::vector<const TriangleRule*> rulesForReach(const TriangleMesh& mesh,
                                               const std::vector<int>& triangles, double reach,
                                               double accuracy) {
  std::vector<const TriangleRule*> rules;
  for (const int t : triangles) {
    const Mat3 y = mesh.corners(t);
    const double radius = (y.colwise() - y.rowwise().mean()).colwise().norm().maxCoeff();
    const double rho = (reach + std::hypot(reach, radius)) / radius;
    rules.push_back(
        &triangleRule(static_cast<int>(std::ceil(-std::log(accuracy) / std::log(2 * rho)))));
  }
  return rules;
}

Vectors pointsOfRules(const TriangleMesh& mesh, const std::vector<int>& triangles,
                      const std::vector<const TriangleRule*>& rules) {
  std::vector<Vec3> places;
  for (int i = 0; i < count(triangles); ++i) {
    const Mat3 y = mesh.corners(triangles[i]);
    for (const TriangleRule::Point& p : rules[i]->points)
      places.emplace_back(y.col(0) + p.a * (y.col(1) - y.col(0)) + p.b * (y.col(2) - y.col(0)));
  }
  return toVectors(places);
}

}  // namespace

TriangleSkeleton::TriangleSkeleton(const TriangleMesh& mesh, const std::vector<int>& triangles,
                                   const Extent& extent, double accuracy, double threshold)
    : rules_(rulesForReach(mesh, triangles, extent.reach(), accuracy)),
      candidates_(pointsOfRules(mesh, triangles, rules_)),
      skeleton_(candidates_, extent, threshold),
      byCorner_(3 * count(triangles), skeleton_.basis().cols()) {
  for (Index t = 0, first = 0; t < count(triangles); first += count(rules_[t++]->points)) {
    const double area = mesh.area(triangles[t]);
    for (Index j = 0; j < byCorner_.cols(); ++j) {
      const double* value = &skeleton_.basis()(first, j);
      Vec3 sum = Vec3::Zero();
      for (const TriangleRule::Point& p : rules_[t]->points)
        sum += *value++ * Vec3(p.cornerWeights.data());
      byCorner_.block<3, 1>(3 * t, j) = area * sum;
    }
  }
}

}  // namespace stokeslet
