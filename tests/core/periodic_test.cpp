#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "geometry/mesh/combine.h"
#include "meshes.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"
#include "stokeslet/trajectory.h"
#include "stokeslet/types.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::HasSubstr;

Fluid inCell(const Vec3& lengths, const Vec3& meanVelocity = Vec3::UnitX()) {
  Fluid fluid;
  fluid.cell = {{Vec3::Zero(), lengths}, PeriodicCell::Drive::MeanVelocity, meanVelocity};
  return fluid;
}

Fluid underGradient(const Vec3& lengths, const Vec3& gradient) {
  Fluid fluid = inCell(lengths);
  fluid.cell->drive = PeriodicCell::Drive::PressureGradient;
  fluid.cell->meanPressureGradient = gradient;
  return fluid;
}

SolveOptions estimating(Method method = Method::Automatic, double tolerance = 1e-6) {
  SolveOptions options = within(tolerance, SolverKind::Automatic, method);
  options.estimateError = true;
  return options;
}

Body asFixed(const TriangleMesh& mesh) { return withMotion(mesh, Motion::Fixed); }

Body exactBall(double radius, const Vec3& center = Vec3::Constant(0.5), int frequency = 4) {
  Body body = asFixed(makeSphere(frequency, radius, center));
  body.shape.kind = KnownShape::Kind::Ellipsoids;
  return body;
}

// Across z, over a square.
TriangleMesh plateAt(double height, bool facesUp = true, double width = 1, int cells = 4) {
  return patch(cells, cells, [&](double u, double v) {
    return facesUp ? Vec3(width * u, width * v, height) : Vec3(width * v, width * u, height);
  });
}

// Along z, through the middle of the unit square.
TriangleMesh percolatingTube(double radius, double length = 1, int around = 32, int along = 4) {
  return patch(around, along, [&](double u, double v) {
    return Vec3(0.5 + radius * std::cos(2 * kPi * u), 0.5 + radius * std::sin(2 * kPi * u),
                length * v);
  });
}

Permeability permeabilityOf(const std::vector<Body>& bodies, double target,
                            const Vec3& lengths = Vec3::Ones()) {
  const Periods periods{Vec3::Zero(), lengths};
  return target > 0 ? permeabilityToAccuracy(bodies, {target}, periods, estimating()).result
                    : computePermeability(bodies, periods, estimating());
}

TEST(Periodic, SimpleCubicSpheresHaveTheDragOfZickAndHomsy) {
  for (const auto& [fraction, drag, digit] : {std::tuple(0.027, 2.008, 1e-3),
                                              {0.125, 4.292, 1e-3},
                                              {0.343, 15.4, 0.1},
                                              {0.45, 28.1, 0.1}}) {
    const double radius = std::cbrt(3 * fraction / (4 * kPi));
    const Permeability found = permeabilityOf({exactBall(radius)}, 2e-4);
    EXPECT_NEAR(1 / (6 * kPi * radius * found.tensor(0, 0)), drag, digit);
    EXPECT_LT(relativeError(found.tensor, found.tensor(0, 0) * Mat3::Identity()), 4e-4);
    EXPECT_NEAR(found.porosity, 1 - fraction, 1e-4);
  }
}

TEST(Periodic, ADiluteLatticeFollowsTheSeriesOfSanganiAndAcrivos) {
  constexpr double kFraction = 1e-3;
  const double radius = std::cbrt(3 * kFraction / (4 * kPi));
  const Solution solved =
      solveToAccuracy({exactBall(radius)}, {1e-6}, inCell(Vec3::Ones()), estimating()).result;
  EXPECT_NEAR(6 * kPi * radius / solved.loads[0].force.x(),
              1 - 1.7601 * std::cbrt(kFraction) + kFraction - 1.5593 * kFraction * kFraction, 1e-5);
  EXPECT_LT(relativeError(solved.meanPressureGradient, -solved.loads[0].force), 1e-12);
}

