#pragma once

#include <numeric>
#include <random>

#include "stokeslet/mesh/shapes.h"

// Shapes and troubles that the tests share.
namespace stokeslet {

inline TriangleMesh joined(TriangleMesh whole, const TriangleMesh& part) {
  append(whole, part);
  return whole;
}

inline TriangleMesh shifted(TriangleMesh mesh, const Vec3& by) {
  mesh.points.colwise() += by;
  return mesh;
}

inline TriangleMesh mapped(TriangleMesh mesh, const Mat3& map) {
  mesh.points = map * mesh.points;
  return mesh;
}

/// Each triangle with three points of its own.
inline TriangleMesh unwelded(const TriangleMesh& mesh) {
  TriangleMesh soup{mesh.atCorners(mesh.points), mesh.triangles};
  std::iota(soup.triangles.data(), soup.triangles.data() + soup.triangles.size(), 0);
  return soup;
}

inline TriangleMesh flippedAtRandom(TriangleMesh mesh, unsigned seed = 1) {
  std::mt19937 random(seed);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (random() % 2 == 0) std::swap(mesh.triangles(0, t), mesh.triangles(1, t));
  }
  return mesh;
}

inline TriangleMesh renumbered(const TriangleMesh& mesh, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::vector<int> place(mesh.pointCount());
  std::vector<int> order(mesh.triangleCount());
  for (std::vector<int>* list : {&place, &order}) {
    std::iota(list->begin(), list->end(), 0);
    std::shuffle(list->begin(), list->end(), random);
  }
  TriangleMesh result = mesh;
  for (int i = 0; i < mesh.pointCount(); ++i) result.points.col(place[i]) = mesh.points.col(i);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (int k = 0; k < 3; ++k)
      result.triangles(k, t) = place[mesh.triangles((k + t) % 3, order[t])];
  }
  return result;
}

/// The unit square cut into a grid and mapped by `place`. Its seams are left to be welded.
template <class Place>
TriangleMesh patch(int columns, int rows, const Place& place) {
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  for (int i = 0; i <= columns; ++i) {
    for (int j = 0; j <= rows; ++j) {
      points.push_back(place(static_cast<double>(i) / columns, static_cast<double>(j) / rows));
      if (i == 0 || j == 0) continue;
      const int last = count(points) - 1;
      triangles.emplace_back(last - rows - 2, last - 1, last);
      triangles.emplace_back(last - rows - 2, last, last - rows - 1);
    }
  }
  return makeMesh(points, triangles);
}

/// About the z axis, with a centre line of radius 1.
inline TriangleMesh torus(double thickness, int along, int round) {
  return patch(along, round, [&](double u, double v) {
    const double radius = 1 + thickness * std::cos(2 * kPi * v);
    return Vec3(radius * std::cos(2 * kPi * u), radius * std::sin(2 * kPi * u),
                thickness * std::sin(2 * kPi * v));
  });
}

/// The unit disk across the z axis. A graded one has narrower rings toward its rim.
inline TriangleMesh disk(int rings, bool graded = false) {
  TriangleMesh mesh;
  for (int sector = 0; sector < 6; ++sector) {
    const auto place = [&](int ring, int step) {
      const double fraction = static_cast<double>(ring) / rings;
      const double radius = graded ? std::sin(kPi / 2 * fraction) : fraction;
      const double angle = kPi / 3 * (sector + (ring == 0 ? 0 : static_cast<double>(step) / ring));
      return Vec3(radius * std::cos(angle), radius * std::sin(angle), 0);
    };
    for (int ring = 1; ring <= rings; ++ring) {
      for (int step = 0; step < ring; ++step) {
        const Vec3 inner = place(ring - 1, step);
        const Vec3 outer = place(ring, step + 1);
        append(mesh, makeMesh({inner, place(ring, step), outer}, {{0, 1, 2}}));
        if (step + 1 < ring) {
          append(mesh, makeMesh({inner, outer, place(ring - 1, step + 1)}, {{0, 1, 2}}));
        }
      }
    }
  }
  return mesh;
}

inline TriangleMesh moebiusStrip() {
  return patch(24, 2, [](double u, double v) {
    const double radius = 1 + 0.6 * (v - 0.5) * std::cos(kPi * u);
    return Vec3(radius * std::cos(2 * kPi * u), radius * std::sin(2 * kPi * u),
                0.6 * (v - 0.5) * std::sin(kPi * u));
  });
}

/// The unit cube as CAD programs export it: 12 triangles.
inline TriangleMesh cadCube() { return makeBox(Vec3::Ones(), 1); }

/// Points on a ball's surface or in it, the same on every run.
inline Vectors scatteredPoints(int number, double nearest, double furthest, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> radius(nearest, furthest);
  Vectors points(3, number);
  for (double& x : points.reshaped()) x = normal(random);
  for (auto point : points.colwise()) point *= radius(random) / point.norm();
  return points;
}

}  // namespace stokeslet
