#include "geometry/smooth/long_edges.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

int cornerAfter(int corner, int steps) { return corner - corner % 3 + (corner + steps) % 3; }

}  // namespace

LongEdges::LongEdges(const TriangleMesh& mesh, const Features& features, const Vectors& normals)
    : mesh_(mesh),
      features_(features),
      normals_(normals),
      cornersOfFan_(features.fanOfCorner.data(), count(features.fanOfCorner),
                    static_cast<int>(normals.cols())) {}

// The angle by which the normal rotates about the direction `along`, between two corners.
double LongEdges::twistBetween(int from, int to, const Vec3& along) const {
  return normalAt(from).cross(normalAt(to)).dot(along);
}

// The curvature across an edge, estimated from the short side of its triangle. It is 0 unless that
// side is less than half as long as the edge.
double LongEdges::curvatureAcross(const Edges::Use& use, const Vec3& along) const {
  const int first = 3 * use.triangle + use.corner;
  const int second = cornerAfter(first, 1);
  const int apex = cornerAfter(first, 2);
  const auto distanceTo = [&](int corner) { return (pointAt(corner) - pointAt(apex)).norm(); };
  const int near = distanceTo(first) < distanceTo(second) ? first : second;
  if (2 * distanceTo(near) > mesh_.edgeLength(use.triangle, use.corner)) return 0;
  const Vec3 side = pointAt(apex) - pointAt(near);
  const Vec3 across = side - side.dot(along) * along;
  return (normalAt(apex) - normalAt(near)).dot(across) / across.squaredNorm();
}

// The slope at one end of an edge, estimated from the angle between the edge and the one that best
// continues it, less the part of each that is due to winding around the tube. The tilt of the
// normal cancels in that sum.
double LongEdges::slopeAt(int corner, int farEnd, double curvature) const {
  const Vec3 chord = pointAt(farEnd) - pointAt(corner);
  const Vec3 along = chord.normalized();
  int next = -1;
  double best = 0.8;
  for (const int own : cornersOfFan_.of(features_.fanOfCorner[corner])) {
    for (const int other : {cornerAfter(own, 1), cornerAfter(own, 2)}) {
      const double cosine = (pointAt(corner) - pointAt(other)).normalized().dot(along);
      if (cosine <= best) continue;
      best = cosine;
      next = other;
    }
  }
  // A bend toward a much shorter edge marks the end of a straight run, and says nothing about the
  // curvature of the run.
  const double length = next < 0 ? 0 : (pointAt(next) - pointAt(corner)).norm();
  if (4 * length < chord.norm()) return 0;
  const auto slopeTo = [&](int other) {
    const Vec3 arm = pointAt(other) - pointAt(corner);
    const double winding = std::pow(twistBetween(corner, other, along), 2) / (2 * curvature);
    return -(normalAt(corner).dot(arm) + winding) / arm.norm();
  };
  return chord.norm() / (chord.norm() + length) * (slopeTo(farEnd) + slopeTo(next));
}

std::optional<LongEdges::Arc> LongEdges::arcOf(const Edges::Uses& uses) const {
  const int low = cornerAt(uses[0], true);
  const int high = cornerAt(uses[0], false);
  const Vec3 chord = pointAt(high) - pointAt(low);
  const Vec3 along = chord.normalized();
  const double first = curvatureAcross(uses[0], along);
  if (first == 0) return std::nullopt;
  const double ratio = curvatureAcross(uses[1], along) / first;
  const double curvature = first * (1 + ratio) / 2;
  // On a tube both sides curve alike, and the edge is about as long as the radius, or longer.
  if (!(ratio > 0.4 && ratio < 2.5 && std::abs(curvature) * chord.norm() > 0.8))
    return std::nullopt;
  return Arc{std::pow(twistBetween(low, high, along), 2) / (8 * curvature),
             slopeAt(low, high, curvature), slopeAt(high, low, curvature)};
}

}  // namespace stokeslet
