// Channels as CAD exports them: few triangles, long and thin.
#pragma once

#include <cmath>
#include <vector>

#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// A place on a path in the plane z = 0, and the angle at which it runs there.
struct PathPoint {
  Vec3 place;
  double heading = 0;
};

/// The open wall that an outline (to the left, and up) sweeps along a path.
inline TriangleMesh sweep(const std::vector<Eigen::Vector2d>& outline,
                          const std::vector<PathPoint>& path) {
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  const int n = count(outline);
  for (int ring = 0; ring < count(path); ++ring) {
    const Vec3 left(-std::sin(path[ring].heading), std::cos(path[ring].heading), 0);
    for (int k = 0; k < n; ++k) {
      const int own = count(points);
      const int next = ring * n + (k + 1) % n;
      points.emplace_back(path[ring].place + outline[k].x() * left + Vec3(0, 0, outline[k].y()));
      if (ring > 0)
        triangles.insert(triangles.end(), {{own - n, own, next}, {own - n, next, next - n}});
    }
  }
  return makeMesh(points, triangles);
}

inline std::vector<Eigen::Vector2d> ellipseOutline(double a, double b, int points) {
  std::vector<Eigen::Vector2d> outline;
  outline.reserve(points);
  for (int k = 0; k < points; ++k)
    outline.emplace_back(a * std::cos(2 * kPi * k / points), b * std::sin(2 * kPi * k / points));
  return outline;
}

inline std::vector<Eigen::Vector2d> rectangleOutline(double a, double b) {
  return {{a, b}, {-a, b}, {-a, -b}, {a, -b}};
}

inline std::vector<PathPoint> straightPath(double length) {
  return {{Vec3::Zero()}, {Vec3(length, 0, 0)}};
}

/// Straight runs along x, joined by half turns of so many facets.
inline std::vector<PathPoint> serpentinePath(int runs, double run, double radius, int facets) {
  std::vector<PathPoint> path{{Vec3::Zero()}};
  for (int r = 0; r + 1 < runs; ++r) {
    const double way = r % 2 == 0 ? 1 : -1;
    const Vec3 center(r % 2 == 0 ? run : 0, (2 * r + 1) * radius, 0);
    for (int k = 0; k <= facets; ++k) {
      const double angle = kPi * k / facets;
      path.push_back({center + radius * Vec3(way * std::sin(angle), -std::cos(angle), 0),
                      r % 2 == 0 ? angle : kPi - angle});
    }
  }
  path.push_back({Vec3(runs % 2 == 1 ? run : 0, 2 * (runs - 1) * radius, 0), path.back().heading});
  return path;
}

}  // namespace stokeslet
