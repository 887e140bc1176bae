#include "geometry/repair/patches.h"
#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const Mat3 kAskew = Eigen::AngleAxisd(0.7, Vec3(1, 2, 3).normalized()).toRotationMatrix();

// Fails unless the mesh becomes one solid with no crossings left.
Surface::BodyShape solidOf(const TriangleMesh& mesh, double rounding = kRounding) {
  const CombinedSurface combined = combine({{mesh, FluidSide::Outside, false, rounding}});
  EXPECT_THAT(combined.surface->shellOfTriangle(), testing::Each(0));
  EXPECT_TRUE(combined.surface->crossings().empty());
  return combined.surface->bodies()[0];
}

TriangleMesh keeping(const TriangleMesh& mesh, const std::function<bool(const Vec3&)>& keeps) {
  std::vector<int> kept;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (keeps(mesh.centroid(t))) kept.push_back(t);
  }
  return extract(mesh, kept).mesh;
}

TEST(Union, OfTwoCubesHasTheVolumeAndAreaOfTheirOutline) {
  // Through each other, along shared planes, and face to face.
  for (const Vec3& by :
       {Vec3(0.3, 0.4, 0.5), Vec3(0.5, 0, 0), Vec3(0.25, 0.5, 0), Vec3(1, 0.3, 0.2)}) {
    SCOPED_TRACE(describe(by));
    const Vec3 common = 1 - by.array();
    const double hidden = 2 * common.dot(Vec3(common.y(), common.z(), common.x()));
    const TriangleMesh both = joined(makeBox(Vec3::Ones(), 0.3), shifted(cadCube(), by));
    for (const TriangleMesh& mesh : {both, flippedAtRandom(renumbered(mapped(both, kAskew)))}) {
      const Surface::BodyShape solid = solidOf(mesh);
      EXPECT_NEAR(solid.volume, 2 - common.prod(), 1e-12);
      EXPECT_NEAR(solid.area, 12 - hidden, 1e-11);
    }
    TriangleMesh single = mapped(both, kAskew);
    single.points = single.points.cast<float>().cast<double>();
    EXPECT_NEAR(solidOf(single, 1.2e-7).volume, 2 - common.prod(), 1e-5);
  }
}

TEST(Union, OfTwoSpheresLacksTheirLens) {
  const TriangleMesh sphere = makeSphere(12);
  const double lens = 5 * kPi / 12;
  EXPECT_NEAR(solidOf(joined(sphere, shifted(mapped(sphere, kAskew), {1, 0, 0}))).volume /
                  solidOf(sphere).volume,
              2 - lens / (4 * kPi / 3), 2e-3);
}

TEST(Union, KeepsAThinRodThatRunsThroughAndReportsWhatItBuried) {
  const TriangleMesh rod = shifted(makeBox({5, 0.01, 0.01}, 5), {0, 0.11, 0.23});
  const CombinedSurface combined = combine({{joined(cadCube(), rod)}});
  EXPECT_NEAR(combined.surface->bodies()[0].volume, 1 + 4e-4, 1e-12);
  EXPECT_NEAR(combined.repairs.buriedArea, 0.04 + 2e-4, 1e-12);
  EXPECT_THAT(combined.repairs.summary(), HasSubstr("where parts overlap"));
  EXPECT_EQ(combined.warnings.kindOf(0), WarningKind::United);
}

TEST(Union, CarriesALinearFieldToItsNewPoints) {
  const TriangleMesh both = joined(makeSphere(3), shifted(makeSphere(2), {0.9, 0.2, 0}));
  const RepairedMesh repaired = repair(both);
  EXPECT_GT(repaired.newPoints.size(), 10U);
  EXPECT_LT(relativeError(repaired.carryOver(kAskew * both.points), kAskew * repaired.mesh.points),
            1e-12);
}

