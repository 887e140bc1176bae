#include "stokeslet/shapes.h"
#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "base/error.h"
#include "base/memory.h"

namespace stokeslet {
namespace {

void requireRoomForTriangles(double triangles, const std::string& remedy) {
  // This includes the temporary storage for generating the mesh. The number of triangles is also
  // capped, so that the number of corners fits in an int.
  constexpr double kBytesPerTriangle = 250;
  requireMemory(triangles * kBytesPerTriangle, message("A mesh of ", triangles, " triangles"),
                remedy);
  if (triangles > 5e8) throw InputError(message(triangles, " triangles are too many. ", remedy));
}

TriangleMesh makeIcosahedron() {
  const double golden = (1 + std::sqrt(5.0)) / 2;
  std::vector<Vec3> points;
  for (const double a : {-1.0, 1.0}) {
    for (const double b : {-golden, golden}) {
      points.insert(points.end(), {Vec3(0, a, b), Vec3(a, b, 0), Vec3(b, 0, a)});
    }
  }
  const auto adjacent = [&](int i, int j) { return (points[i] - points[j]).norm() < 2.5; };
  std::vector<Eigen::Vector3i> faces;
  for (int i = 0; i < 12; ++i) {
    for (int j = i + 1; j < 12; ++j) {
      for (int k = i + 1; k < 12; ++k) {
        const bool outward = points[i].dot(points[j].cross(points[k])) > 0;
        if (j != k && outward && adjacent(i, j) && adjacent(j, k) && adjacent(k, i)) {
          faces.emplace_back(i, j, k);
        }
      }
    }
  }
  return makeMesh(points, faces);
}

void requireGrading(double grading) {
  if (std::isnan(grading) || grading < 0 || grading > 3) {
    throw InputError(message("Grading is ", grading, ". Set it between 0 and 3."));
  }
}

// The faces of a box that are normal to the axes from `firstAxis` on.
TriangleMesh makeBoxFaces(const Vec3& lengths, double edgeLength, double grading, int firstAxis) {
  requirePositive(edgeLength, "EdgeLength");
  const Vec3 wanted = (lengths.array() / edgeLength - 1e-9).ceil().max(1);
  requireRoomForTriangles(4 * wanted.prod() * wanted.cwiseInverse().sum(), "Raise the EdgeLength.");
  const Eigen::Vector3i cells = wanted.cast<int>();
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  std::map<std::array<int, 3>, int> known;
  const auto pointAt = [&](const Eigen::Vector3i& node) {
    const auto [entry, isNew] = known.try_emplace({node[0], node[1], node[2]}, count(points));
    if (isNew) {
      const Eigen::Array3d even = (2 * node - cells).cast<double>().array() / wanted.array();
      points.emplace_back(lengths.array() / 2 * even.sign() *
                          (1 - (1 - even.abs()).pow(1 + grading)));
    }
    return entry->second;
  };
  for (int face = 2 * firstAxis; face < 6; ++face) {
    const int axis = face / 2;
    const int side = face % 2;
    const int first = (axis + 2 - side) % 3;
    const int second = (axis + 1 + side) % 3;
    const auto point = [&](int i, int j) {
      Eigen::Vector3i node;
      node[axis] = side * cells[axis];
      node[first] = i;
      node[second] = j;
      return pointAt(node);
    };
    for (int i = 0; i < cells[first]; ++i) {
      for (int j = 0; j < cells[second]; ++j) {
        const std::array<int, 4> cell{point(i, j), point(i + 1, j), point(i + 1, j + 1),
                                      point(i, j + 1)};
        triangles.emplace_back(cell[0], cell[1], cell[2]);
        triangles.emplace_back(cell[0], cell[2], cell[3]);
      }
    }
  }
  return makeMesh(points, triangles);
}

// Joins rings of equally many points, which lie between a first and a last point.
std::vector<Eigen::Vector3i> joinRings(int rings, int round) {
  std::vector<Eigen::Vector3i> triangles;
  for (int k = 0; k < round; ++k) {
    const auto point = [&](int ring, int step) { return 1 + ring * round + (k + step) % round; };
    triangles.emplace_back(0, point(0, 1), point(0, 0));
    for (int ring = 0; ring + 1 < rings; ++ring) {
      // Every other ring is rotated by half a step.
      const int odd = ring % 2;
      triangles.emplace_back(point(ring, 0), point(ring, 1), point(ring + 1, odd));
      triangles.emplace_back(point(ring, 1 - odd), point(ring + 1, 1), point(ring + 1, 0));
    }
    triangles.emplace_back(point(rings - 1, 0), point(rings - 1, 1), 1 + rings * round);
  }
  return triangles;
}

double stepsOf(const Helix& helix) {
  const double length = helix.turns * std::hypot(2 * kPi * helix.radius, helix.pitch);
  return std::ceil(length * helix.pointsRound / (3 * kPi * helix.thickness));
}

// Each ring's centreline parameter, and its latitude: 0 on the tube, and up to ±1 on its caps. The
// first and last rings are single points.
std::vector<std::pair<double, double>> ringsOf(const Helix& helix) {
  std::vector<std::pair<double, double>> rings;
  const int cap = (helix.pointsRound + 3) / 4;
  const double steps = stepsOf(helix);
  for (int i = cap; i > 0; --i) rings.emplace_back(0, -static_cast<double>(i) / cap);
  for (int i = 0; i <= static_cast<int>(steps); ++i) rings.emplace_back(i / steps, 0);
  for (int i = 1; i <= cap; ++i) rings.emplace_back(1, static_cast<double>(i) / cap);
  return rings;
}

}  // namespace

TriangleMesh makeSphere(int frequency, double radius, const Vec3& center) {
  requirePositive(frequency, "Frequency");
  requirePositive(radius, "Radius");
  requireFinite(center, "Center");
  requireRoomForTriangles(20.0 * frequency * frequency, "Lower the Frequency.");
  const TriangleMesh base = makeIcosahedron();
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  // A point is keyed by its weights on the icosahedron's corners, which are the same from every
  // face.
  std::map<std::array<std::pair<int, int>, 3>, int> known;
  for (int face = 0; face < base.triangleCount(); ++face) {
    const auto point = [&](int i, int j) {
      const Eigen::Vector3i weights(frequency - i - j, i, j);
      std::array<std::pair<int, int>, 3> name;
      for (int k = 0; k < 3; ++k)
        name[k] = {weights[k] > 0 ? base.triangles(k, face) : -1, weights[k]};
      std::sort(name.begin(), name.end());
      const auto [entry, isNew] = known.try_emplace(name, count(points));
      if (isNew) {
        points.emplace_back(center +
                            radius * (base.corners(face) * weights.cast<double>()).normalized());
      }
      return entry->second;
    };
    for (int i = 0; i < frequency; ++i) {
      for (int j = 0; i + j < frequency; ++j) {
        const int corner = point(i, j);
        const int right = point(i + 1, j);
        const int above = point(i, j + 1);
        triangles.emplace_back(corner, right, above);
        if (i + j + 1 < frequency) triangles.emplace_back(right, point(i + 1, j + 1), above);
      }
    }
  }
  return makeMesh(points, triangles);
}

TriangleMesh makeEllipsoid(int frequency, const Vec3& radii, double grading, const Vec3& center) {
  for (const double radius : radii) requirePositive(radius, "One of the Radii");
  requireGrading(grading);
  requireFinite(center, "Center");
  TriangleMesh mesh = makeSphere(frequency);
  const Vec3 slide = (radii / radii.maxCoeff()).array().pow((grading - 1) / 3);
  for (auto point : mesh.points.colwise()) {
    point = center + radii.cwiseProduct(slide.cwiseProduct(point).normalized());
  }
  return mesh;
}

TriangleMesh makeBox(const Vec3& lengths, double edgeLength, double grading, const Vec3& center) {
  for (const double length : lengths) requirePositive(length, "One of the Lengths");
  requireGrading(grading);
  requireFinite(center, "Center");
  TriangleMesh mesh = makeBoxFaces(lengths, edgeLength, grading, 0);
  mesh.points.colwise() += center;
  return mesh;
}

TriangleMesh makeDuct(const Eigen::Vector2d& halfWidths, double length, double edgeLength) {
  for (const double width : halfWidths) requirePositive(width, "One of the HalfWidths");
  requirePositive(length, "Length");
  TriangleMesh mesh =
      makeBoxFaces({length, 2 * halfWidths[0], 2 * halfWidths[1]}, edgeLength, 0, 1);
  mesh.triangles.row(1).swap(mesh.triangles.row(2));
  return mesh;
}

TriangleMesh makePipe(double radius, double length, double edgeLength) {
  requirePositive(radius, "Radius");
  requirePositive(length, "Length");
  requireNonNegative(edgeLength, "EdgeLength");
  const double edge = edgeLength > 0 ? edgeLength : radius / 4;
  // With fewer sides, the pipe would be mistaken for a prism.
  const double around = std::max(18.0, 2 * std::ceil(kPi * radius / edge));
  const double along = std::max(1.0, std::ceil(length / edge - 1e-9));
  requireRoomForTriangles(2 * around * along, "Raise the EdgeLength.");
  const int sides = static_cast<int>(around);
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  for (int ring = 0; ring <= along; ++ring) {
    for (int k = 0; k < sides; ++k) {
      const double angle = 2 * kPi * k / sides;
      const int own = count(points);
      const int next = ring * sides + (k + 1) % sides;
      points.emplace_back(length * ring / along, radius * std::cos(angle),
                          radius * std::sin(angle));
      if (ring > 0)
        triangles.insert(triangles.end(),
                         {{own - sides, own, next}, {own - sides, next, next - sides}});
    }
  }
  return makeMesh(points, triangles);
}

Vec3 Helix::centerAt(double along) const {
  return radius * frameAt(along).col(0) + turns * std::abs(pitch) * along * Vec3::UnitZ();
}

Mat3 Helix::frameAt(double along) const {
  const double sweep = std::copysign(2 * kPi * turns, pitch);
  const Vec3 outward(std::cos(sweep * along), std::sin(sweep * along), 0);
  const Vec3 tangent =
      (radius * sweep * Vec3::UnitZ().cross(outward) + turns * std::abs(pitch) * Vec3::UnitZ())
          .normalized();
  return (Mat3() << outward, tangent.cross(outward), tangent).finished();
}

TriangleMesh makeHelix(const Helix& helix, const Vec3& start) {
  requireNonNegative(helix.radius, "Radius");
  requirePositive(std::abs(helix.pitch), "The size of Pitch");
  requirePositive(helix.turns, "Turns");
  requirePositive(helix.thickness, "TubeRadius");
  requirePositive(helix.pointsRound - 2, "PointsRound less 2");
  requireFinite(start, "Start");
  requireRoomForTriangles(2 * (stepsOf(helix) + helix.pointsRound) * helix.pointsRound,
                          "Lower PointsRound or Turns, or raise the TubeRadius.");
  std::vector<Vec3> points;
  int rings = 0;
  for (const auto& [along, latitude] : ringsOf(helix)) {
    const Mat3 frame = helix.thickness * helix.frameAt(along);
    const Vec3 center = start + helix.centerAt(along) + std::sin(kPi / 2 * latitude) * frame.col(2);
    if (std::abs(latitude) == 1) {
      points.push_back(center);
      continue;
    }
    for (int k = 0; k < helix.pointsRound; ++k) {
      const double angle = kPi * (2 * k + rings % 2) / helix.pointsRound;
      points.emplace_back(center + std::cos(kPi / 2 * latitude) * frame *
                                       Vec3(std::cos(angle), std::sin(angle), 0));
    }
    ++rings;
  }
  return makeMesh(points, joinRings(rings, helix.pointsRound));
}

Eigen::VectorXd centerlineParameters(const Helix& helix) {
  std::vector<double> places;
  for (const auto& [along, latitude] : ringsOf(helix))
    places.insert(places.end(), std::abs(latitude) == 1 ? 1 : helix.pointsRound, along);
  return Eigen::Map<const Eigen::VectorXd>(places.data(), count(places));
}

}  // namespace stokeslet