TEST(Periodic, SquareArraysOfPercolatingCylindersHaveThePublishedDrag) {
  for (const auto& [fraction, drag] : {std::pair(0.05, 15.56), {0.2, 51.53}, {0.5, 532.55}}) {
    const double radius = std::sqrt(fraction / kPi);
    const Permeability found =
        permeabilityOf({asFixed(percolatingTube(radius, 0.2, 32, 2))}, 2e-3, {1, 1, 0.2});
    EXPECT_NEAR(1 / found.tensor(0, 0), drag, 0.002 * drag);
    EXPECT_NEAR(found.porosity, 1 - fraction, 1e-4);
    // Along them, by Drummond and Tahir.
    const double along = (-std::log(fraction) - 1.4763 + 2 * fraction - fraction * fraction / 2 -
                          0.051 * std::pow(fraction, 4)) /
                         (4 * kPi);
    EXPECT_NEAR(found.tensor(2, 2), along, 0.003 * along);
  }
}

class PeriodicByMethod : public testing::TestWithParam<Method> {};

TEST_P(PeriodicByMethod, FlowBetweenPlatesIsPoiseuilles) {
  constexpr double kGap = 0.6;
  const Vec3 gradient(-2, 1, 0);
  Fluid fluid = underGradient(Vec3::Ones(), gradient);
  fluid.viscosity = 3;
  const Solution solved = solve({asFixed(joined(plateAt(0.1), plateAt(0.1 + kGap, false)))}, fluid,
                                estimating(GetParam()));
  EXPECT_LT(relativeError(solved.meanVelocity, -std::pow(kGap, 3) / 36 * gradient), 1e-5);
  EXPECT_LT(relativeError(solved.loads[0].force, -gradient), 1e-9);
  EXPECT_NEAR(solved.flow.surface().bodies()[0].volume, 1 - kGap, 1e-12);
  EXPECT_LT((solved.shearStress().colwise() + kGap / 2 * gradient).cwiseAbs().maxCoeff(), 1e-3);
  const Vectors& points = solved.flow.surface().mesh().points;
  const Eigen::VectorXd pressures = points.transpose() * gradient;
  const Eigen::ArrayXd offsets = solved.normalStress() + pressures;
  EXPECT_LT(offsets.maxCoeff() - offsets.minCoeff(), 2e-3);

  const Vectors probes =
      toVectors({{0, 0.3, 0.25}, {7.2, -3, 5.25}, {0.5, 0.5, 0.9}, {1, 0.2, -0.1}});
  const FlowField::Samples samples = FlowField(solved.flow, Fields::Gradient).sample(probes);
  EXPECT_THAT(samples.insideBody, testing::ElementsAre(0, 0, 1, 1));
  for (int i = 0; i < 2; ++i) {
    EXPECT_LT(relativeError(samples.values[i].velocity, -0.15 * 0.45 / 6 * gradient), 1e-4);
    EXPECT_LT(relativeError(samples.values[i].gradient.col(2), -0.3 / 6 * gradient), 1e-4);
    EXPECT_NEAR(samples.values[i].pressure, gradient.dot(probes.col(i)) - offsets.mean(), 1e-3);
  }
  EXPECT_LT(samples.values[2].velocity.norm(), 1e-6);
}

TEST_P(PeriodicByMethod, APercolatingPipeIsPermeableOnlyAlongItsAxis) {
  constexpr double kRadius = 0.3;
  const Body pipe = containing(asFixed(flippedAtRandom(percolatingTube(kRadius))));
  const Permeability found =
      computePermeability({pipe}, {Vec3::Zero(), Vec3::Ones()}, estimating(GetParam()));
  const double exact = kPi * std::pow(kRadius, 4) / 8;
  EXPECT_NEAR(found.tensor(2, 2), exact, 2 * found.error.ofBody[0] * exact);
  EXPECT_LT(found.error.ofBody[0], GetParam() == Method::Flat ? 0.03 : 1e-3);
  EXPECT_TRUE(found.tensor.leftCols<2>().isZero(0));
  EXPECT_NEAR(found.porosity, kPi * kRadius * kRadius, 1e-4);
  EXPECT_THAT(found.warnings,
              testing::Contains(HasSubstr("no way through the cell but along (0, 0, 1)")));
  EXPECT_THAT(errorOf([&] { solve({pipe}, inCell(Vec3::Ones()), asPublished()); }),
              HasSubstr("no way through the cell along (1, 0, 0)"));
}

