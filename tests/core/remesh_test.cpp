#include "geometry/remesh/remesh.h"

#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

double smallestAngleInDegrees(const TriangleMesh& mesh) {
  double smallest = kPi;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (int k = 0; k < 3; ++k) smallest = std::min(smallest, mesh.angle(t, k));
  }
  return smallest * 180 / kPi;
}

// Also checks that the result needs no repair, and has the same topology.
TriangleMesh remeshed(const TriangleMesh& input, const RemeshOptions& options) {
  const TriangleMesh start = repair(input).mesh;
  TriangleMesh mesh = remesh(start, options).mesh;
  const auto euler = [](const TriangleMesh& m) {
    return m.pointCount() - Edges(m.triangles).size() + m.triangleCount();
  };
  EXPECT_EQ(euler(mesh), euler(start));
  EXPECT_EQ(repair(mesh).mesh.triangles.cols(), mesh.triangles.cols());
  EXPECT_GT(smallestAngleInDegrees(mesh), 15);
  return mesh;
}

double volumeOf(const TriangleMesh& mesh) { return combine({{mesh}}).surface->bodies()[0].volume; }

TEST(Remesh, RefinesOntoTheSphereAndCoarsensOnIt) {
  for (const int frequency : {4, 20}) {
    const TriangleMesh mesh = remeshed(makeSphere(frequency), {0.15});
    EXPECT_NEAR(mesh.triangleCount() / (4 * kPi / (0.15 * 0.15 * std::sqrt(3.0) / 4)), 1, 0.25);
    EXPECT_LT((mesh.points.colwise().norm().array() - 1).abs().maxCoeff(), 5e-4);
  }
}

TEST(Remesh, KeepsACubeExactAndGradesTowardItsEdges) {
  const TriangleMesh mesh = remeshed(cadCube(), {0.2, kFeatureAngle, 2});
  EXPECT_NEAR(volumeOf(mesh), 1, 1e-12);
  EXPECT_NEAR(mesh.pointAreas().sum(), 6, 1e-12);
  Eigen::Array2d areas = Eigen::Array2d::Zero();
  Eigen::Array2d numbers = areas;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const int atEdge = (mesh.centroid(t).array().abs() > 0.45).count() > 1 ? 1 : 0;
    areas[atEdge] += mesh.area(t);
    ++numbers[atEdge];
  }
  EXPECT_LT(areas[1] / numbers[1], 0.4 * areas[0] / numbers[0]);
}

TEST(Remesh, RoundsACadCylinderAndKeepsItsEndsFlat) {
  const TriangleMesh mesh = remeshed(cadCylinder(16, 5), {0.15});
  for (const auto& point : mesh.points.colwise()) {
    const double fromEnd = std::min(std::abs(point.z()), std::abs(point.z() - 5));
    EXPECT_LT(std::min(fromEnd, std::abs(point.head<2>().norm() - 1)), 0.01);
  }
  // The facets themselves hold 2.6% less.
  EXPECT_NEAR(volumeOf(mesh) / (5 * kPi), 1, 0.005);
}

TEST(Remesh, KeepsALongRunBetweenRoundedEndsStraight) {
  // A capsule whose straight part is one row of slivers.
  const TriangleMesh capsule = patch(16, 9, [](double u, double v) {
    const double ring = std::round(9 * v);
    const double angle = kPi / 8 * (ring < 5 ? ring : ring - 1);
    return Vec3(std::sin(angle) * std::cos(2 * kPi * u), std::sin(angle) * std::sin(2 * kPi * u),
                std::cos(angle) + (ring < 5 ? 40 : 0));
  });
  const TriangleMesh mesh = remeshed(capsule, {0.5});
  EXPECT_NEAR(mesh.points.topRows<2>().colwise().norm().maxCoeff(), 1, 0.02);
}

TEST(Remesh, KeepsSheetsThinBodiesAndJunctions) {
  EXPECT_NEAR(remeshed(disk(3), {0.1}).pointAreas().sum() / kPi, 1, 1e-3);
  EXPECT_NEAR(volumeOf(remeshed(makeBox({1, 1, 0.02}, 1), {0.1})), 0.02, 1e-12);
  EXPECT_NEAR(volumeOf(remeshed(joined(cadCube(), shifted(cadCube(), {1, 1, 0})), {0.3})), 2,
              1e-12);
  EXPECT_TRUE(combine({{remeshed(moebiusStrip(), {0.15})}}).surface->shells().empty());
  EXPECT_NEAR(volumeOf(remeshed(torus(0.2, 60, 30), {5})) / (2 * kPi * kPi * 0.04), 1, 0.1);
}

TEST(Remesh, RefusesAMeshTooFineToHold) {
  EXPECT_THAT(errorOf([] { remesh(cadCube(), {1e-5}); }),
              testing::HasSubstr("Raise the EdgeLength"));
}

}  // namespace
}  // namespace stokeslet
