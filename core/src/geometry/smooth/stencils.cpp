#include "geometry/smooth/stencils.h"

#include <algorithm>
#include <cmath>

#include "base/disjoint_sets.h"

namespace stokeslet {

Stencils::Stencils(const TriangleMesh& mesh, const Features& features)
    : mesh_(mesh),
      features_(features),
      corners_(features.fanOfCorner.data(), count(features.fanOfCorner),
               labelCount(features.fanOfCorner)) {}

void Stencils::findFans(int fan, std::vector<int>& fans) const {
  thread_local std::vector<char> taken;
  taken.resize(std::max(count(taken), fanCount()));
  const auto addRound = [&](int center) {
    for (const int corner : corners_.of(center)) {
      for (const int step : {1, 2}) {
        const int other = features_.fanOfCorner[corner - corner % 3 + (corner + step) % 3];
        if (taken[other] == 0) fans.push_back(other);
        taken[other] = 1;
      }
    }
  };
  fans.assign(1, fan);
  taken[fan] = 1;
  addRound(fan);
  // Skip points of very high valence: the centre of a fan of slivers would add its whole perimeter.
  constexpr int kMostCorners = 24;
  for (int i = 1, ring = count(fans); i < ring; ++i) {
    if (corners_.of(fans[i]).size() <= kMostCorners) addRound(fans[i]);
  }
  for (const int found : fans) taken[found] = 0;
}

void Stencils::gather(int fan, Stencil& stencil) const {
  findFans(fan, stencil.fans);
  Vec3 normal = Vec3::Zero();
  for (const int corner : corners_.of(fan)) normal += mesh_.areaVector(corner / 3);
  if (normal.isZero(0)) normal = mesh_.areaVector(corners_.of(fan)[0] / 3);
  normal.normalize();
  const Vec3 first = normal.unitOrthogonal();
  stencil.toLocal << first.transpose(), normal.cross(first).transpose(), normal.transpose();

  stencil.points.clear();
  stencil.places.clear();
  Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
  for (const int other : stencil.fans) {
    stencil.points.push_back(pointOf(other));
    stencil.places.emplace_back(stencil.toLocal * (mesh_.points.col(stencil.points.back()) -
                                                   mesh_.points.col(stencil.points.front())));
    spread += stencil.places.back().head<2>() * stencil.places.back().head<2>().transpose();
  }
  spread /= 1.3 * count(stencil.fans);
  spread.diagonal().array() += 1e-14 * spread.trace();
  // Whiten the tangential coordinates with the inverse Cholesky factor of `spread`.
  const double shear = spread(0, 1) / spread(0, 0);
  const double across = std::sqrt(spread(1, 1) - shear * spread(0, 1));
  Mat3 evening;
  evening << 1 / std::sqrt(spread(0, 0)), 0, 0, -shear / across, 1 / across, 0, 0, 0, 1;
  stencil.toLocal = evening * stencil.toLocal;
  for (Vec3& place : stencil.places) place = evening * place;
}

}  // namespace stokeslet
