#include "geometry/smooth/shape_deviation.h"

#include <algorithm>
#include <cmath>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "geometry/smooth/stencils.h"

namespace stokeslet {
namespace {

// Where another interpretation of the creases gives a different shape, this fraction of the
// difference counts as uncertainty.
constexpr double kOtherReading = 0.75;

// The quadric that best fits a stencil. It is exact on ellipsoids, cylinders and cones.
class Quadric {
 public:
  Quadric() = default;
  Quadric(const Stencil& stencil, Vec3 origin)
      : origin_(std::move(origin)), toLocal_(stencil.toLocal) {
    double tallest = 0;
    for (const Vec3& place : stencil.places) tallest = std::max(tallest, std::abs(place.z()));
    // Heights that are only rounding error must not be fitted as shape.
    tallest += 1e-6 / toLocal_.topRows<2>().norm();
    toLocal_.row(2) /= tallest;
    SmallFit<8, 1, 2> fit;
    for (int i = 1; i < count(stencil.places); ++i) {
      const Vec3 p = stencil.places[i].cwiseQuotient(Vec3(1, 1, tallest));
      fit.add({p.x(), p.y(), p.x() * p.x(), p.x() * p.y(), p.y() * p.y(), p.x() * p.z(),
               p.y() * p.z(), p.z() * p.z()},
              Eigen::Matrix<double, 1, 1>(p.z()), std::pow(0.1 + p.head<2>().squaredNorm(), -2));
    }
    const Eigen::Matrix<double, 8, 1> c = fit.solve(1e-7);
    linear_ << c[0], c[1], -1;
    form_ << 2 * c[2], c[3], c[5], c[3], 2 * c[4], c[6], c[5], c[6], 2 * c[7];
  }

  // The height of the quadric above a nearby point.
  double heightOver(const Vec3& point) const {
    const Vec3 p = toLocal_ * (point - origin_);
    const double slope = (toLocal_.transpose() * (linear_ + form_ * p)).norm();
    return slope > 0 ? p.dot(linear_ + form_ * p / 2) / slope : 0;
  }