INSTANTIATE_TEST_SUITE_P(Methods, PeriodicByMethod, testing::Values(Method::Flat, Method::Curved));

TEST(Periodic, TiltedPlatesLetFluidAlongThemAlone) {
  // The planes x + z = 1/4 and 3/4, each in the two pieces that the cell cuts it into.
  TriangleMesh mesh;
  for (const double level : {0.25, 0.75, 1.25, 1.75}) {
    const double from = std::max(0.0, level - 1);
    const bool facesUp = std::fmod(level, 1.0) < 0.5;
    append(mesh, patch(3, 3, [&](double u, double v) {
             const double x = from + (facesUp ? u : v) * (std::min(1.0, level) - from);
             return Vec3(x, facesUp ? v : u, level - x);
           }));
  }
  const Vec3 across = Vec3(1, 0, 1).normalized();
  const Permeability found = permeabilityOf({asFixed(mesh)}, 0);
  EXPECT_LT(relativeError(found.tensor,
                          0.5 * 0.125 / 12 * (Mat3::Identity() - across * across.transpose())),
            1e-4);
  EXPECT_NEAR(found.porosity, 0.5, 1e-12);
}

TEST(Periodic, SlidingSheetsMakeAShearFlow) {
  const Solution solved = solve({asFixed(plateAt(0)), moving(plateAt(0.25), Vec3::UnitY())},
                                underGradient(Vec3::Ones(), Vec3::Zero()), estimating());
  EXPECT_LT(relativeError(solved.loads[0].force, (4 + 4.0 / 3) * Vec3::UnitY()), 1e-5);
  EXPECT_LT(relativeError(solved.meanVelocity, 0.5 * Vec3::UnitY()), 1e-5);
  EXPECT_THAT(errorOf([&] {
                solve({asFixed(plateAt(0)), moving(plateAt(0.25), Vec3::UnitZ())},
                      inCell(Vec3::Ones()), asPublished());
              }),
              HasSubstr("close in on the fluid"));
}

TEST(Periodic, ASphereBetweenPlatesApproachesFaxensDrag) {
  constexpr double kRatio = 0.125;
  const double faxen = 6 * kPi /
                       (1 - 1.004 * kRatio + 0.418 * std::pow(kRatio, 3) +
                        0.21 * std::pow(kRatio, 4) - 0.169 * std::pow(kRatio, 5));
  std::vector<double> errors;
  for (const double width : {32, 64, 128}) {
    Body sphere = exactBall(1, {width / 2, width / 2, 1 / kRatio});
    sphere.motion = Motion::Rigid;
    sphere.velocity = Vec3(1, 0, 0);
    const Solution solved =
        solveToAccuracy({sphere, asFixed(plateAt(0, true, width, 4))}, {1e-4},
                        inCell({width, width, 2 / kRatio}, Vec3::Zero()), estimating())
            .result;
    errors.push_back(-faxen / solved.loads[0].force.x() - 1);
  }
  // The flow back past its images falls as the cell's area.
  EXPECT_NEAR(errors[1] / errors[0], 0.25, 0.05);
  EXPECT_NEAR((4 * errors[2] - errors[1]) / 3, 0, 2e-4);
}

// An ellipsoid and a sphere, with no symmetry.
std::vector<Body> unevenPair(const Vec3& shift = Vec3::Zero()) {
  const Mat3 rotation = Eigen::AngleAxisd(0.7, Vec3(1, 2, 3).normalized()).matrix();
  Body spinning = moving(makeSphere(3, 0.15, Vec3(0.9, 0.7, 1.1) + shift), {0, 0.3, 0}, {1, 0, 2});
  return {asFixed(shifted(mapped(makeEllipsoid(4, {0.4, 0.2, 0.15}), rotation),
                          Vec3(0.3, 0.2, 0.4) + shift)),
          spinning};
}

