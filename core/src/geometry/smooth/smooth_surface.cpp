#include "geometry/smooth/smooth_surface.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "geometry/smooth/long_edges.h"
#include "geometry/smooth/stencils.h"

namespace stokeslet {
namespace {

// A slope limiter (monotonized central): the mean where the values at both ends of an edge are
// similar, and 0 where one is 0 or they differ in sign.
double agreed(double a, double b) {
  if (a * b <= 0) return 0;
  return std::copysign(std::min({std::abs(a + b) / 2, 2 * std::abs(a), 2 * std::abs(b)}), a);
}

// The height of a circular arc over its chord, given the sine of the angle between them.
double arcHeight(double chord, double sine) {
  return chord / 2 * sine / (1 + std::sqrt(std::max(0.0, 1 - sine * sine)));
}

Mat3 slopeOn(const Stencil& stencil, const Vectors& field, int focus) {
  SmallFit<5, 3, 2> fit;
  for (int i = 1; i < count(stencil.points); ++i) {
    const double x = stencil.places[i].x();
    const double y = stencil.places[i].y();
    fit.add({x, y, x * x, x * y, y * y},
            field.col(stencil.points[i]) - field.col(stencil.points[0]),
            std::pow(0.1 + x * x + y * y, -focus));
  }
  return fit.solve(1e-6).topRows<2>().transpose() * stencil.toLocal.topRows<2>();
}

}  // namespace

// The angle between the circle and the chord equals the angle that the chord subtends at the third
// point.
Vec3 tiltOfCircle(const Vec3& before, const Vec3& start, const Vec3& end) {
  const Vec3 chord = end - start;
  const Vec3 near = start - before;
  const Vec3 aside = near - near.dot(chord) / chord.squaredNorm() * chord;
  return chord.norm() / (near.norm() * (end - before).norm()) * aside;
}

Vec3 bulgeBetween(const Vec3& firstTilt, const Vec3& secondTilt, double chord) {
  const Vec3 outward = (firstTilt + secondTilt).normalized();
  return arcHeight(chord, agreed(firstTilt.dot(outward), secondTilt.dot(outward))) * outward;
}

SmoothSurface::SmoothSurface(TriangleMesh mesh, Eigen::VectorXd featureAngles,
                             std::optional<Periods> periods)
    : mesh_(std::move(mesh)),
      featureAngles_(std::move(featureAngles)),
      edges_(mesh_.triangles),
      periods_(std::move(periods)),
      periodicEdges_(mesh_, edges_, periods_),
      features_(mesh_, edges_, featureAngles_, periodicEdges_),
      bulges_(3, edges_.size()) {
  const Vectors normals = fanNormals();
  const Eigen::VectorXd sags = likelySags();
  const LongEdges longEdges(mesh_, features_, normals);
  const auto bulgeFromNormals = [&](const Edges::Use& use,
                                    const std::optional<LongEdges::Arc>& arc = {}) -> Vec3 {
    const Vec3 chord = mesh_.points.col(use.high) - mesh_.points.col(use.low);
    const Vec3 along = chord.normalized();
    const Vec3 start = normals.col(features_.fanOfCorner[cornerAt(use, true)]);
    const Vec3 end = normals.col(features_.fanOfCorner[cornerAt(use, false)]);
    const double height =
        arc ? arc->height + arcHeight(chord.norm(), agreed(arc->firstSlope, arc->secondSlope))
            : arcHeight(chord.norm(), agreed(-start.dot(along), end.dot(along)));
    return height * (start + end - (start + end).dot(along) * along).normalized();
  };
  for (int e = 0; e < edges_.size(); ++e) {
    const Edges::Use& use = edges_[e][0];
    Vec3 bulge;
    if (featureAngles_[use.low] == 0) {
      bulge.setZero();
    } else if (!features_.isSmooth(e) && !features_.sharp[e] && edges_[e].size() == 2 &&
               (features_.corner[use.low] || features_.corner[use.high])) {
      // A flat face has one normal, so its side stays straight. A strip of a tube does not.
      const Vec3 first = bulgeFromNormals(use);
      const Vec3 second = bulgeFromNormals(edges_[e][1]);
      bulge = first.norm() < second.norm() ? first : second;
      if (bulge.norm() < 1e-6 * mesh_.edgeLength(use.triangle, use.corner)) bulge.setZero();
    } else if (!features_.isSmooth(e)) {
      bulge = bulgeOnCurve(e);
    } else {
      bulge = bulgeFromNormals(use, periods_ ? std::nullopt : longEdges.arcOf(edges_[e]));
      const double most =
          2.5 * std::max(sags[use.triangle], sags[periodicEdges_.second(edges_, e).triangle]);
      if (bulge.norm() > most) bulge *= most / bulge.norm();
    }
    bulges_.col(e) = roomFor(e, bulge) * bulge;
  }
  for (const auto& [e, periodicEdge] : periodicEdges_.all()) {
    const int mate = edges_.at(periodicEdge.mate.triangle, periodicEdge.mate.corner);
    if (bulges_.col(mate).norm() <= bulges_.col(e).norm()) bulges_.col(e) = bulges_.col(mate);
  }
}

// The sag is estimated from the bend at each edge and the width of the narrower of its two facets.
// A long straight run between two rounded corners has tilted normals at its ends, but should not
// bulge.
Eigen::VectorXd SmoothSurface::likelySags() const {
  Eigen::VectorXd sags = Eigen::VectorXd::Zero(mesh_.triangleCount());
  for (int e = 0; e < edges_.size(); ++e) {
    if (!features_.isSmooth(e)) continue;
    const int a = edges_[e][0].triangle;
    const int b = periodicEdges_.second(edges_, e).triangle;
    const double width =
        2 * std::min(mesh_.area(a), mesh_.area(b)) / mesh_.edgeLength(a, edges_[e][0].corner);
    const double sag = (mesh_.normal(a) - mesh_.normal(b)).norm() * width / 4;
    for (const int t : {a, b}) sags[t] = std::max(sags[t], sag);
  }
  return sags;
}

// The normal of each fan, using Max's weights, which are exact for points on a sphere.
Vectors SmoothSurface::fanNormals() const {
  Vectors normals = Vectors::Zero(3, labelCount(features_.fanOfCorner));
  for (int t = 0; t < mesh_.triangleCount(); ++t) {
    for (int k = 0; k < 3; ++k) {
      normals.col(features_.fanOfCorner[3 * t + k]) +=
          mesh_.areaVector(t) /
          std::pow(mesh_.edgeLength(t, k) * mesh_.edgeLength(t, (k + 2) % 3), 2);
    }
  }
  DisjointSets whole(normals.cols());
  for (const int e : features_.smoothPeriodicEdges) {
    for (const bool low : {true, false}) {
      whole.join(features_.fanOfCorner[cornerAt(edges_[e][0], low)],
                 features_.fanOfCorner[cornerAt(periodicEdges_.second(edges_, e), low)]);
    }
  }
  for (int fan = 0; fan < normals.cols(); ++fan) {
    if (whole.find(fan) != fan) normals.col(whole.find(fan)) += normals.col(fan);
  }
  for (int fan = 0; fan < normals.cols(); ++fan)
    normals.col(fan) =
        whole.find(fan) == fan ? normals.col(fan).normalized() : Vec3(normals.col(whole.find(fan)));
  return normals;
}

std::array<std::optional<Vec3>, 2> SmoothSurface::tiltsOnCurve(int edge) const {
  const std::array<int, 2> ends{edges_[edge][0].low, edges_[edge][0].high};
  std::array<std::optional<Vec3>, 2> tilts;
  for (int k = 0; k < 2; ++k) {
    if (features_.corner[ends[k]]) continue;
    const std::vector<int>& creases = features_.creasesAtPoint[ends[k]];
    const Edges::Use& next = edges_[creases[creases[0] == edge ? 1 : 0]][0];
    tilts[k] = tiltOfCircle(mesh_.points.col(next.low + next.high - ends[k]),
                            mesh_.points.col(ends[k]), mesh_.points.col(ends[1 - k]));
  }
  return tilts;
}

Vec3 SmoothSurface::bulgeOnCurve(int edge) const {
  const auto [low, high] = tiltsOnCurve(edge);
  if (!low || !high) return Vec3::Zero();
  return bulgeBetween(*low, *high,
                      mesh_.edgeLength(edges_[edge][0].triangle, edges_[edge][0].corner));
}

// The factor, at most 1, by which a bulge must be scaled. An edge that bulged far into a thin
// triangle would fold its patch over.
double SmoothSurface::roomFor(int edge, const Vec3& bulge) const {
  double room = 1;
  for (const Edges::Use& use : edges_[edge]) {
    const Mat3 y = mesh_.corners(use.triangle);
    const Vec3 chord = y.col((use.corner + 1) % 3) - y.col(use.corner);
    const double inward = bulge.dot(mesh_.normal(use.triangle).cross(chord)) / chord.squaredNorm();
    const double height =
        2 * mesh_.area(use.triangle) / std::pow(mesh_.longestEdge(use.triangle), 2);
    const double allowed = 0.15 * height * mesh_.longestEdge(use.triangle) / chord.norm();
    if (inward > allowed) room = std::min(room, allowed / inward);
  }
  return room;
}

double SmoothSurface::meanHeight(int triangle) const {
  Vec3 sum = Vec3::Zero();
  for (int k = 0; k < 3; ++k) sum += bulges_.col(edges_.at(triangle, k));
  return sum.dot(mesh_.normal(triangle)) / 3;
}

Vectors SmoothSurface::bulgesOf(const Vectors& field, int focus) const {
  const Stencils stencils(mesh_, features_);
  std::vector<Mat3> slopes(stencils.fanCount());
  parallelRanges(stencils.fanCount(), 256, [&](Index begin, Index end) {
    Stencil stencil;
    for (Index fan = begin; fan < end; ++fan) {
      stencils.gather(static_cast<int>(fan), stencil);
      slopes[fan] = slopeOn(stencil, field, focus);
    }
  });
  Vectors bulges(3, edges_.size());
  for (int e = 0; e < edges_.size(); ++e) {
    // Each side of a crease has its own gradients, and the side that gives the smaller bulge is
    // used.
    double least = kInfinity;
    for (const Edges::Use& use : edges_[e]) {
      const Vec3 chord = mesh_.points.col(use.high) - mesh_.points.col(use.low);
      const Mat3& low = slopes[features_.fanOfCorner[cornerAt(use, true)]];
      const Mat3& high = slopes[features_.fanOfCorner[cornerAt(use, false)]];
      const Vec3 bulge = (low - high) * chord / 8 + (low + high) * bulges_.col(e) / 2;
      if (bulge.norm() >= least) continue;
      least = bulge.norm();
      bulges.col(e) = bulge;
    }
  }
  return bulges;
}

Vectors SmoothSurface::meansOf(const Vectors& bulges) const {
  Vectors means = Vectors::Zero(3, mesh_.triangleCount());
  for (int t = 0; t < mesh_.triangleCount(); ++t) {
    for (int k = 0; k < 3; ++k) means.col(t) += bulges.col(edges_.at(t, k)) / 3;
  }
  return means;
}

Vec3 SmoothSurface::interpolate(const Vectors& field, const Vectors& bulges,
                                const SurfacePoint& place) const {
  Index largest = 0;
  place.weights.maxCoeff(&largest);
  const Mat3 values = mesh_.atCorners(field, place.triangle);
  Vec3 change = (values.colwise() - values.col(largest)) * place.weights;
  for (int k = 0; k < 3; ++k) {
    change += 4 * place.weights[k] * place.weights[(k + 1) % 3] *
              bulges.col(edges_.at(place.triangle, k));
  }
  return values.col(largest) + change;
}

}  // namespace stokeslet