 private:
  Vec3 origin_;
  Mat3 toLocal_;
  Vec3 linear_;
  Mat3 form_;
};

std::vector<Quadric> quadricsOfFans(const SmoothSurface& smooth) {
  const Stencils stencils(smooth.mesh(), smooth.features());
  std::vector<Quadric> quadrics(stencils.fanCount());
  parallelRanges(stencils.fanCount(), 256, [&](Index begin, Index end) {
    Stencil stencil;
    for (Index fan = begin; fan < end; ++fan) {
      stencils.gather(static_cast<int>(fan), stencil);
      quadrics[fan] = {stencil, smooth.mesh().points.col(stencil.points[0])};
    }
  });
  return quadrics;
}

// The error of a parabola as an approximation of a circular arc.
double parabolaError(double bulge, double chord) { return 3 * bulge * std::pow(bulge / chord, 2); }

// The uncertainty of a crease edge's bulge: its distance from the mean of the two arcs that the
// neighbouring edges suggest, plus a term for the difference between those arcs.
double uncertaintyOnCurve(const SmoothSurface& smooth, int edge) {
  const auto [low, high] = smooth.tiltsOnCurve(edge);
  if (!low && !high) return 0;
  const Edges::Use& use = smooth.edges()[edge][0];
  const double chord = smooth.mesh().edgeLength(use.triangle, use.corner);
  const auto arcOf = [&](const Vec3& tilt) -> Vec3 {
    return chord / 2 * tilt / (1 + std::sqrt(std::max(0.0, 1 - tilt.squaredNorm())));
  };
  const Vec3 a = arcOf(low ? *low : *high);
  const Vec3 b = arcOf(high ? *high : *low);
  const double sizes = a.norm() + b.norm();
  return ((a + b) / 2 - smooth.bulges().col(edge)).norm() + parabolaError(sizes / 2, chord) +
         (sizes > 0 ? (a - b).squaredNorm() / (2 * sizes) : 0);
}

// A triangle may lie along a ruling (a straight line of the surface), over a long distance or from
// one crease to another, as on a cylinder from CAD. No points constrain a quadric along the ruling,
// but the side across it shows the shape. Returns that side, or −1.
int endOfRuling(const SmoothSurface& smooth, int t) {
  const TriangleMesh& mesh = smooth.mesh();
  const Features& features = smooth.features();
  int found = -1;
  for (int k = 0; k < 3; ++k) {
    for (const int other : {(k + 1) % 3, (k + 2) % 3}) {
      const int edge = smooth.edges().at(t, other);
      if (smooth.bulges().col(edge).norm() > 1e-4 * mesh.edgeLength(t, k)) continue;
      if (4 * mesh.edgeLength(t, k) < mesh.longestEdge(t)) return k;
      const int across = smooth.edges().at(t, k);
      if ((features.sharp[across] || smooth.periodicEdges().at(across) != nullptr) &&
          !features.isCrease(edge) &&
          !features.creasesAtPoint[mesh.triangles((k + 2) % 3, t)].empty())
        found = k;
    }
  }
  return found;
}

void addUncertaintyOfBulges(const SmoothSurface& smooth, ShapeDeviation& deviation) {
  const TriangleMesh& mesh = smooth.mesh();
  const Features& features = smooth.features();
  const std::vector<Quadric> quadrics = quadricsOfFans(smooth);
  const Eigen::VectorXd sags = smooth.likelySags();
  parallelRanges(mesh.triangleCount(), 1024, [&](Index begin, Index end) {
    for (int t = static_cast<int>(begin); t < end; ++t) {
      const Mat3 y = mesh.corners(t);
      const auto gapAt = [&](int k) {
        const int next = (k + 1) % 3;
        const Vec3 middle =
            (y.col(k) + y.col(next)) / 2 + smooth.bulges().col(smooth.edges().at(t, k));
        return quadrics[features.fanOfCorner[3 * t + k]].heightOver(middle) +
               quadrics[features.fanOfCorner[3 * t + next]].heightOver(middle);
      };
      const int end = endOfRuling(smooth, t);
      const bool flat =
          end >= 0 && 4 * mesh.edgeLength(t, end) < mesh.longestEdge(t) &&
          smooth.bulges().col(smooth.edges().at(t, end)).norm() < 1e-4 * mesh.edgeLength(t, end);
      for (int k = 0; k < 3 && smooth.featureAngles()[mesh.triangles(0, t)] > 0; ++k) {
        const int edge = smooth.edges().at(t, k);
        const Vec3 bulge = smooth.bulges().col(edge);
        const double gap = flat ? 0 : gapAt(end < 0 ? k : end);
        deviation.heightUncertainty[t] +=
            (std::min(std::abs(gap) / 2, 1.5 * sags[t]) +
             parabolaError(std::abs(bulge.dot(mesh.normal(t))), mesh.edgeLength(t, k))) /
            3;
        if (features.sharp[edge])
          deviation.reachUncertainty(k, t) += 2 * uncertaintyOnCurve(smooth, edge) / 3;
      }
    }
  });
}

// The outline of each patch, considered on its own. It may be a smooth curve even at points where
// other creases end on it.
class Outlines {
 public:
  explicit Outlines(const SmoothSurface& smooth)
      : smooth_(smooth), ends_(labelCount(smooth.features().fanOfCorner)) {
    for (int e = 0; e < smooth.edges().size(); ++e) {
      if (!smooth.features().isCrease(e)) continue;
      for (const Edges::Use& use : smooth.edges()[e]) {
        ends_[smooth.features().fanOfCorner[cornerAt(use, true)]].push_back(use.high);
        ends_[smooth.features().fanOfCorner[cornerAt(use, false)]].push_back(use.low);
      }
    }
  }

  Vec3 bulgeOf(int triangle, int k) const {
    const int next = (k + 1) % 3;
    return bulgeBetween(tiltAt(triangle, k, next), tiltAt(triangle, next, k),
                        smooth_.mesh().edgeLength(triangle, k));
  }

 private:
  Vec3 tiltAt(int triangle, int from, int to) const {
    const TriangleMesh& mesh = smooth_.mesh();
    const std::vector<int>& ends = ends_[smooth_.features().fanOfCorner[3 * triangle + from]];
    if (ends.size() != 2) return Vec3::Zero();
    const Mat3 y = mesh.corners(triangle);
    const Vec3 before = mesh.points.col(ends[0] + ends[1] - mesh.triangles(to, triangle));
    const Vec3 a = y.col(from) - before;
    const Vec3 b = y.col(to) - y.col(from);
    return isCorner(a, b, std::cos(smooth_.featureAngles()[ends[0]] * kPi / 180))
               ? Vec3::Zero()
               : tiltOfCircle(before, y.col(from), y.col(to));
  }

