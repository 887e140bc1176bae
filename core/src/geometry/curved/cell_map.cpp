#include "geometry/curved/cell_map.h"

#include <algorithm>
#include <array>

#include "base/cell_points.h"

namespace stokeslet {
namespace {

CellPolynomial fitWithMeasure(CellForm form, const Vectors& points) {
  const CellPoints& lattice = CellPoints::lattice(form);
  CellPolynomial fitted{form, Eigen::Matrix4Xd::Zero(4, form.size())};
  fitted.coefficients.topRows<3>() = lattice.coefficientsOf(points);
  Eigen::MatrixXd measures(1, form.size());
  for (int i = 0; i < form.size(); ++i) {
    const CellPolynomial::Jet jet = fitted.at(lattice.places().col(i));
    measures(i) = jet.col(1).head<3>().cross(jet.col(2).head<3>()).norm();
  }
  fitted.coefficients.row(3) = lattice.coefficientsOf(measures);
  return fitted;
}

// Whether the corners are coplanar, and all the lattice points are linear or bilinear
// interpolations of them.
bool isFlatCell(CellForm form, const Vectors& points, const Eigen::Matrix<double, 3, 4>& corners,
                double rounding) {
  const Vec3 normal =
      (corners.col(2) - corners.col(0)).cross(corners.col(3) - corners.col(1)).normalized();
  if (std::abs(normal.dot(corners.col(1) - corners.col(0))) > rounding) return false;
  const Places& places = CellPoints::lattice(form).places();
  for (int i = 0; i < form.size(); ++i) {
    if ((corners * form.blendAt(places.col(i)) - points.col(i)).norm() > rounding) return false;
  }
  return true;
}

// A Gauss-Newton step: the reference coordinates of the nearest point if the map is linearized at
// `foot`, constrained to the reference element.
Vec2 stepOnTangents(CellForm form, const CellMap::Foot& foot) {
  const Vec3 a = foot.tangents.col(0);
  const Vec3 b = foot.tangents.col(1);
  const Vec3 area = a.cross(b);
  Vec2 best = foot.place + Vec2(foot.offset.cross(b).dot(area), a.cross(foot.offset).dot(area)) /
                               area.squaredNorm();
  if ((form.blendAt(best).array() >= 0).all()) return best;
  best = foot.place;
  double least = kInfinity;
  for (int k = 0; k < form.corners; ++k) {
    const Vec2 start = form.outline().col(k);
    const Vec2 side = form.outline().col((k + 1) % form.corners) - start;
    const Vec3 along = foot.tangents * side;
    const Vec3 rest = foot.offset - foot.tangents * (start - foot.place);
    const double t = std::clamp(rest.dot(along) / along.squaredNorm(), 0.0, 1.0);
    const double distance2 = (rest - t * along).squaredNorm();
    if (!(distance2 < least)) continue;
    least = distance2;
    best = start + t * side;
  }
  return best;
}

}  // namespace

CellMap::CellMap(CellForm form, const Vectors& points) : origin_(points.rowwise().mean()) {
  const Vectors local = points.colwise() - origin_;
  Eigen::Matrix<double, 3, 4> corners;
  for (int k = 0; k < 4; ++k)
    corners.col(k) = local.col(form.cornerPoint(std::min(k, form.corners - 1)));
  if (isFlatCell(form, local, corners, 16 * kRounding * points.cwiseAbs().maxCoeff())) {
    if (!form.isTriangle()) corners.col(2).swap(corners.col(3));
    polynomial_ = fitWithMeasure({form.corners, 1}, corners.leftCols(form.corners));
  } else {
    polynomial_ = fitWithMeasure(form, local);
  }
  measure(form, local);
}

void CellMap::measure(CellForm lattice, const Vectors& points) {
  const Foot center = footAt(Vec2::Zero(), origin_);
  Vec3 longest = center.tangents.col(0);
  for (const Vec2& way : {Vec2(0, 1), Vec2(form().isTriangle() ? -1 : 0, 1)}) {
    if ((center.tangents * way).norm() > longest.norm()) longest = center.tangents * way;
  }
  reach_ = longest.norm();
  halfWidth_ = center.tangents.col(0).cross(center.tangents.col(1)).norm() / reach_;
  axes_.row(0) = longest / reach_;
  axes_.row(2) = center.normal();
  axes_.row(1) = axes_.row(2).cross(axes_.row(0));
  Vec3 bulge = Vec3::Zero();
  for (int j = 0, term = 0; j <= form().degree; ++j) {
    for (int i = 0; i < form().rowLength(j); ++i) {
      bulge += (i + j) * (i + j - 1) / (2.0 * lattice.degree * lattice.degree) *
               (axes_ * polynomial_.coefficients.col(term++).head<3>()).cwiseAbs();
    }
  }
  sag_ = bulge.norm();
  smoothness_ = smoothnessAlong(-1);
  for (int k = -1; k < form().corners; ++k) {
    const auto t = (k < 0 ? center : footAt(form().outline().col(k), origin_)).tangents;
    const double slanted = form().isTriangle() ? (t.col(1) - t.col(0)).norm() : 0;
    speeds_ = speeds_.cwiseMax(Vec2(t.col(0).norm(), std::max(t.col(1).norm(), slanted)));
  }
  const Box box = boundsOf(axes_.lazyProduct(points));
  middle_ = box.center();
  halfWidths_ = box.sizes() / 2 + bulge;
}

CellMap::Foot CellMap::footAt(const Vec2& place, const Vec3& point) const {
  const CellPolynomial::Jet jet = polynomial_.at(place);
  return {place, point - origin_ - jet.col(0).head<3>(), jet.topRightCorner<3, 2>()};
}

CellMap::Foot CellMap::nearest(const Vec3& point, double precision) const {
  Foot foot = footAt(Vec2::Zero(), point);
  double stride = 1;
  for (int attempt = 0; attempt < 40; ++attempt) {
    const Vec2 step = stride * (stepOnTangents(form(), foot) - foot.place);
    const double distance = foot.offset.norm();
    if (!((foot.tangents * step).norm() > precision * distance + 4 * kRounding * reach_)) break;
    const Foot next = footAt(foot.place + step, point);
    // Far from a convex element, the full step overshoots.
    if (next.offset.norm() < distance) {
      foot = next;
    } else {
      stride /= 2;
    }
  }
  return foot;
}

double CellMap::smoothnessAlong(int axis) const {
  const Eigen::Matrix4Xd& c = polynomial_.coefficients;
  const Vec3 sizes(c.col(1).head<3>().norm(), c.col(form().rowStart(1)).head<3>().norm(), c(3, 0));
  // The relative changes of the two tangents and the Jacobian, by powers of the reference distance.
  Eigen::Matrix<double, 3, 2 * kHighestOrder + 1> changes;
  changes.setZero();
  const auto add = [&](int which, int i, int j, double size) {
    if (i < 0 || j < 0 || (i > 0 && axis == 1) || (j > 0 && axis == 0)) return;
    changes(which, i + j) = std::max(changes(which, i + j), size / sizes[which]);
  };
  for (int j = 0, term = 0; j <= form().degree; ++j) {
    for (int i = 0; i < form().rowLength(j); ++i, ++term) {
      const double size = c.col(term).head<3>().norm();
      add(0, i - 1, j, i * size);
      add(1, i, j - 1, j * size);
      add(2, i, j, std::abs(c(3, term)));
    }
  }
  double least = 100;
  double scale = 1;  // `least` raised to `power`
  for (int power = 1; power <= 2 * form().degree; ++power) {
    scale *= least;
    const double change = changes.col(power).maxCoeff();
    if (!(change * scale > 1)) continue;
    least = std::pow(change, -1.0 / power);
    scale = 1 / change;
  }
  return least;
}

}  // namespace stokeslet