TEST(Periodic, LoadsAreThoseOfAnyShiftedOrDoubledCell) {
  const Vec3 lengths(1, 0.8, 1.3);
  const Fluid fluid = inCell(lengths, {1, -2, 0.5});
  const SolveOptions options = within(1e-8, SolverKind::Automatic, Method::Flat);
  const Solution once = solve(unevenPair(), fluid, options);
  const auto expectSame = [&](const Solution& other) {
    for (int b = 0; b < count(other.loads); ++b) {
      EXPECT_LT(relativeError(other.loads[b].force, once.loads[b % 2].force), 1e-6);
      EXPECT_LT(relativeError(other.loads[b].torque, once.loads[b % 2].torque), 1e-6);
    }
    EXPECT_LT(relativeError(other.meanPressureGradient, once.meanPressureGradient), 1e-6);
  };
  expectSame(solve(unevenPair({0.61, -17.3, 1000.2}), fluid, options));
  expectSame(solve({unevenPair()[0], unevenPair({-1, 1.6, 0})[1]}, fluid, options));
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<Body> bodies = unevenPair();
    for (const Body& image : unevenPair(lengths[axis] * Vec3::Unit(axis))) bodies.push_back(image);
    Fluid doubled = fluid;
    doubled.cell->lengths[axis] *= 2;
    expectSame(solve(bodies, doubled, options));
  }
  const Solution pushed =
      solve(unevenPair(), underGradient(lengths, once.meanPressureGradient), options);
  expectSame(pushed);
  EXPECT_LT(relativeError(pushed.meanVelocity, fluid.cell->meanVelocity), 1e-6);
  expectSame(solve(unevenPair(), fluid, within(1e-8, SolverKind::Direct, Method::Flat)));
}

// It is summed from the image of each point in a box about the surface's centre, so it is put
// together at that box's faces.
TEST(Periodic, TheFlowHasNoJumpAndTheGivenMean) {
  for (const Vec3& lengths : {Vec3(1, 0.8, 1.3), Vec3(1, 9, 1.2), Vec3(7, 6, 1.2)}) {
    for (const double tolerance : {1e-4, 1e-6, 1e-10}) {
      const Fluid fluid = inCell(lengths, {1, -2, 0.5});
      const Solution solved =
          solve(unevenPair(), fluid, within(1e-4, SolverKind::Automatic, Method::Flat));
      const FlowField field(solved.flow, Fields::Gradient, tolerance);
      for (int i = 0; i < 30; ++i) {
        Vec3 offset =
            0.5 * lengths.cwiseProduct(Vec3(std::sin(i), std::cos(2.3 * i), std::sin(3.7 * i)));
        offset[i % 3] = lengths[i % 3] / 2;
        const Vec3 place = solved.flow.surface().tree().bounds().center() + offset;
        const FieldValue before = field.at(place - 1e-13 * Vec3::Unit(i % 3));
        const FieldValue after = field.at(place + 1e-13 * Vec3::Unit(i % 3));
        EXPECT_LT((before.velocity - after.velocity).norm(), 2 * tolerance);
        EXPECT_NEAR(before.pressure, after.pressure, 20 * tolerance);
        EXPECT_LT((before.gradient - after.gradient).norm(), 20 * tolerance);
      }
    }
  }
  // Through a plane that meets no body, the rule of the trapezium is as good as exact.
  const Solution solved = solve({exactBall(0.2)}, inCell(Vec3::Ones(), {1, -2, 0.5}), estimating());
  const Vectors plane =
      patch(15, 15, [](double u, double v) { return Vec3(0, u * 15 / 16, v * 15 / 16); }).points;
  EXPECT_NEAR(FlowField(solved.flow).velocities(plane).row(0).mean(), 1, 1e-6);
}

