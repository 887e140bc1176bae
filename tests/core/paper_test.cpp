#include "meshes.h"
#include "stokeslet/flow_field.h"
#include "study/convergence.h"
#include "support.h"

namespace stokeslet {
namespace {

ConvergenceStudy forwardStudy(Reference reference, Method method, std::vector<double> epsilons) {
  return {{reference, StudyProblem::Forward, method}, {3, 6, 12}, std::move(epsilons)};
}

// `table` has a row for each mesh.
void expectPapersTable(const ConvergenceStudy& study,
                       const std::vector<std::vector<double>>& table) {
  const std::vector<ConvergencePoint> points = runStudy(study);
  ASSERT_EQ(points.size(), table.size() * table[0].size());
  for (int i = 0; i < count(points); ++i) {
    const double printed = table[i % table.size()][i / table.size()];
    EXPECT_NEAR(points[i].signedError, printed, std::max(0.02 * printed, 1e-4))
        << points[i].triangles << " triangles, epsilon " << points[i].regularization;
  }
}

// The paper prints 0.0271 and 0.0203 where this has 0.0278 and 0.0210, from a NumPy sum on our
// mesh. Those two nearly cancel, and feel the paper's other spacing of points: see
// docs/validation.md.
TEST(Paper, ClassicalStokeslets) {
  expectPapersTable(forwardStudy(Reference::TranslatingSphere, Method::Points,
                                 {0.25, 0.1, 0.05, 0.01, 0.005, 0.001}),
                    {{0.0927, 0.0278, 0.1736, 1.4377, 3.0192, 15.6719},
                     {0.0764, 0.0310, 0.0210, 0.3456, 0.7570, 4.0484},
                     {0.0711, 0.0309, 0.0142, 0.0730, 0.1767, 1.0079}});
}

TEST(Paper, ConstantElements) {
  expectPapersTable(
      forwardStudy(Reference::RotatingSphere, Method::Constant, {1e-1, 1e-2, 1e-4, 1e-8}),
      {{0.1062, 0.0551, 0.0495, 0.0495},
       {0.0722, 0.0182, 0.0123, 0.0122},
       {0.0638, 0.0091, 0.0031, 0.0030}});
}

TEST(Paper, ConditionNumbersComeFromTheNullMode) {
  ConvergenceStudy study = forwardStudy(Reference::TranslatingSphere, Method::Linear, {1e-4});
  study.frequencies = {3};
  study.conditionNumbers = true;
  EXPECT_NEAR(runStudy(study)[0].conditionNumber, 390, 8);
  EXPECT_NEAR(runStudy(study)[0].deflatedConditionNumber, 31, 1);
  study.method = Method::Constant;
  EXPECT_GT(runStudy(study)[0].conditionNumber, 1e11);
  EXPECT_LT(runStudy(study)[0].deflatedConditionNumber, 1e3);
}

TEST(Paper, WarnsOfASystemTooIllConditionedToTrust) {
  const auto warningsAt = [](double epsilon) {
    return solve({Body(makeSphere(4))}, regularized(epsilon),
                 within(1e-9, SolverKind::Automatic, Method::Constant))
        .warnings;
  };
  EXPECT_THAT(warningsAt(1), testing::Contains(testing::HasSubstr("ill-conditioned")));
  EXPECT_THAT(warningsAt(1e-4),
              testing::Not(testing::Contains(testing::HasSubstr("ill-conditioned"))));
}

TEST(Paper, EachMethodGivesStokesDrag) {
  for (const Method method : {Method::Constant, Method::Points, Method::Quadrature}) {
    const Fluid fluid = regularized(method == Method::Points ? 0.1 : 1e-2);
    const Solution solution =
        solve({Body(makeSphere(5))}, fluid, within(1e-6, SolverKind::Automatic, method));
    EXPECT_NEAR(solution.loads[0].force.x() / (-6 * kPi), 1, 0.02);
  }
}

TEST(Paper, EachCaseConvergesAtSecondOrder) {
  for (const Reference reference : {Reference::TranslatingSphere, Reference::RotatingSphere,
                                    Reference::RotatingSpheroid, Reference::Squirmer}) {
    for (const StudyProblem problem : {StudyProblem::Forward, StudyProblem::Inverse}) {
      EXPECT_NEAR(runStudy({{reference, problem, Method::Linear}, {6, 10}})[1].order, 2, 0.2);
    }
  }
}

TEST(Paper, CubeInADuct) {
  struct Row {
    double edge, epsilon, leak, force;
  };
  for (const Row& row : {Row{0.1, 1e-2, 0.0226, 3.287}, Row{0.1, 1e-4, 0.0171, 3.233},
                         Row{0.05, 1e-2, 0.0088, 3.228}, Row{0.05, 1e-4, 0.0057, 3.173}}) {
    Fluid fluid = regularized(row.epsilon);
    fluid.background.kind = BackgroundFlow::Kind::Duct;
    const Solution solution =
        solve({withMotion(makeBox(Vec3::Constant(0.5), row.edge), Motion::Fixed),
               withMotion(makeDuct({1, 1}, 5, 0.2), Motion::Fixed)},
              fluid, asPublished());
    const TriangleMesh front =
        patch(1, 1, [](double u, double v) { return Vec3(-0.25, u / 2 - 0.25, v / 2 - 0.25); });
    const Flux flux = measureFlux(FlowField(solution.flow, Fields::Velocity, 1e-4), front);
    EXPECT_NEAR(solution.loads[0].force.x() / row.force, 1, 2e-3);
    EXPECT_NEAR(flux.leak / row.leak, 1, 0.1);
    EXPECT_NEAR(flux.background, 0.07107906, 1e-8);
  }
}

TEST(Flux, PastASphereIsThatOfTheStreamFunction) {
  const FlowField field(solve({Body(makeSphere(8))}, {}, asPublished()).flow, Fields::Velocity);
  TriangleMesh probe = repair(disk(8)).mesh;
  probe.points = (3 * probe.points({2, 0, 1}, kAll)).eval().colwise() + Vec3(2, 0, 0);
  // The polygon has the area of a slightly smaller circle.
  const double radius2 = probe.pointAreas().sum() / kPi;
  const double r = std::sqrt(4 + radius2);
  const double exact = kPi * radius2 * (1.5 / r - 0.5 / (r * r * r));
  EXPECT_NEAR(measureFlux(field, probe).net / exact, 1, 2e-3);
  EXPECT_NEAR(measureFlux(field, probe, 0).net / (exact - kPi * radius2), 1, 2e-3);
}

TEST(Flux, ThroughACoarseClosedProbeIsZero) {
  const FlowField field(solve({Body(makeSphere(3, 1, {0.3, 0.2, 0.1}))}, {}, asPublished()).flow,
                        Fields::Velocity);
  const Flux flux = measureFlux(field, makeBox({3, 4, 5}, 10));
  EXPECT_GT(flux.absolute, 10);
  EXPECT_LT(std::abs(flux.net), 1e-6 * flux.absolute);
}

TEST(Resistance, FindsTheCentreOfMobilityFromAnyCentre) {
  Body body(makeEllipsoid(4, {1, 2, 3}, 0, {1, 2, 3}));
  const BodyResistance central = computeResistance({body}, {}, asPublished()).bodies[0];
  body.center = Vec3(-2, 0, 1);
  const BodyResistance off = computeResistance({body}, {}, asPublished()).bodies[0];
  EXPECT_LT(relativeError(off.centerOfMobility, Vec3(1, 2, 3)), 1e-5);
  EXPECT_NEAR(off.hydrodynamicRadius / central.hydrodynamicRadius, 1, 1e-5);
  EXPECT_NEAR(off.viscosityVolume / central.viscosityVolume, 1, 1e-5);
  EXPECT_LT(relativeError(off.resistance * off.mobility, Mat6::Identity()), 1e-12);
}

TEST(Resistance, GivesTheLoadsOfASolveWithOneSetUp) {
  const std::vector<Body> bodies{moving(makeHelix({0.5, 2, 1, 0.15, 8}), {1, 0, 2}, {0, 1, 3}),
                                 moving(makeSphere(4, 1, {3, 0, 0}), {0, 1, 0}, {1, 0, 0})};
  const Resistance found = computeResistance(bodies, {}, asPublished());
  EXPECT_EQ(found.report.assemblies, 1);
  EXPECT_LT(found.asymmetry, 2e-3);
  const Solution solution = solve(bodies, {}, asPublished());
  Eigen::VectorXd motion(12);
  Eigen::VectorXd loads(12);
  for (Index b = 0; b < 2; ++b) {
    motion.segment<6>(6 * b) << bodies[b].velocity, bodies[b].angularVelocity;
    loads.segment<6>(6 * b) << solution.loads[b].force, solution.loads[b].torque;
  }
  EXPECT_LT(relativeError(-found.matrix * motion, loads), 2e-3);
  // A right-handed screw that turns about +z is pushed along +z.
  EXPECT_LT(found.matrix(2, 5), 0);
}

}  // namespace
}  // namespace stokeslet
