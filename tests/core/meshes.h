#pragma once

#include <array>
#include <numeric>
#include <random>

#include "geometry/repair/repair.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"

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

/// Swept by (x, radius) pairs about the x axis. An end of radius 0 is closed.
inline TriangleMesh revolved(const std::vector<Eigen::Vector2d>& profile, int around) {
  const int last = count(profile) - 1;
  return repair(patch(last, around,
                      [&](double u, double v) {
                        const Eigen::Vector2d& ring = profile[std::lround(u * last)];
                        const double angle = v < 1 ? 2 * kPi * v : 0;
                        return Vec3(ring.x(), ring.y() * std::cos(angle),
                                    ring.y() * std::sin(angle));
                      }))
      .mesh;
}

/// By meridians and parallels, up to the angle `reach` from its pole on the x axis.
inline TriangleMesh globe(int around, int bands, double reach = kPi) {
  std::vector<Eigen::Vector2d> profile;
  for (int i = 0; i <= bands; ++i) {
    const double radius = std::sin(reach * i / bands);
    profile.emplace_back(std::cos(reach * i / bands), radius < 1e-12 ? 0 : radius);
  }
  return revolved(profile, around);
}

/// A closed tube of radius 1 about the x axis, centred on the origin and finer toward its ends.
inline TriangleMesh closedPipe(double length, int around, int along) {
  std::vector<Eigen::Vector2d> profile;
  for (const double radius : {0.0, 0.25, 0.5, 0.7, 0.88}) profile.emplace_back(-length / 2, radius);
  for (const double x : {0.0, 0.15, 0.4}) profile.emplace_back(x - length / 2, 1);
  for (int i = 0; i <= along; ++i)
    profile.emplace_back((length - 1.6) * (1.0 * i / along - 0.5), 1);
  for (int i = 7; i >= 0; --i) profile.emplace_back(-profile[i].x(), profile[i].y());
  return revolved(profile, around);
}

/// As CAD programs export it: long slivers round it, and fans from one point of each rim.
inline TriangleMesh cadCylinder(int sides, double height) {
  TriangleMesh mesh = patch(sides, 1, [&](double u, double v) {
    return Vec3(std::cos(2 * kPi * u), std::sin(2 * kPi * u), height * v);
  });
  for (int rim = 0; rim < 2; ++rim) {
    for (int i = 1; i + 1 < sides; ++i) {
      append(mesh, makeMesh({mesh.points.col(rim), mesh.points.col(2 * i + rim),
                             mesh.points.col(2 * i + 2 + rim)},
                            {{0, 1, 2}}));
    }
  }
  return mesh;
}

/// The unit icosphere, with each point moved along the sphere by up to a third of an edge.
inline TriangleMesh roughSphere(int frequency, unsigned seed = 1) {
  TriangleMesh mesh = makeSphere(frequency);
  std::mt19937 random(seed);
  for (double& x : mesh.points.reshaped())
    x += 0.55 / frequency * (static_cast<double>(random() % 1001) / 1000 - 0.5);
  mesh.points.colwise().normalize();
  return mesh;
}

/// The unit sphere as a scan gives it: a contour of the distance on a grid of tetrahedra, with
/// slivers, and points a little off the sphere.
inline TriangleMesh scannedSphere(double spacing) {
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  const auto contour = [&](std::array<Vec3, 4> y) {
    std::sort(y.begin(), y.end(), [](const Vec3& a, const Vec3& b) { return a.norm() < b.norm(); });
    const auto inside =
        std::count_if(y.begin(), y.end(), [](const Vec3& a) { return a.norm() < 1; });
    const int first = count(points);
    for (int i = 0; i < inside; ++i) {
      for (auto j = inside; j < 4; ++j)
        points.emplace_back(y[i] + (1 - y[i].norm()) / (y[j].norm() - y[i].norm()) * (y[j] - y[i]));
    }
    for (int k = first; k + 2 < count(points); ++k) triangles.emplace_back(k, k + 1, k + 2);
  };
  const int n = 2 * static_cast<int>(1 / spacing) + 4;
  for (int cell = 0; cell < n * n * n; ++cell) {
    const Eigen::Vector3i index =
        Eigen::Vector3i(cell % n, cell / n % n, cell / (n * n)).array() - n / 2;
    std::array<int, 3> axes{0, 1, 2};
    do {
      std::array<Vec3, 4> y{index.cast<double>()};
      for (int k = 0; k < 3; ++k) y[k + 1] = y[k] + Vec3::Unit(axes[k]);
      for (Vec3& corner : y) corner = spacing * (corner + Vec3(0.13, 0.29, 0.41));
      contour(y);
    } while (std::next_permutation(axes.begin(), axes.end()));
  }
  return repair(makeMesh(points, triangles)).mesh;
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