  const SmoothSurface& smooth_;
  std::vector<std::vector<int>> ends_;  // for each fan, the far ends of the creases that bound it
};

// Creases and corners only slightly above the feature angle may belong to a coarsely sampled smooth
// shape.
void addUncertaintyOfCreases(const SmoothSurface& smooth, ShapeDeviation& deviation) {
  const std::vector<bool>& sharp = smooth.features().sharp;
  if (std::find(sharp.begin(), sharp.end(), true) == sharp.end()) return;
  const TriangleMesh& mesh = smooth.mesh();
  const Eigen::ArrayXd angles = smooth.featureAngles();
  const SmoothSurface rounder(mesh, (angles * 5 / 3).min(angles + 20).min(angles.max(89)),
                              smooth.periods());
  const Outlines outlines(rounder);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    deviation.heightUncertainty[t] +=
        kOtherReading * std::abs(rounder.meanHeight(t) - deviation.height[t]);
    for (int k = 0; k < 3; ++k) {
      const int edge = smooth.edges().at(t, k);
      if (!rounder.features().sharp[edge]) continue;
      const Vec3 gap = outlines.bulgeOf(t, k) - smooth.bulges().col(edge);
      deviation.reachUncertainty(k, t) += kOtherReading * std::abs(reachBeyond(mesh, t, k, gap));
    }
  }
}

// Large flat faces that meet at slightly less than the feature angle may be the true faces of a
// prism.
void addUncertaintyOfFaces(const SmoothSurface& smooth, ShapeDeviation& deviation) {
  const TriangleMesh& mesh = smooth.mesh();
  const Features& features = smooth.features();
  std::vector<double> planeAreas(mesh.triangleCount(), 0);
  std::vector<double> patchAreas(mesh.triangleCount(), 0);
  std::vector<int> members(mesh.triangleCount(), 0);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    planeAreas[features.planeOfTriangle[t]] += mesh.area(t);
    patchAreas[features.patchOfTriangle[t]] += mesh.area(t);
    ++members[features.planeOfTriangle[t]];
  }
  const auto isFace = [&](int t) {
    const int plane = features.planeOfTriangle[t];
    return members[plane] > 1 && planeAreas[plane] > 0.03 * patchAreas[features.patchOfTriangle[t]];
  };
  std::vector<bool> mayBeFlat(mesh.triangleCount());
  for (int e = 0; e < smooth.edges().size(); ++e) {
    if (features.isCrease(e)) continue;
    const int a = smooth.edges()[e][0].triangle;
    const int b = smooth.edges()[e][1].triangle;
    const double angle = 0.7 * smooth.featureAngles()[mesh.triangles(0, a)] * kPi / 180;
    if (isFace(a) && isFace(b) && mesh.normal(a).dot(mesh.normal(b)) < std::cos(angle))
      mayBeFlat[features.planeOfTriangle[a]] = mayBeFlat[features.planeOfTriangle[b]] = true;
  }
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (!mayBeFlat[features.planeOfTriangle[t]]) continue;
    deviation.heightUncertainty[t] += kOtherReading * std::abs(deviation.height[t]);
    for (int k = 0; k < 3; ++k) {
      const int edge = smooth.edges().at(t, k);
      for (const Edges::Use& use : smooth.edges()[edge]) {
        deviation.reachUncertainty(use.corner, use.triangle) +=
            kOtherReading * std::abs(deviation.reach(use.corner, use.triangle));
      }
    }
  }
}

}  // namespace

double reachBeyond(const TriangleMesh& mesh, int triangle, int k, const Vec3& bulge) {
  const Mat3 y = mesh.corners(triangle);
  const Vec3 outward = (y.col((k + 1) % 3) - y.col(k)).cross(mesh.normal(triangle)).normalized();
  return 2 * bulge.dot(outward) / 3;
}

ShapeDeviation::ShapeDeviation(Index triangles)
    : height(Eigen::RowVectorXd::Zero(triangles)),
      heightUncertainty(height),
      reach(Eigen::Matrix3Xd::Zero(3, triangles)),
      reachUncertainty(reach) {}

ShapeDeviation::ShapeDeviation(const SmoothSurface& smooth)
    : ShapeDeviation(smooth.mesh().triangleCount()) {
  if (smooth.featureAngles().isZero(0)) return;
  for (int t = 0; t < height.size(); ++t) {
    height[t] = smooth.meanHeight(t);
    for (int k = 0; k < 3; ++k) {
      const int edge = smooth.edges().at(t, k);
      if (smooth.features().sharp[edge])
        reach(k, t) = reachBeyond(smooth.mesh(), t, k, smooth.bulges().col(edge));
    }
  }
  addUncertaintyOfBulges(smooth, *this);
  addUncertaintyOfCreases(smooth, *this);
  addUncertaintyOfFaces(smooth, *this);
}

}  // namespace stokeslet