TEST(Periodic, APermeabilityIsSymmetricAndGivesTheMeanFlow) {
  std::vector<Body> bodies = unevenPair();
  bodies[1].motion = Motion::Fixed;
  const Vec3 lengths(1, 0.8, 1.3);
  const Permeability found = permeabilityOf(bodies, 0, lengths);
  EXPECT_LT(found.asymmetry, found.error.ofBody[0] / 10);
  EXPECT_EQ(found.tensor.llt().info(), Eigen::Success);
  const Vec3 gradient(1, 2, -3);
  const Solution solved = solve(bodies, underGradient(lengths, gradient), estimating());
  EXPECT_LT(relativeError(solved.meanVelocity, -found.tensor * gradient), 2 * found.asymmetry);
  EXPECT_LT(
      relativeError(solved.loads[0].force + solved.loads[1].force, -lengths.prod() * gradient),
      1e-9);
}

TEST(Periodic, EstimatesCoverTheMeanVelocityUnderAGradient) {
  const double radius = std::cbrt(3 * 0.125 / (4 * kPi));
  const Solution solved = solve({asFixed(makeSphere(6, radius))},
                                underGradient(Vec3::Ones(), -Vec3::UnitX()), estimating());
  const double error = std::abs(solved.meanVelocity.x() - 1 / (6 * kPi * radius * 4.292));
  EXPECT_GT(solved.error.absoluteErrors(2, 0), 0.8 * error);
  EXPECT_LT(solved.error.absoluteErrors(2, 0), 4 * error);
  EXPECT_NEAR(solved.error.ofBody[0], solved.error.absoluteErrors(2, 0) / solved.meanVelocity.x(),
              1e-9);
}

TEST(Periodic, SpheresMayTouchTheirImagesButNotOverlapThem) {
  const Permeability found = permeabilityOf({exactBall(0.5)}, 3e-3);
  EXPECT_NEAR(1 / (3 * kPi * found.tensor(0, 0)), 42.1, 0.2);
  EXPECT_THAT(errorOf([] { permeabilityOf({exactBall(0.55)}, 0); }),
              HasSubstr("overlaps or lies on its own image"));
  EXPECT_THAT(errorOf([] {
                permeabilityOf({exactBall(0.3), exactBall(0.1, {1.5, 0.5, 0.5})}, 0);
              }),
              HasSubstr("Body 1 lies inside the solid of body 0"));
}

TEST(Periodic, ACutThatDoesNotMatchIsNamed) {
  TriangleMesh rod = percolatingTube(0.2, 1, 8, 2);
  rod.points.col(5) += Vec3(0, 0.01, 0);
  EXPECT_THAT(errorOf([&] { permeabilityOf({asFixed(rod)}, 0); }),
              testing::ContainsRegex(R"(cut open at \(0\.6.*no edge matches)"));
  EXPECT_THAT(errorOf([&] {
                permeabilityOf({asFixed(percolatingTube(0.2))}, 0, {1, 1, 1.02});
              }),
              HasSubstr("Along z the cell is 1.02 long and the surface 1."));
}

TEST(Periodic, ClosedPoresAndAnEmptyCellHaveClearAnswers) {
  const Permeability sealed =
      permeabilityOf({asFixed(joined(makeBox(Vec3::Ones(), 1, 0, Vec3::Constant(0.5)),
                                     makeBox(Vec3::Constant(0.5), 1, 0, Vec3::Constant(0.5))))},
                     0);
  EXPECT_TRUE(sealed.tensor.isZero(0));
  EXPECT_NEAR(sealed.porosity, 0.125, 1e-12);
  EXPECT_THAT(sealed.warnings, testing::Contains(HasSubstr("closed pores")));
  EXPECT_THAT(errorOf([] { permeabilityOf({}, 0); }), HasSubstr("no solid"));
}