TEST(Union, MendsASurfaceThatCrossesItselfAndKeepsTheFastSolver) {
  // The ends of a tube bent through more than a turn.
  TriangleMesh bent = makeBox({7, 0.4, 0.4}, 0.1);
  for (auto y : bent.points.colwise())
    y = Vec3((1 + y[1]) * std::cos(y[0]), (1 + y[1]) * std::sin(y[0]), y[2] + 0.02 * y[0]);
  const double overlap = (7 - 2 * kPi) * 0.4 * (0.4 - 0.04 * kPi);
  EXPECT_NEAR(solidOf(bent).volume, 7 * 0.16 - overlap, 4e-3);
  const Solution solution = solve({Body(bent)}, {}, within(1e-4, {}, Method::Flat));
  EXPECT_GT(solution.report.iterations, 0);
  EXPECT_THAT(solution.warnings, testing::Contains(HasSubstr("crosses itself at (")));
}

TEST(Union, MakesNoContainerOfACellWithOrganelles) {
  // A nucleus, a vesicle that touches it, and one that pokes through the membrane.
  TriangleMesh cell = joined(makeSphere(5), makeSphere(3, 0.4));
  append(cell, makeSphere(3, 0.2, {0.5, 0.05, 0}));
  append(cell, makeSphere(3, 0.2, {-0.9, 0.05, 0}));
  for (unsigned seed = 1; seed <= 3; ++seed) {
    const Solution solution =
        solve({Body(flippedAtRandom(renumbered(cell, seed), seed))}, {}, asPublished());
    EXPECT_FALSE(solution.flow.surface().isContainerBody(0));
    EXPECT_NEAR(solution.loads[0].force.x() / (-6 * kPi), 1, 0.015);
  }
}

TEST(Flaws, APinholeIsFilledAndMeasured) {
  const TriangleMesh whole = makeSphere(6);
  const TriangleMesh holed{whole.points, whole.triangles.rightCols(719)};
  EXPECT_NEAR(solidOf(holed).volume, solidOf(whole).volume, 1e-13);
  EXPECT_THAT(repair(holed).repairs.summary(),
              HasSubstr(message("filled 1 hole of area ", whole.area(0))));
}

TEST(Flaws, ABowlStaysOpenAndAHoleOfAmbiguousSizeIsNamed) {
  const auto below = [](double top) {
    return combine({{keeping(makeSphere(10), [&](const Vec3& x) { return x.z() < top; })}});
  };
  EXPECT_TRUE(below(0).surface->shells().empty());
  EXPECT_TRUE(below(0).warnings.empty());
  EXPECT_EQ(below(0.9).warnings.kindOf(0), WarningKind::OpenHole);
}

TEST(Flaws, HalvesThatWereMeshedApartAreStitched) {
  const auto half = [](int around, double side) {
    return mapped(globe(around, 8, kPi / 2), side * Mat3::Identity());
  };
  const TriangleMesh both = joined(half(32, 1), half(27, -1));
  EXPECT_NEAR(solidOf(both).volume / (4 * kPi / 3), 1, 0.02);
  // No wider than the sagitta of the coarser rim.
  EXPECT_LE(repair(both).repairs.widestCrack, 1.01 * (1 - std::cos(kPi / 27)));
  EXPECT_GT(repair(both).repairs.widestCrack, 0);
}

TEST(Patches, AreOneBodyOnlyWhereTheyMeet) {
  const TriangleMesh sphere = makeSphere(4);
  const TriangleMesh top = keeping(sphere, [](const Vec3& x) { return x.z() > 0; });
  const TriangleMesh bottom = keeping(sphere, [](const Vec3& x) { return x.z() <= 0; });
  const TriangleMesh near = makeSphere(4, 1, {2.01, 0, 0});
  EXPECT_THAT(groupPatches({top, near, bottom, makeSphere(2, 0.3), top}, kRounding),
              ElementsAre(0, 1, 0, 2, 0));
  EXPECT_THAT(groupPatches({near, shifted(near, {1, 0, 0}), sphere}, kRounding),
              ElementsAre(0, 0, 1));
}

}  // namespace
}  // namespace stokeslet
