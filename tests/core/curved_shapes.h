#pragma once

#include <functional>

#include "base/cell_points.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/types.h"

// Bodies for curved elements, which the tests and the benchmarks share.
namespace stokeslet {

/// As our source gives it, with its shape known.
inline Body exactEllipsoid(const Vec3& radii = Vec3::Ones(), const Vec3& center = Vec3::Zero(),
                           int frequency = 2) {
  Body body(makeEllipsoid(frequency, radii, 0, center));
  body.shape.kind = KnownShape::Kind::Ellipsoids;
  return body;
}

/// A Lagrange cell for each triangle, through the places that `map` takes its points to.
inline Body curvedCells(const TriangleMesh& mesh, int order,
                        const std::function<Vec3(const Vec3&)>& map) {
  const CellForm form{3, order};
  const Places& places = CellPoints::lattice(form).places();
  Body body;
  body.mesh.points.resize(3, Index{form.size()} * mesh.triangleCount());
  for (int t = 0, next = 0; t < mesh.triangleCount(); ++t) {
    std::vector<int> points;
    for (const auto& place : places.colwise()) {
      body.mesh.points.col(next) = map(mesh.corners(t) * form.blendAt(place).head<3>());
      points.push_back(next++);
    }
    body.addCell(form, points);
  }
  return body;
}

/// The same as a mesher gives it: nothing says that it is an ellipsoid.
inline Body meshedEllipsoid(int frequency, int order, const Vec3& radii = Vec3::Ones()) {
  return curvedCells(makeSphere(frequency), order,
                     [&](const Vec3& x) { return Vec3(radii.cwiseProduct(x.normalized())); });
}

/// Of radii 1 and `thickness`, about the z axis.
inline Body meshedTorus(double thickness, int along, int round, int order) {
  TriangleMesh angles;
  for (int i = 0; i < along * round; ++i) {
    const auto corner = [&](int a, int b) {
      const int column = i / round + a;
      return Vec3(2 * kPi * column / along, 2 * kPi * (i % round + b) / round, 0);
    };
    append(angles, makeMesh({corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)},
                            {{0, 1, 2}, {0, 2, 3}}));
  }
  return curvedCells(angles, order, [&](const Vec3& angle) {
    const double radius = 1 + thickness * std::cos(angle.y());
    return Vec3(radius * std::cos(angle.x()), radius * std::sin(angle.x()),
                thickness * std::sin(angle.y()));
  });
}

/// The unit disk across the z axis, as a fan of flat triangles.
inline TriangleMesh fanDisk(int sides) {
  std::vector<Vec3> points{Vec3::Zero()};
  std::vector<Eigen::Vector3i> triangles;
  for (int i = 0; i < sides; ++i) {
    points.emplace_back(std::cos(2 * kPi * i / sides), std::sin(2 * kPi * i / sides), 0);
    triangles.emplace_back(0, 1 + i, 1 + (i + 1) % sides);
  }
  return makeMesh(points, triangles);
}

}  // namespace stokeslet
