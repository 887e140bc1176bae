#include "exact/exact_solution.h"
#include "meshes.h"
#include "stokeslet/flow_field.h"
#include "support.h"

namespace stokeslet {
namespace {

using SurfaceTraction = BothMethods;
INSTANTIATE_FOR_BOTH_METHODS(SurfaceTraction);

Vec3 netTraction(const Solution& solution, int body) {
  const Surface& surface = solution.flow.surface();
  const std::vector<int>& points = surface.bodies()[body].points;
  return solution.traction(kAll, points) * Eigen::VectorXd(surface.mesh().pointAreas()(points));
}

TEST_P(SurfaceTraction, CarriesThePressureInTheGapBetweenApproachingSpheres) {
  const Solution solution =
      solve({moving(makeSphere(10), {1, 0, 0}), moving(makeSphere(10, 1, {2.5, 0, 0}), {-1, 0, 0})},
            {}, optionsFor(GetParam()));
  const Surface& surface = solution.flow.surface();
  const Eigen::VectorXd stress = solution.normalStress();
  const auto flows =
      FlowField(solution.flow).atEach(surface.mesh().points + 0.01 * surface.normals());
  double worst = 0;
  for (int i = 0; i < stress.size(); ++i)
    worst = std::max(worst, std::abs(stress[i] + flows[i].pressure));
  EXPECT_GT(-stress.minCoeff(), 20);
  EXPECT_LT(worst, 0.03 * -stress.minCoeff());
}

TEST_P(SurfaceTraction, IsThatOfEachExactSolution) {
  for (const Reference kind : {Reference::TranslatingSphere, Reference::RotatingSphere,
                               Reference::RotatingSpheroid, Reference::Squirmer}) {
    for (const double polarRadius : {1.0, 4.0}) {
      if (polarRadius > 1 && kind != Reference::RotatingSpheroid) continue;
      const ExactSolution exact{kind,        3,          {1, 2, 3}, 2,
                                polarRadius, {1, -1, 2}, {0, 0, 2}, {{1, -2, 0.5}, {1, 1, 0}}};
      const double height = kind == Reference::RotatingSpheroid ? polarRadius : 2;
      const TriangleMesh mesh = makeEllipsoid(10, {2, 2, height}, 1, exact.center);
      Fluid fluid;
      fluid.viscosity = 3;
      const Solution solution =
          solve({withMotion(mesh, Motion::FromArray, exact.velocities(mesh.points))}, fluid,
                optionsFor(GetParam()));
      const Vectors& nodes = solution.mesh().points;
      EXPECT_LT(relativeError(solution.traction, exact.tractions(nodes)), 0.03);
      EXPECT_LT(relativeError(solution.forceDensity, exact.forceDensities(nodes)), 0.03);
      const Vectors points = scatteredPoints(50, 0, 6).colwise() + exact.center;
      EXPECT_LT(
          relativeError(FlowField(solution.flow).velocities(points), exact.velocities(points)),
          0.015);
    }
  }
}

TEST(Traction, OfASquirmerDoesNotDependOnTheMethodOrOnFarBodies) {
  const TriangleMesh mesh = makeSphere(8);
  const ExactSolution exact{Reference::Squirmer};
  const Body swimmer = withMotion(mesh, Motion::FromArray, exact.velocities(mesh.points));
  const Body far = withMotion(makeSphere(2, 1, {50, 0, 0}), Motion::Fixed);
  for (const Method method : {Method::Linear, Method::Constant}) {
    const Solution solution =
        solve({swimmer, far}, regularized(1e-4), within(1e-6, SolverKind::Automatic, method));
    EXPECT_LT(
        relativeError(solution.traction.leftCols(mesh.pointCount()), exact.tractions(mesh.points)),
        0.06);
  }
}

TEST_P(SurfaceTraction, IncludesTheStressOfABackgroundFlow) {
  Fluid fluid;
  fluid.viscosity = 2;
  fluid.background.kind = BackgroundFlow::Kind::Linear;
  fluid.background.gradient = Vec3(1, 1, -2).asDiagonal();
  const TriangleMesh mesh = makeSphere(10);
  const Solution solution = solve({withMotion(mesh, Motion::Fixed)}, fluid, optionsFor(GetParam()));
  EXPECT_LT(
      relativeError(solution.traction, 5 * 2 * fluid.background.gradient * solution.mesh().points),
      0.015);
}

TEST_P(SurfaceTraction, IncludesThePressureOfADuctsFlow) {
  Fluid fluid;
  fluid.background.kind = BackgroundFlow::Kind::Duct;
  const Solution solution = solve({withMotion(makeSphere(6, 0.1, {40, 0, 0}), Motion::Free)}, fluid,
                                  optionsFor(GetParam()));
  EXPECT_NEAR(solution.normalStress().mean(), 40, 1e-3);
  // Faxén's law, with ∇²u = −1.
  EXPECT_NEAR(solution.flow.motions[0].velocity.x(), 0.29468541 - 0.01 / 6, 3e-5);
}

TEST_P(SurfaceTraction, OnAContainerBalancesTheBodyInIt) {
  Body cavity = withMotion(makeSphere(8, 2), Motion::Fixed);
  cavity.fluidSide = FluidSide::Inside;
  const Solution solution =
      solve({moving(makeSphere(8), Vec3::UnitX()), cavity}, {}, optionsFor(GetParam()));
  EXPECT_LT(relativeError(netTraction(solution, 1), Vec3(7.2941176 * 6 * kPi, 0, 0)), 0.01);
}

// The relative errors of the speed, the pressure drop, the power and the wall's traction.
Eigen::Array4d closedPipeErrors(double edge) {
  const ExactSolution exact{Reference::Duct};
  const TriangleMesh mesh = makeBox({4, 2, 2}, edge);
  Body pipe = withMotion(mesh, Motion::FromArray, exact.velocities(mesh.points));
  pipe.fluidSide = FluidSide::Inside;
  const Solution solution = solve({pipe}, {}, asPublished());
  const FlowField field(solution.flow);
  const FieldValue middle = field.at(Vec3(0, 0, 0));
  Index wall = 0;
  (mesh.points.colwise() - Vec3(1, 1, 0)).colwise().norm().minCoeff(&wall);
  // The power is the pressure drop times the flux, which is 0.5623 for this duct.
  return Eigen::Array4d(
             middle.velocity.x() / 0.29468541 - 1,
             (field.at(Vec3(-1, 0, 0)).pressure - field.at(Vec3(1, 0, 0)).pressure) / 2 - 1,
             solution.loads[0].power / (4 * 0.5623) - 1,
             relativeError(solution.traction.col(wall) - Vec3(0, middle.pressure, 0),
                           exact.tractions(Vec3(1, 1, 0))))
      .abs();
}

TEST(Traction, InAClosedPipeConvergesToPoiseuilles) {
  const Eigen::Array4d fine = closedPipeErrors(1.0 / 6);
  EXPECT_LT(fine.maxCoeff(), 0.05);
  EXPECT_LT((fine / closedPipeErrors(1.0 / 3)).maxCoeff(), 0.3);
}

TEST_P(SurfaceTraction, OfASheetIsBothSidesTogether) {
  const Solution solution = solve({moving(disk(4), Vec3::UnitZ())}, {}, optionsFor(GetParam()));
  EXPECT_EQ(solution.traction, -solution.forceDensity);
}

TEST(NetFlux, IsRemovedWithAWarningThatGivesItsSize) {
  const TriangleMesh mesh = makeSphere(8);
  const Solution solution =
      solve({withMotion(mesh, Motion::FromArray, mesh.points.colwise() + Vec3(1, 0, 0))}, {},
            asPublished());
  ASSERT_THAT(solution.warnings,
              testing::Contains(testing::ContainsRegex("flux of 12.4.*subtracted")));
  EXPECT_NEAR(solution.loads[0].force.x() / (-6 * kPi), 1, 2e-3);
}

}  // namespace
}  // namespace stokeslet
