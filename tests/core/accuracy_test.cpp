#include "adapt/flat_refiner.h"
#include "adapt/refinement.h"
#include "exact/exact_solution.h"
#include "meshes.h"
#include "physics/slip.h"
#include "scene/surface_scene.h"
#include "stokeslet/solver.h"
#include "support.h"
#include "theory.h"

namespace stokeslet {
namespace {

using testing::Contains;
using testing::HasSubstr;

Solution estimated(const std::vector<Body>& bodies, const Fluid& fluid = {}) {
  SolveOptions options = asPublished();
  options.estimateError = true;
  return solve(bodies, fluid, options);
}

double dragIn(const Solution& solution) {
  return -solution.loads[0].force.dot(solution.flow.motions[0].velocity);
}

void expectHonestEstimate(const std::vector<Body>& bodies, double exactDrag,
                          const Fluid& fluid = {}) {
  const Solution solution = estimated(bodies, fluid);
  const double error = std::abs(dragIn(solution) / exactDrag - 1);
  const int triangles = solution.flow.surface().mesh().triangleCount();
  EXPECT_LT(error, 2 * solution.error.ofBody[0]) << exactDrag << " on " << triangles;
  EXPECT_GT(error, 0.1 * solution.error.ofBody[0]) << exactDrag << " on " << triangles;
}

std::vector<Body> approaching(int frequency, double distance) {
  return {moving(makeSphere(frequency), {1, 0, 0}),
          moving(makeSphere(frequency, 1, {distance, 0, 0}), {-1, 0, 0})};
}

TEST(ErrorEstimate, BracketsTheTrueErrorOfTheDrag) {
  ASSERT_NEAR(approachingDrag(2.5) / (6 * kPi), 2.7724187, 1e-6);
  for (const int n : {2, 4, 8}) {
    expectHonestEstimate({Body(makeSphere(n))}, 6 * kPi);
    expectHonestEstimate({Body(makeEllipsoid(n + 1, {1, 1, 3}))}, 32.564912);
    expectHonestEstimate({Body(makeBox(Vec3::Ones(), 2.0 / n))}, 12.717);
    expectHonestEstimate({moving(disk(n + 1), Vec3::UnitZ())}, 16);
    expectHonestEstimate({moving(torus(0.1, 12 * n + 12, 11 + n), Vec3::UnitZ())},
                         0.78430791 * 6 * kPi * 1.1);
    expectHonestEstimate(approaching(n + 2, 2.1), approachingDrag(2.1));
  }
  expectHonestEstimate({Body(makeSphere(8))}, 6 * kPi, regularized(0.1));
}

TEST(ErrorEstimate, WarnsAboveTwoPercentAndIsZeroAtRest) {
  EXPECT_THAT(estimated({Body(cadCube())}).warnings, Contains(HasSubstr("Set TargetAccuracy")));
  EXPECT_TRUE(estimated({Body(makeSphere(6))}).warnings.empty());
  EXPECT_EQ(estimated({withMotion(cadCube(), Motion::Fixed)}).error.ofBody[0], 0);
}

TEST(ThinGaps, BetweenBodiesAreNeverSilent) {
  EXPECT_THAT(solve(approaching(6, 2.02), {}, asPublished()).warnings,
              Contains(HasSubstr("a thin gap at (1")));
  EXPECT_THAT(errorOf<SolveError>([] { solve(approaching(6, 2.01), {}, asPublished()); }),
              HasSubstr("too coarse for the gap"));
}

TEST(ErrorEstimate, TellsACoarseBodyFromAFineOne) {
  const ErrorEstimate error =
      estimated({Body(makeSphere(8)), Body(shifted(cadCube(), {100, 0, 0})),
                 withMotion(shifted(cadCube(), {0, 100, 0}), Motion::Fixed)})
          .error;
  EXPECT_LT(error.ofBody[0], 0.01);
  EXPECT_GT(error.ofBody.tail<2>().minCoeff(), 0.1);
}

void expectToMeet(const std::vector<Body>& bodies, double accuracy, double exactDrag) {
  const Solution solution = solveToAccuracy(bodies, {accuracy}, {}, asPublished()).result;
  EXPECT_NEAR(dragIn(solution) / exactDrag, 1, accuracy) << exactDrag;
  EXPECT_LE(solution.error.ofBody[0], accuracy);
  EXPECT_THAT(solution.warnings, testing::IsEmpty());
}

TEST(TargetAccuracy, IsMetOnACadCube) { expectToMeet({Body(cadCube())}, 0.002, 12.717); }

TEST(TargetAccuracy, IsMetOnACoarseSphere) { expectToMeet({Body(makeSphere(4))}, 0.001, 6 * kPi); }

TEST(TargetAccuracy, IsMetOnADiskAndInAGap) {
  expectToMeet({moving(disk(3), Vec3::UnitZ())}, 0.01, 16);
  expectToMeet(approaching(4, 2.1), 0.01, approachingDrag(2.1));
}

TEST(TargetAccuracy, IsMetForASwimmersSpeed) {
  Body swimmer = withMotion(makeSphere(5), Motion::Free);
  swimmer.surfaceVelocity = squirmerSlip(swimmer, {});
  EXPECT_NEAR(solveToAccuracy({swimmer}, {0.005}, {}, asPublished()).result.motions[0].velocity.z(),
              1, 0.005);
}

TEST(TargetAccuracy, IsMetForTheResistance) {
  const Resistance found =
      resistanceToAccuracy({Body(cadCube())}, {0.01}, {}, asPublished()).result;
  EXPECT_NEAR(found.bodies[0].resistance(1, 1) / 12.717, 1, 0.01);
  EXPECT_NEAR(found.matrix(5, 5) / 8.06, 1, 0.01);
}

TEST(TargetAccuracy, StopsAtItsBudgetAndSaysWhatItReached) {
  const Solution solution =
      solveToAccuracy({Body(cadCube())}, {1e-5, 500}, {}, asPublished()).result;
  EXPECT_LE(solution.flow.surface().mesh().triangleCount(), 500);
  EXPECT_THAT(solution.warnings, Contains(HasSubstr("Raise MaximumTriangles")));
  EXPECT_LT(std::abs(solution.loads[0].force.x() / 12.717 + 1), 2 * solution.error.ofBody[0]);
}

// Refines a cube, with the estimate that `errorOf` makes of the true one and the mesh's size.
Refinement refineCube(const std::function<void(int triangles, ErrorEstimate&)>& errorOf) {
  const std::vector<Body> bodies{moving(cadCube(), Vec3::UnitX())};
  const SceneMaker makeScene = [&](const auto& surface, const Numerics& numerics) {
    return std::make_shared<SurfaceScene>(
        std::make_shared<stokeslet::SetUp>(surface, Fluid(), numerics), Fluid(), bodies);
  };
  FlatRefiner refiner(bodies, std::make_shared<CombinedSurface>(combine({bodies[0]})), {1e-3},
                      asPublished(), makeScene, kInfinity);
  return refineUntil(
      refiner, {1e-3}, true,
      [&](const std::shared_ptr<const Scene>& scene, const Progress& /*progress*/) {
        const TriangleMesh& mesh = scene->surfaceOf(0).mesh();
        ErrorEstimate error = estimated({Body(mesh)}).error;
        errorOf(mesh.triangleCount(), error);
        return Level{error, {Eigen::MatrixXd::Ones(1, 1), Eigen::MatrixXd::Ones(1, 1)}};
      },
      {});
}

TEST(TargetAccuracy, KeepsTheLastResultIfAFinerMeshFails) {
  double last = 0;
  const Refinement refinement = refineCube([&](int triangles, const ErrorEstimate& error) {
    if (triangles > 100) throw SolveError("No memory.");
    last = error.ofBody[0];
  });
  EXPECT_THAT(refinement.shortfall, HasSubstr("failed: No memory."));
  EXPECT_EQ(refinement.estimates[0], last);
}

TEST(TargetAccuracy, KeepsTheLastResultIfAFinerMeshIsOnlyNoisier) {
  int solves = 0;
  const Refinement refinement = refineCube([&](int /*triangles*/, ErrorEstimate& error) {
    error.ofBody.setConstant(++solves == 2 ? 0.02 : 0.2);
  });
  EXPECT_THAT(refinement.shortfall, HasSubstr("Its estimate is larger"));
  EXPECT_TRUE(refinement.lastRejected);
  EXPECT_EQ(refinement.estimates[0], 0.02);
}

TEST(Loads, ScaleAsTheyMustOnAnyMesh) {
  for (const TriangleMesh& mesh :
       {makeEllipsoid(8, {1, 2, 3}), makeBox({1, 2, 3}, 0.4), moebiusStrip()}) {
    const auto loadsOf = [](const TriangleMesh& changed, double scale) {
      const BodyLoads loads =
          solve({moving(changed, {1, 2, 3}, Vec3(2, -1, 1) / scale)}, {}, asPublished()).loads[0];
      return (Vec6() << loads.force / scale, loads.torque / (scale * scale)).finished();
    };
    const Vec6 wanted = loadsOf(mesh, 1);
    for (const double scale : {1e-9, 1e6}) {
      EXPECT_LT(relativeError(loadsOf(mapped(mesh, scale * Mat3::Identity()), scale), wanted),
                1e-5);
    }
    for (const TriangleMesh& changed : {shifted(mesh, {6e6, -4e6, 1e6}), unwelded(mesh),
                                        renumbered(mesh), flippedAtRandom(mesh)}) {
      EXPECT_LT(relativeError(loadsOf(changed, 1), wanted), 1e-5);
    }
  }
}

TEST(Overlaps, NameTheBodiesAndAPlace) {
  const Body sphere(makeSphere(2));
  const Body far(makeSphere(2, 1, {9, 0, 0}));
  Body container(makeSphere(2, 3));
  container.fluidSide = FluidSide::Inside;
  const auto errorFor = [](const std::vector<Body>& bodies) {
    return errorOf([&] { solve(bodies, {}, asPublished()); });
  };
  EXPECT_THAT(errorFor({sphere, far, Body(makeSphere(2, 1, {1.5, 0, 0}))}),
              HasSubstr("Bodies 0 and 2 overlap or touch at (0."));
  EXPECT_THAT(errorFor({sphere, sphere}), HasSubstr("Bodies 0 and 1 overlap"));
  EXPECT_THAT(errorFor({Body(cadCube()), Body(shifted(cadCube(), {0.5, 0, 0}))}),
              HasSubstr("Bodies 0 and 1 overlap"));
  EXPECT_THAT(errorFor({sphere, Body(makeSphere(2, 0.5))}),
              HasSubstr("Body 1 lies inside the solid body 0 at ("));
  EXPECT_THAT(errorFor({Body(disk(2)), Body(makeSphere(2, 2))}),
              HasSubstr("Body 0 lies inside the solid body 1"));
  EXPECT_THAT(errorFor({container, far}), HasSubstr("Body 1 lies outside the container, body 0"));
  EXPECT_THAT(solve({Body(joined(sphere.mesh, makeSphere(2, 1, {1.5, 0.1, 0})))}, {}, asPublished())
                  .warnings,
              Contains(HasSubstr("Body 0 crosses itself at (0.")));
  EXPECT_THAT(solve({Body(joined(sphere.mesh, makeSphere(2, 0.5)))}, {}, asPublished()).warnings,
              Contains(HasSubstr("sealed cavity")));
  EXPECT_THAT(
      solve({Body(joined(cadCube(), shifted(cadCube(), {1, 1, 0})))}, {}, asPublished()).warnings,
      testing::IsEmpty());
}

}  // namespace
}  // namespace stokeslet
