// tests/calibration sets the bars beside true errors. These tests are of what they must not depend
// on.
#include <gmock/gmock.h>

#include "adapt/refined_bodies.h"
#include "geometry/remesh/remesh.h"
#include "meshes.h"
#include "stokeslet/solver.h"
#include "support.h"
#include "theory.h"

namespace stokeslet {
namespace {

SolveOptions withEstimate() {
  SolveOptions options = asPublished();
  options.method = Method::Automatic;
  options.estimateError = true;
  return options;
}

ErrorEstimate absoluteErrorsOf(const std::vector<Body>& bodies, const Fluid& fluid = {}) {
  return solve(bodies, fluid, withEstimate()).error;
}

TriangleMesh lump() {
  TriangleMesh mesh = makeSphere(5);
  for (auto x : mesh.points.colwise())
    x = Vec3(x).cwiseProduct(Vec3(2, 1, 1)) *
        (1 + 0.15 * std::sin(3 * x.x() + 1) * std::cos(2 * x.y()));
  return mesh;
}

void expectSameEstimates(const ErrorEstimate& found, const ErrorEstimate& wanted) {
  EXPECT_LT(relativeError(found.ofBody, wanted.ofBody), 0.02);
  EXPECT_LT(relativeError(found.absoluteErrors, wanted.absoluteErrors), 0.02);
}

TEST(LoadErrors, AreTheSameInAMovingFrame) {
  const auto inCavity = [](const Vec3& frame) {
    return absoluteErrorsOf({moving(makeSphere(4), frame + Vec3::UnitX()),
                             containing(moving(makeSphere(4, 1.3), frame))});
  };
  expectSameEstimates(inCavity({10, -20, 5}), inCavity(Vec3::Zero()));
  const auto inStream = [](const Vec3& frame) {
    return absoluteErrorsOf({moving(lump(), frame + Vec3::UnitX()),
                             withMotion(makeSphere(3, 0.5, {0, 2, 0}), Motion::Free)},
                            flowing(frame));
  };
  expectSameEstimates(inStream({10, -20, 5}), inStream(Vec3::Zero()));
}

TEST(LoadErrors, ScaleWithTheUnits) {
  const auto inUnits = [](double length, double speed, double viscosity) {
    Fluid fluid;
    fluid.viscosity = viscosity;
    const Mat3 scale = length * Mat3::Identity();
    ErrorEstimate error =
        absoluteErrorsOf({moving(mapped(lump(), scale), speed * Vec3(1, 2, 0)),
                          withMotion(mapped(makeSphere(3, 0.5, {0, 2, 0}), scale), Motion::Free)},
                         fluid);
    const double force = viscosity * length * speed;
    error.absoluteErrors.array().colwise() /=
        Eigen::Array4d(force, force * length, speed, speed / length);
    return error;
  };
  expectSameEstimates(inUnits(1e-6, 1e-4, 1e-3), inUnits(1, 1, 1));
  expectSameEstimates(inUnits(1e5, 1e-9, 1e20), inUnits(1, 1, 1));
}

TEST(LoadErrors, DoNotDependOnADistantCenter) {
  Body far(shifted(lump(), {1e6, 1e6, 0}));
  far.center = Vec3::Zero();
  const ErrorEstimate wanted = absoluteErrorsOf({Body(lump())});
  const ErrorEstimate found = absoluteErrorsOf({far});
  EXPECT_NEAR(found.ofBody[0] / wanted.ofBody[0], 1, 0.02);
  EXPECT_NEAR(found.absoluteErrors(0, 0) / wanted.absoluteErrors(0, 0), 1, 0.02);

  const Resistance here = computeResistance({Body(lump())}, {}, withEstimate());
  const Resistance away = computeResistance({far}, {}, withEstimate());
  EXPECT_NEAR(away.error.ofBody[0] / here.error.ofBody[0], 1, 0.02);
  EXPECT_NEAR(away.bodies[0].intrinsicViscosity() / here.bodies[0].intrinsicViscosity(), 1, 1e-5);
}

TEST(LoadErrors, PassFromABodyToASpeckBesideIt) {
  const Vec3 place(0, 1.1, 0);
  const Solution found = solve({withMotion(makeSphere(3, 0.002, place), Motion::Free),
                                withMotion(makeSphere(3), Motion::Fixed)},
                               flowing(Vec3::UnitX()), withEstimate());
  const double error = (found.motions[0].velocity - streamPastSphere(place)).norm();
  EXPECT_GT(error, 0.05 * streamPastSphere(place).norm());
  EXPECT_LT(error, 2 * found.error.absoluteErrors(2, 0));
  EXPECT_LT(error / streamPastSphere(place).norm(), 2 * found.error.ofBody[0]);
  EXPECT_EQ(found.error.absoluteErrors(0, 0), 0);
}

TEST(Resistance, OfAHollowSphereHasEinsteinsViscosity) {
  const Body hollow(joined(makeSphere(6), makeSphere(6, 0.8)));
  EXPECT_NEAR(computeResistance({hollow}, {}, withEstimate()).bodies[0].intrinsicViscosity(), 2.5,
              0.05);
}

TEST(Geometry, ThatIsGuessedCountsInTheEstimate) {
  const Solution found = solveToAccuracy({Body(globe(8, 7))}, {0.002}, {}, withEstimate()).result;
  const double error = std::abs(found.loads[0].force.x() / (6 * kPi) + 1);
  EXPECT_LT(error, 2 * found.error.ofBody[0]);
  EXPECT_GT(found.error.ofGeometry[0], 0.002);
  EXPECT_THAT(found.warnings, testing::Contains(testing::HasSubstr("Guessing the shape")));
}

TEST(Geometry, DecidesWhetherAPrismIsRounded) {
  for (const int sides : {12, 16}) {
    Body prism(cadCylinder(sides, 2));
    const auto refined = [&] {
      return solveToAccuracy({prism}, {0.01}, {}, withEstimate()).result;
    };
    EXPECT_NEAR(refined().flow.surface().bodies()[0].volume / (2 * kPi), 1, 0.01);
    prism.geometry = Geometry::Facets;
    const Solution kept = refined();
    EXPECT_NEAR(kept.flow.surface().bodies()[0].volume, sides * std::sin(2 * kPi / sides), 1e-10);
    EXPECT_EQ(kept.error.ofGeometry[0], 0);
  }
}

TEST(Refinement, KeepsACadCylinder) {
  const Solution found =
      solveToAccuracy({Body(cadCylinder(48, 8))}, {0.005}, {}, withEstimate()).result;
  EXPECT_NEAR(found.flow.surface().bodies()[0].volume / (8 * kPi), 1, 0.003);
  for (const auto& x : found.flow.surface().mesh().points.colwise()) {
    const double outside = std::max(x.head<2>().norm() - 1, std::abs(x.z() - 4) - 4);
    ASSERT_LT(std::abs(outside), 0.003) << x.transpose();
  }
}

TEST(Refinement, DoesNotFoldAThinShape) {
  for (const Vec3& radii : {Vec3(100, 1, 1), Vec3(0.001, 1, 1)}) {
    const Solution found = solveToAccuracy({Body(mapped(makeSphere(3), radii.asDiagonal()))},
                                           {0.01, 4000}, {}, withEstimate())
                               .result;
    const Surface& surface = found.flow.surface();
    EXPECT_THAT(surface.crossings(), testing::IsEmpty());
    EXPECT_LT(std::abs(found.loads[0].force.x() / EllipsoidLoads(radii).drag[0] + 1),
              2 * found.error.ofBody[0]);
    for (int t = 0; t < surface.mesh().triangleCount(); ++t)
      ASSERT_GT(surface.mesh().normal(t).dot(surface.mesh().centroid(t)), 0) << radii.transpose();
  }
}

// Two coarse balls of one body face each other with a facet, and would bulge into one another.
TEST(Refinement, DoesNotMakeABodyCrossItself) {
  const TriangleMesh coarse = makeSphere(3);
  const TriangleMesh ball =
      mapped(coarse, Mat3(Eigen::Quaterniond::FromTwoVectors(coarse.normal(0), Vec3::UnitX())));
  const double reach = ball.points.row(0).maxCoeff() + 0.001;
  const std::vector<Body> bodies{
      Body(joined(ball, shifted(mapped(ball, Vec3(-1, 1, 1).asDiagonal()), {2 * reach, 0, 0})))};
  ASSERT_LT(reach, 0.99);
  const auto start = std::make_shared<CombinedSurface>(combine({bodies[0]}));
  RefinedBodies refined(bodies, start);
  for (int step = 0; step < 2; ++step)
    refined.refine(Eigen::VectorXd::Ones(refined.triangleCount()), 100000);
  for (const TriangleMesh& mesh :
       {refined.surface()->surface->mesh(), remesh(start->surface->mesh(), {0.1}).mesh}) {
    const CombinedSurface finer = combine({Body(mesh)});
    EXPECT_GT(mesh.triangleCount(), 4000);
    EXPECT_THAT(finer.surface->crossings(), testing::IsEmpty());
    EXPECT_NEAR(finer.surface->bodies()[0].volume / (8 * kPi / 3), 1, 0.02);
  }
}

}  // namespace
}  // namespace stokeslet