TEST(Periodic, ASettlingLatticeWrapsRound) {
  const double radius = std::cbrt(3 * 0.027 / (4 * kPi));
  Body sphere = exactBall(radius, Vec3::Constant(0.5), 2);
  sphere.motion = Motion::Free;
  sphere.appliedForce = {0, 0, -6 * kPi * radius * 2.008};
  SolveOptions options = within(1e-6, SolverKind::Automatic, Method::Curved);
  options.degree = 2;
  const Trajectory run =
      computeTrajectory({sphere}, {2.25, 4}, inCell(Vec3::Ones(), Vec3::UnitX() / 3), options);
  ASSERT_EQ(run.frames.size(), 4);
  const Pose& last = run.frames[3].poses[0];
  EXPECT_LT((last.position - Vec3(0.25, 0.5, 0.25)).norm(), 2e-3);
  EXPECT_EQ(last.wrap, Vec3(-1, 0, 2));
}

TEST(Periodic, AContactActsAcrossTheFaces) {
  Body pushed = withMotion(makeSphere(2, 0.2, {0.7, 0.5, 0.5}), Motion::Free);
  pushed.appliedForce = {5, 0, 0};
  // Long enough for it to topple from a corner on to a facet.
  TrajectoryOptions timing{10, 3, 1e-3};
  timing.minimumGap = 0.05;
  const Trajectory run = computeTrajectory(
      {pushed, asFixed(makeBox({0.1, 0.6, 0.6}, 0.15, 0, {0.1, 0.5, 0.5}))}, timing,
      inCell(Vec3::Ones(), Vec3::Zero()), within(1e-4, SolverKind::Automatic, Method::Flat));
  ASSERT_EQ(run.frames.size(), 3);
  EXPECT_NEAR(run.at(2).flow.surface().tree().bounds().max().x(), 1, 1e-3);
  EXPECT_LT(relativeError(netForcesOf(run.frames[2].contacts, 2).col(0), -pushed.appliedForce),
            0.02);
}

TEST(Periodic, StreamlinesGoOnAcrossTheFacesAndEndOnNoImage) {
  const Solution solved = solve({exactBall(0.3)}, inCell(Vec3::Ones()), estimating(Method::Curved));
  StreamlineOptions options{Direction::Forward, 4};
  const std::vector<Streamline> lines =
      traceStreamlines(FlowField(solved.flow, Fields::Velocity),
                       toVectors({{0, 0.3, 0.4}, {3.5, 0.5, 0.5}}), options);
  ASSERT_EQ(lines.size(), 1);
  EXPECT_EQ(lines[0].downstreamEnd, StreamlineEnd::Length);
  // By symmetry it passes each face where it began.
  for (int i = 1, face = 1; face < 3; ++i) {
    const Vec3& from = lines[0].points.at(i - 1);
    const Vec3& to = lines[0].points.at(i);
    if (to.x() < face) continue;
    const Vec3 passed = from + (face - from.x()) / (to.x() - from.x()) * (to - from);
    EXPECT_LT((passed - Vec3(face++, 0.3, 0.4)).norm(), 1e-3);
  }
}

TEST(Periodic, APackingKeepsItsGapFromAllImages) {
  for (const auto& [radii, fraction] :
       {std::pair(Vec3(1, 1, 1), 0.55), {Vec3(0.5, 0.5, 1.5), 0.15}}) {
    const SurfaceInput shape{makeEllipsoid(5, radii)};
    const Packing packing{30, fraction, 0.02, 0, true, Packing::Region::PeriodicCell};
    const std::vector<Placement> places = pack(shape, packing);
    const Periods cell = cellOf(shape, packing, places);
    EXPECT_NEAR(30 * 4 * kPi / 3 * radii.prod() / cell.volume(), fraction, 0.01 * fraction);
    SurfaceInput all{copiesOf(shape.mesh, places)};
    all.split = true;
    const CombinedSurface combined = combine({all}, {}, {{}, cell});
    ASSERT_EQ(combined.surface->bodyCount(), 30);
    for (int i = 0; i < combined.surface->mesh().pointCount(); ++i)
      EXPECT_LT(combined.surface->nearestOtherBody(i, 0.0195 * std::cbrt(radii.prod())).triangle,
                0);
  }
}

}  // namespace
}  // namespace stokeslet
