#include "base/disjoint_sets.h"
#include "geometry/mesh/polygon.h"
#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

std::shared_ptr<const Surface> surfaceOf(const TriangleMesh& mesh,
                                         FluidSide side = FluidSide::Outside) {
  return combine({{mesh, side}}).surface;
}

TEST(Repair, LeavesACleanMeshAlone) {
  const TriangleMesh mesh = makeSphere(3);
  const RepairedMesh repaired = repair(mesh);
  EXPECT_EQ(repaired.mesh.points, mesh.points);
  EXPECT_EQ(repaired.mesh.triangles, mesh.triangles);
  EXPECT_EQ(repaired.repairs.summary(), "");
}

TEST(Repair, WeldsAndOrientsASoup) {
  const RepairedMesh repaired = repair(flippedAtRandom(unwelded(makeSphere(3))));
  EXPECT_EQ(repaired.mesh.pointCount(), 92);
  for (int t = 0; t < 180; ++t) {
    EXPECT_GT(repaired.mesh.normal(t).dot(repaired.mesh.centroid(t)), 0.9);
  }
  EXPECT_THAT(repaired.repairs.summary(), testing::StartsWith("welded 448 points, flipped "));
}

TEST(Repair, ClosesCracksOfAFloatsWidth) {
  TriangleMesh mesh = unwelded(makeSphere(3));
  mesh.points += scatteredPoints(mesh.pointCount(), 0, 2e-7);
  EXPECT_EQ(surfaceOf(mesh)->mesh().pointCount(), 92);
  EXPECT_EQ(surfaceOf(mesh)->shells().size(), 1U);
}

TEST(Repair, KeepsBodiesThatNearlyTouchApart) {
  const RepairedMesh repaired = repair(
      unwelded(joined(cadCube(), shifted(cadCube(), {1 + 3e-7, 0, 0}))), FluidSide::Outside, 1e-7);
  EXPECT_EQ(repaired.mesh.pointCount(), 16);
  EXPECT_EQ(labelCount(repaired.componentOfTriangle), 2);
}

TEST(Repair, DropsCollapsedAndDuplicateFacesAndUnusedPoints) {
  TriangleMesh mesh = joined(cadCube(), {Vec3(9, 9, 9), Triangles(3, 0)});
  mesh.triangles.conservativeResize(3, 14);
  mesh.triangles.col(12) << 0, 1, 1;
  mesh.triangles.col(13) = mesh.triangles.col(3).reverse();
  const RepairedMesh repaired = repair(mesh);
  EXPECT_EQ(repaired.mesh.triangles, cadCube().triangles);
  EXPECT_EQ(repaired.repairs.summary(),
            "dropped 1 unused point, dropped 1 collapsed triangle, dropped 1 duplicate triangle");
}

TEST(Repair, StaysClosedWhereAFlatTriangleStitchedAJunction) {
  const TriangleMesh mesh =
      makeMesh({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.5, 0, 0}},
               {{0, 2, 1}, {0, 4, 3}, {4, 1, 3}, {0, 1, 4}, {1, 2, 3}, {0, 3, 2}});
  EXPECT_NEAR(surfaceOf(mesh)->bodies()[0].volume, 1.0 / 6, 1e-15);
}

TEST(Repair, FindsBothSolidsAtASharedEdge) {
  const auto surface = surfaceOf(flippedAtRandom(joined(cadCube(), shifted(cadCube(), {1, 1, 0}))));
  EXPECT_EQ(surface->shells().size(), 2U);
  EXPECT_NEAR(surface->bodies()[0].volume, 2, 1e-14);
}

TEST(Repair, DropsAPartitionInASolid) {
  const RepairedMesh repaired = repair(
      makeMesh({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}},
               {{0, 1, 2}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {0, 1, 4}, {1, 2, 4}, {2, 0, 4}}));
  EXPECT_EQ(repaired.repairs.buriedTriangles, 1);
  EXPECT_THAT(repaired.shellOfTriangle, testing::Each(0));
}

TEST(Repair, AlternatesSolidAndFluidInNestedShells) {
  const TriangleMesh mesh = flippedAtRandom(joined(makeSphere(2, 2), makeSphere(2, 1)));
  for (const FluidSide side : {FluidSide::Outside, FluidSide::Inside}) {
    const auto surface = surfaceOf(mesh, side);
    const bool hollowSolid = side == FluidSide::Outside;
    EXPECT_EQ(surface->insideBody({0, 0, 0}), !hollowSolid);
    EXPECT_EQ(surface->insideBody({1.5, 0, 0}), hollowSolid);
    EXPECT_EQ(surface->insideBody({3, 0, 0}), !hollowSolid);
  }
}

TEST(Repair, TakesANonOrientableSheetAsOpen) {
  const auto surface = surfaceOf(moebiusStrip());
  EXPECT_EQ(surface->mesh().pointCount(), 72);
  EXPECT_TRUE(surface->shells().empty());
  EXPECT_TRUE(surface->normals().colwise().norm().isOnes(1e-12));
}

TEST(Polygon, IsSplitInsideItselfEvenIfConcave) {
  const Vectors points =
      toVectors({{0, 0, 0}, {1, 0, 0}, {3, 0, 0}, {3, 1, 0}, {1, 1, 0}, {1, 3, 0}, {0, 3, 0}});
  double area = 0;
  for (const Eigen::Vector3i& triangle : triangulatePolygon(points, {0, 1, 2, 3, 4, 5, 6})) {
    const double upward = TriangleMesh{points, triangle}.areaVector(0).z();
    EXPECT_GT(upward, 0);
    area += upward;
  }
  EXPECT_NEAR(area, 5, 1e-14);
}

}  // namespace
}  // namespace stokeslet
