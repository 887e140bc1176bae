#include "scene/suspension/suspension.h"

#include "geometry/mesh/combine.h"
#include "solve/plan.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"
#include "stokeslet/types.h"
#include "support.h"

namespace stokeslet {
namespace {

Body packedCopies(const TriangleMesh& shape, const Packing& packing, Motion motion = Motion::Free) {
  Body body = withMotion(copiesOf(shape, pack({shape}, packing)), motion);
  body.split = true;
  body.appliedForce = Vec3(0.2, 0.1, -1);
  return body;
}

Body fewEllipsoids(Motion motion = Motion::Free) {
  return packedCopies(makeEllipsoid(2, Vec3(1, 0.7, 0.5)), {5, 0.15, 0.3, 0.3}, motion);
}

Eigen::MatrixXd tableOf(const Solution& solution) {
  Eigen::MatrixXd table(22, count(solution.loads));
  for (int b = 0; b < table.cols(); ++b) {
    const BodyLoads& loads = solution.loads[b];
    table.col(b) << loads.force, loads.torque, solution.motions[b].velocity,
        solution.motions[b].angularVelocity, loads.stresslet.reshaped(), loads.power;
  }
  return table;
}

// The solve of the whole surface shares no sums, frames or iteration with that by body.
void expectAsOnWholeSurface(const std::vector<Body>& bodies, const Fluid& fluid = {}) {
  // The images of a cell cancel, which costs a digit.
  SolveOptions options = within(fluid.cell ? 1e-7 : 1e-6, SolverKind::ByBody, Method::Flat);
  options.estimateError = true;
  const Solution found = solve(bodies, fluid, options);
  options.solver = SolverKind::Iterative;
  const Solution wanted = solve(bodies, fluid, options);
  ASSERT_EQ(found.report.name, "Iterative, by body");
  const double tolerance = 1e-5;
  EXPECT_LT(relativeError(tableOf(found), tableOf(wanted)), tolerance);
  EXPECT_LT(relativeError(found.error.absoluteErrors, wanted.error.absoluteErrors), 0.06);
  EXPECT_LT(relativeError(found.error.sizes, wanted.error.sizes), 0.01);
  EXPECT_LE((found.meanVelocity - wanted.meanVelocity).norm(),
            tolerance * wanted.meanVelocity.norm());
  EXPECT_LE((found.meanPressureGradient - wanted.meanPressureGradient).norm(),
            tolerance * wanted.meanPressureGradient.norm());
  const Vec3 probe(4, 3, 5);
  EXPECT_LT(relativeError(FlowField(found.flow).at(probe).velocity,
                          FlowField(wanted.flow).at(probe).velocity),
            10 * tolerance);
  EXPECT_EQ(found.flow.surface().mesh().points, wanted.flow.surface().mesh().points);
  EXPECT_LT(relativeError(found.velocity, wanted.velocity), tolerance);
  EXPECT_LT(relativeError(found.traction, wanted.traction), 3e-4);
  EXPECT_LT(relativeError(found.error.residual, wanted.error.residual), 0.1);
}

TEST(Suspension, FindsCopiesOfAnySizeAndOrientation) {
  Body body = fewEllipsoids();
  body.mesh.points = body.mesh.points.cast<float>().cast<double>();
  body.rounding = std::numeric_limits<float>::epsilon();
  Body other(makeEllipsoid(2, Vec3(1, 0.7, 0.5001)));
  const std::optional<Copies> copies = findCopies({&body, &other}, 1, true);
  ASSERT_TRUE(copies);
  EXPECT_EQ(copies->shapes.size(), 2);
  ASSERT_EQ(copies->bodies.size(), 6);
  EXPECT_LT(relativeError(copies->bodies[4].placement.ofEach(copies->shapes[0].mesh.points),
                          body.mesh.points.rightCols(42)),
            1e-6);
  EXPECT_EQ(findCopies({&body}, 1, false)->shapes.size(), 5);
  other.mesh = copiesOf(makeHelix({}), {{}, {Vec3(5, 0, 0), -Mat3::Identity()}});
  other.split = true;
  EXPECT_EQ(findCopies({&other}, 1, true)->shapes.size(), 2) << "a mirror image is no copy";
}

TEST(Suspension, FreeBodiesInShearAboveAWall) {
  Fluid fluid = withWall(Vec3(0, 0, -3.2));
  fluid.viscosity = 3;
  fluid.background =
      flowing(Vec3(0.32, 0, 0), 0.1 * Vec3::UnitX() * Vec3::UnitZ().transpose()).background;
  expectAsOnWholeSurface({fewEllipsoids()}, fluid);
}

TEST(Suspension, DrivenAttachedAndSwimmingBodies) {
  Body swimmers = fewEllipsoids();
  swimmers.surfaceVelocity = sampled(swimmers.mesh.points, [](const Vec3& x) {
    return Vec3(0.1 * std::sin(x.y()), 0.1 * std::cos(x.z()), 0);
  });
  swimmers.density = 1.5;
  swimmers.gravity = Vec3(0, 0.3, 0);
  Body tail = withMotion(makeSphere(3, 0.6, Vec3(4, 0, 0)), Motion::Attached);
  tail.parent = 2;
  tail.jointAngularVelocity = Vec3(0, 0, 0.1);
  Body given(makeSphere(2, 0.8, Vec3(0, 0, 4)));
  given = withMotion(given.mesh, Motion::FromArray, sampled(given.mesh.points, [](const Vec3& x) {
                       return Vec3(0.1 * x.y(), 0.05, 0);
                     }));
  expectAsOnWholeSurface({swimmers, tail, given,
                          moving(makeBox(Vec3(1, 1, 2), 0.5, 0, Vec3(-4, 0, 0)), Vec3(0, 0.1, 0))});
}

TEST(Suspension, InATurningContainer) {
  expectAsOnWholeSurface(
      {containing(moving(makeSphere(6, 5), Vec3(0.1, 0, 0), Vec3(0, 0.02, 0))), fewEllipsoids()});
}

Fluid inCellOf(const TriangleMesh& shape, const Packing& packing) {
  Fluid fluid;
  fluid.cell = {cellOf({shape}, packing, pack({shape}, packing))};
  return fluid;
}

Packing inPeriodicCell(int bodies, double fraction, double gap) {
  Packing packing{bodies, fraction, gap};
  packing.region = Packing::Region::PeriodicCell;
  return packing;
}

TEST(Suspension, InAPeriodicCellByEitherDrive) {
  const TriangleMesh shape = makeEllipsoid(2, Vec3(1, 0.7, 0.5));
  const Packing packing = inPeriodicCell(5, 0.1, 0.5);
  Fluid fluid = inCellOf(shape, packing);
  fluid.viscosity = 3;
  Body body = packedCopies(shape, packing);
  // One lies cells away.
  body.mesh.points.leftCols(42).colwise() += fluid.cell->shiftOf({2, 0, -1});
  expectAsOnWholeSurface({body}, fluid);
  Body held =
      withMotion({body.mesh.points.leftCols(84), body.mesh.triangles.leftCols(160)}, Motion::Fixed);
  held.split = true;
  body.mesh = {body.mesh.points.rightCols(126), body.mesh.triangles.leftCols(240)};
  fluid.cell->drive = PeriodicCell::Drive::PressureGradient;
  fluid.cell->meanPressureGradient = Vec3(0.1, -0.2, 0.05);
  expectAsOnWholeSurface({held, body}, fluid);
  EXPECT_THAT(
      errorOf([&] { solve({body}, fluid, within(1e-4, SolverKind::ByBody, Method::Flat)); }),
      testing::HasSubstr("nothing holds the fluid"));
}

// 27 of them, each turned its own way, in a cell of three spacings.
Body cubicLattice(double radius) {
  std::vector<Placement> placements;
  placements.reserve(27);
  for (int i = 0; i < 27; ++i) {
    placements.push_back({Eigen::Vector3i(i % 3, i / 3 % 3, i / 9).cast<double>(),
                          Eigen::AngleAxisd(i, Vec3(1, i % 5, 2).normalized()).matrix()});
  }
  Body body = withMotion(copiesOf(makeSphere(2, radius), placements), Motion::Fixed);
  body.split = true;
  body.shape.kind = KnownShape::Kind::Ellipsoids;
  return body;
}

// By Zick and Homsy. The second all but touch, with a gap of 0.002 radii, which takes 0.8% off
// their 42.1, by the slope of their table.
TEST(Suspension, ALatticeOfManySpheresHasThePermeabilityOfOne) {
  for (const auto& [radius, drag] :
       {std::pair(std::cbrt(0.375 / (4 * kPi)), 4.292), {0.4995, 41.75}}) {
    const Permeability found =
        permeabilityToAccuracy({cubicLattice(radius)}, {0.02}, {Vec3::Zero(), Vec3::Constant(3)},
                               within(1e-6, SolverKind::Automatic, Method::Automatic))
            .result;
    EXPECT_EQ(found.report.name, "Iterative, by body");
    EXPECT_LT(found.error.ofBody.maxCoeff(), 0.02);
    EXPECT_LT(relativeError(6 * kPi * radius * drag * found.tensor, Mat3::Identity()),
              found.error.ofBody.maxCoeff() + 0.003);
    EXPECT_NEAR(found.porosity, 1 - 4 * kPi / 3 * std::pow(radius, 3), 1e-3);
  }
}

TEST(Suspension, CurvedCellsReachATargetAboveAWall) {
  Body body = packedCopies(makeEllipsoid(1, Vec3(1, 0.7, 0.5)), {3, 0.1, 0.5, 0.3});
  body.shape.kind = KnownShape::Kind::Ellipsoids;
  const Fluid fluid = withWall(Vec3(0, 0, -3.2));
  const Solution found =
      solveToAccuracy({body}, {5e-3}, fluid, within(1e-4, SolverKind::ByBody, Method::Curved))
          .result;
  const Solution finer =
      solveToAccuracy({body}, {2e-4}, fluid, within(1e-4, SolverKind::Automatic, Method::Curved))
          .result;
  EXPECT_EQ(found.report.name, "Iterative, by body");
  EXPECT_LT(found.error.ofBody.maxCoeff(), 5e-3);
  for (int b = 0; b < 3; ++b) {
    const double error = (found.motions[b].velocity - finer.motions[b].velocity).norm();
    EXPECT_LT(error, 1.5 * found.error.absoluteErrors(2, b));
  }
}

Adapted<Solution> squeezeByBody(double gap, int maximumTriangles) {
  std::vector<Body> pair{moving(makeSphere(2), {1, 0, 0}),
                         withMotion(makeSphere(2, 1, {2 + gap, 0, 0}), Motion::Fixed)};
  for (Body& body : pair) body.shape.kind = KnownShape::Kind::Ellipsoids;
  AccuracyGoal goal{1e-3};
  goal.maximumTriangles = maximumTriangles;
  return solveToAccuracy(pair, goal, {}, within(1e-4, SolverKind::ByBody, Method::Curved));
}

// The first cells give a drag of the wrong sign. The series is Jeffrey and Onishi's.
TEST(Suspension, RefinesANarrowGapAsFarAsItCanAndNamesItsLimit) {
  const double gap = 0.02;
  const double drag = 6 * kPi * (1 / (4 * gap) - 0.225 * std::log(gap) + 0.9954);
  const auto [found, refinement] = squeezeByBody(gap, 1000000);
  EXPECT_NEAR(-found.loads[0].force.x(), drag, 0.01 * drag);
  EXPECT_NEAR(-found.loads[0].force.x(), drag, found.error.absoluteErrors(0, 0));
  EXPECT_THAT(refinement.shortfall, testing::HasSubstr("set Solver to Iterative"));
  EXPECT_THAT(squeezeByBody(0.05, 1500).refinement.shortfall,
              testing::HasSubstr("Raise MaximumTriangles"));
}

TEST(Suspension, GivesWayToTheWholeSurfaceAtAGapThatItCannotResolve) {
  for (const double gap : {0.5, 0.001}) {
    std::vector<Body> row{withMotion(makeSphere(4, 1, {0, 0, -2 - gap}), Motion::Free)};
    for (int b = 0; b < 11; ++b)
      row.push_back(withMotion(makeSphere(4, 1, {0, 0, 3.0 * b}), Motion::Free));
    for (Body& body : row) body.shape.kind = KnownShape::Kind::Ellipsoids;
    SetUpCache cache;
    Plan plan(row, {}, within(1e-4, SolverKind::Automatic, Method::Curved), {}, cache);
    plan.aimAt({0.01});
    EXPECT_EQ(plan.scene()->sharesSetUps(), gap > 0.1) << plan.reason();
  }
}

TEST(Suspension, AShapeIsCutAlikeHoweverItIsTurned) {
  const auto largestHalfAfter = [](const Mat3& rotation) {
    TriangleMesh mesh = makeEllipsoid(4, Vec3(1, 0.6, 0.4));
    mesh.points = rotation * mesh.points;
    ReferenceBody reference(std::make_shared<CombinedSurface>(combine({Body(mesh)})), 0,
                            Numerics(within(1e-4, SolverKind::ByBody, Method::Flat)), 1, false);
    const auto proxyTree = reference.proxyTree(ReferenceBody::Places::Nodes, 1e-4);
    double radius = 0;
    for (const int half : proxyTree->nodes().back().children)
      radius = std::max(radius, proxyTree->nodes()[half].extent.radius);
    return radius;
  };
  const Mat3 slanted = Eigen::Quaterniond::FromTwoVectors(Vec3::UnitX(), Vec3(1, 1, 1)).matrix();
  EXPECT_NEAR(largestHalfAfter(slanted) / largestHalfAfter(Mat3::Identity()), 1, 0.02);
}

// Their factors are floats.
TEST(Suspension, ManyCopiesOfALargeShapeInAnyUnits) {
  Body body = packedCopies(makeEllipsoid(6, Vec3(1, 0.7, 0.5)), {8, 0.1, 0.5, 0.3});
  const Solution wanted = solve({body}, {}, within(1e-6, SolverKind::Iterative, Method::Flat));
  body.mesh.points *= 1e-9;
  body.appliedForce *= 1e-60;
  const Solution found = solve({body}, {}, within(1e-5, SolverKind::ByBody, Method::Flat));
  EXPECT_EQ(found.report.name, "Iterative, by body");
  EXPECT_LT(relativeError(1e51 * found.velocity, wanted.velocity), 2e-5);
  EXPECT_LT(relativeError(1e42 * found.traction, wanted.traction), 1e-3);
}

TEST(Suspension, ClustersApproximateManyBodies) {
  const Body body = packedCopies(makeSphere(1), {150, 0.01, 2});
  SolveOptions options = within(1e-4, SolverKind::Automatic, Method::Flat);
  const Fluid fluid = withWall(Vec3(0, 0, -22));
  const Solution found = solve({body}, fluid, options);
  EXPECT_EQ(found.report.name, "Iterative, by body");
  options.solver = SolverKind::Iterative;
  options.tolerance = 1e-5;
  const Solution wanted = solve({body}, fluid, options);
  EXPECT_LT(relativeError(found.velocity, wanted.velocity), 1e-4);
  EXPECT_LT(relativeError(found.traction, wanted.traction), 1e-3);
}

TEST(Suspension, TakesAnyUnits) {
  const SolveOptions options = within(1e-6, SolverKind::ByBody, Method::Flat);
  Body body = fewEllipsoids();
  const Vectors wanted = solve({body}, {}, options).velocity;
  body.mesh.points *= 1e-9;
  body.appliedForce *= 1e-60;
  EXPECT_LT(relativeError(1e51 * solve({body}, {}, options).velocity, wanted), 1e-5);
}

TEST(Suspension, LeavesBadInputToTheWholeSolve) {
  const SolveOptions options = within(1e-6, SolverKind::ByBody);
  const auto errorWith = [&](const TriangleMesh& other, const Fluid& fluid = {}) {
    return errorOf([&] { solve({Body(makeSphere(2)), Body(other)}, fluid, options); });
  };
  EXPECT_THAT(errorWith(makeSphere(2, 1, Vec3(1.5, 0, 0))), testing::HasSubstr("overlap"));
  EXPECT_THAT(errorWith(makeSphere(2, 0.3)), testing::HasSubstr("inside the solid"));
  EXPECT_THAT(errorWith(makeSphere(2, 1, Vec3(0, 0, -5)), withWall(Vec3(0, 0, -2))),
              testing::HasSubstr("wall"));
}

TEST(Packing, IsSeededClearAndAsDenseAsAsked) {
  const TriangleMesh sphere = makeSphere(3, 1, Vec3(7, 0, 0));
  const Packing packing{200, 0.2, 0.1};
  const std::vector<Placement> places = pack({sphere}, packing);
  Vectors centers(3, 200);
  for (int b = 0; b < 200; ++b) centers.col(b) = places[b](Vec3(7, 0, 0));
  for (int b = 1; b < 200; ++b) {
    // The facets lie up to 3% inside the sphere.
    EXPECT_GT((centers.leftCols(b).colwise() - centers.col(b)).colwise().norm().minCoeff(), 2.03);
  }
  EXPECT_NEAR(200 * 4 * kPi / 3 / boundsOf(centers).volume(), 0.22, 0.015);
  EXPECT_EQ(pack({sphere}, packing)[199].position, places[199].position);
  Packing other = packing;
  other.seed = 1;
  EXPECT_NE(pack({sphere}, other)[199].position, places[199].position);
  EXPECT_THAT(errorOf([&] { pack({makeSphere(1)}, {30, 0.9}); }), testing::HasSubstr("found room"));
}

}  // namespace
}  // namespace stokeslet
