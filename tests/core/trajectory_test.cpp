#include "stokeslet/trajectory.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"

#include "meshes.h"
#include "physics/slip.h"
#include "support.h"

namespace stokeslet {
namespace {

using FreeBody = BothMethods;
INSTANTIATE_FOR_BOTH_METHODS(FreeBody);

using testing::Contains;
using testing::HasSubstr;

Vec3 travelOf(const Trajectory& run, int body = 0) {
  return run.frames.back().poses[body].position - run.frames.front().poses[body].position;
}

Fluid overWall(double level) {
  Fluid fluid;
  fluid.wall.emplace(Vec3(0, 0, level), Vec3::UnitZ());
  return fluid;
}

TEST_P(FreeBody, ASpheroidInShearHasJefferysPeriodFromOneSetUp) {
  Fluid shear;
  shear.background.kind = BackgroundFlow::Kind::Linear;
  shear.background.gradient(0, 2) = 1;
  const double period = 2 * kPi * (3 + 1.0 / 3);
  const Trajectory run =
      computeTrajectory({withMotion(makeEllipsoid(8, {1, 1, 3}, 0, {0, 0, 2}), Motion::Free)},
                        {period, 9}, shear, optionsFor(GetParam()));
  // Its axis is then across the flow again, where it turns at 9/10 of the shear rate.
  const Vec3 axis = run.frames.back().poses[0].rotation * Vec3::UnitZ();
  EXPECT_GT(axis.z(), 0.99);
  EXPECT_LT(std::abs(axis.x()) / 0.9, 0.005 * period);
  const Vec3 early = run.frames[1].poses[0].rotation * Vec3::UnitZ();
  EXPECT_NEAR(early.x() / early.z(), 3, 0.03);
  EXPECT_LT(relativeError(travelOf(run), Vec3(2 * period, 0, 0)), 1e-4);
  // With a target accuracy, the refined discretization has one more set-up.
  EXPECT_EQ(run.assemblies, GetParam() == Method::Linear ? 1 : 2);
}

TEST(Trajectory, ASlenderSpheroidLingersAsLongAsJefferySays) {
  Body rod = withMotion(makeEllipsoid(4, {12, 1, 1}), Motion::Free);
  const auto run = [&] {
    return computeTrajectory({rod}, {6, 2, 1e-4},
                             flowing(Vec3::Zero(), Vec3::UnitX() * Vec3::UnitZ().transpose()),
                             within(1e-5, SolverKind::Automatic, Method::Automatic));
  };
  EXPECT_THAT(run().warnings, Contains(HasSubstr("12 times as long as it is thick")));
  rod.shape.kind = KnownShape::Kind::Ellipsoids;
  const Trajectory exact = run();
  const Vec3 axis = exact.frames[1].poses[0].rotation * Vec3::UnitX();
  EXPECT_NEAR(std::atan(-12 * axis.z() / axis.x()) / 6 * (12 + 1.0 / 12), 1, 0.01);
  EXPECT_EQ(exact.at(0).origin->flat().surface->mesh().points, rod.mesh.points);
}

TEST(Trajectory, ABodyPassesOneThatStandsOnTheWall) {
  Fluid fluid = overWall(0);
  fluid.background = flowing(Vec3::Zero(), Vec3::UnitX() * Vec3::UnitZ().transpose()).background;
  const Trajectory run =
      computeTrajectory({withMotion(makeBox({1, 1, 1}, 0.5, 0, {0, 0, 0.5}), Motion::Fixed),
                         withMotion(makeSphere(1, 0.5, {-2, 0, 1.3}), Motion::Free)},
                        {5, 2, 1e-3, 100, 0.3}, fluid, within(1e-4, {}, Method::Flat));
  ASSERT_EQ(run.frames.size(), 2U);
  EXPECT_GT(run.frames[1].poses[1].position.x(), 1);
}

TEST(Trajectory, SlipTurnsWithTheBodyAndLoadsStayInTheLab) {
  Body swimmer = withMotion(makeSphere(4), Motion::Free);
  swimmer.surfaceVelocity = squirmerSlip(swimmer, {});
  swimmer.appliedTorque = {0, 8 * kPi, 0};
  swimmer.appliedForce = {0, 0, -3 * kPi};
  const RigidMotion start = solve({swimmer}, {}, asPublished()).motions[0];
  const double spin = start.angularVelocity.y();
  const double sinking = -3 * kPi / dragOf(swimmer.mesh);
  const double radius = (start.velocity.z() - sinking) / spin;
  // A wall so far away changes only the way in which it is solved.
  for (const Fluid& fluid : {Fluid(), overWall(-1e6)}) {
    const Trajectory run = computeTrajectory({swimmer}, {4, 5}, fluid, asPublished());
    for (int frame = 0; frame < 5; ++frame) {
      const Solution now = run.at(frame);
      const double angle = spin * frame;
      const Vec3 place(radius * (1 - std::cos(angle)), 0,
                       radius * std::sin(angle) + sinking * frame);
      EXPECT_LT((now.flow.surface().bodies()[0].centroid - place).norm(), 2e-4);
      EXPECT_LT(relativeError(now.loads[0].force, -swimmer.appliedForce), 1e-5);
      EXPECT_LT(relativeError(FlowField(now.flow).velocities(now.flow.surface().mesh().points),
                              now.velocity),
                1e-4);
    }
  }
}

TEST(Trajectory, StopsAtContactAndKeepsItsFrames) {
  const Trajectory sunk = computeTrajectory({moving(makeSphere(2), {0, 0, -1})}, {2, 21},
                                            overWall(-2.09), asPublished());
  EXPECT_EQ(sunk.frames.size(), 11U);
  EXPECT_THAT(sunk.warnings, Contains(HasSubstr("body 0 meets the wall at (")));

  // No frame or stage of one long step would see these two overlap.
  const Trajectory shot =
      computeTrajectory({moving(makeSphere(2), {1000, 0, 0}),
                         withMotion(makeSphere(2, 1, {555, 0.5, 0}), Motion::Fixed)},
                        {1, 3}, {}, asPublished());
  EXPECT_EQ(shot.frames.size(), 2U);
  EXPECT_THAT(shot.warnings, Contains(HasSubstr("stopped at time 0.55")));

  Body heavy = withMotion(makeSphere(4), Motion::Free);
  heavy.appliedForce = {0, 0, -6 * kPi};
  const Trajectory settled =
      computeTrajectory({heavy}, {20, 21, 1e-3}, overWall(-1.5), asPublished());
  EXPECT_THAT(settled.warnings, Contains(HasSubstr("meets the wall")));
  EXPECT_NEAR(travelOf(settled).z(), -0.45, 0.05);
}

TEST(Trajectory, WarnsOfItsWorstFrame) {
  SolveOptions options = asPublished();
  options.estimateError = true;
  EXPECT_THAT(
      computeTrajectory({moving(makeSphere(3), {0, 0, -1})}, {0.4, 3}, overWall(-1.5), options)
          .warnings,
      testing::ElementsAre(HasSubstr("at its worst, at time 0.4")));
}

TEST(Trajectory, PartsOfOneSeriesKeepOnePeriod) {
  const std::vector<Body> bodies{withMotion(makeSphere(1), Motion::Fixed),
                                 withMotion(makeSphere(1, 1, {5, 0, 0}), Motion::Fixed)};
  const std::array<std::array<double, 4>, 2> heights{{{0, 1, 0, 0}, {0, 0, 0, 1}}};
  std::vector<ShapeSeries> series(2, {{0, 1, 2, 3}, {}, {}, true});
  for (int b = 0; b < 2; ++b) {
    for (const double z : heights[b])
      series[b].points.push_back(shifted(bodies[b].mesh, {0, 0, z}).points);
  }
  const Trajectory run = computeTrajectory(bodies, {8, 9}, {}, asPublished(), series);
  for (int frame = 0; frame < 9; ++frame) {
    for (int b = 0; b < 2; ++b)
      EXPECT_NEAR(run.frames[frame].solution.motions[b].center.z(), heights[b][frame % 4], 1e-12);
  }
  EXPECT_THAT(run.warnings, testing::IsEmpty());
}

// A sheet along x that is bent by `height(x, time)`, over a period of 1.
template <class Height>
Vec3 travelOfSheet(const Height& height, double periods, double stepTolerance) {
  const TriangleMesh flat = patch(16, 2, [](double u, double v) { return Vec3(u, 0.25 * v, 0); });
  ShapeSeries stroke;
  stroke.repeat = true;
  for (int k = 0; k < 16; ++k) {
    stroke.times.push_back(k / 16.0);
    stroke.points.push_back(sampled(
        flat.points, [&](const Vec3& x) { return Vec3(x.x(), x.y(), height(x.x(), k / 16.0)); }));
  }
  return travelOf(computeTrajectory({withMotion({stroke.points[0], flat.triangles}, Motion::Free)},
                                    {periods, 2, stepTolerance}, {}, within(1e-9), {stroke}));
}

TEST(Swimming, AReciprocalStrokeGoesNowhere) {
  const auto scallop = [](double x, double time) {
    return 0.4 * x * x * x * std::cos(2 * kPi * time);
  };
  EXPECT_GT(travelOfSheet(scallop, 0.5, 1e-5).norm(), 0.03);
  for (const double tolerance : {1e-4, 1e-7})
    EXPECT_LT(travelOfSheet(scallop, 1, tolerance).norm(), tolerance);
}

TEST(Swimming, ATravellingWaveSwimsAsItsAmplitudeSquared) {
  const auto speed = [](double amplitude) {
    return travelOfSheet(
               [&](double x, double time) {
                 return amplitude * std::sin(4 * kPi * x - 2 * kPi * time);
               },
               1, 1e-7)
        .x();
  };
  const double slow = speed(0.004);
  // Against the wave, and somewhat slower than Taylor's endless sheet.
  const double taylor = -0.5 * 0.004 * 0.004 * 8 * kPi * kPi;
  EXPECT_GT(slow / taylor, 0.3);
  EXPECT_LT(slow / taylor, 1.1);
  EXPECT_NEAR(speed(0.008) / slow, 4, 0.06);
}

// It lies along x with its head first. `hand` −1 gives its mirror image in y = 0.
std::vector<Body> bacterium(double hand) {
  const Mat3 laid = (Mat3() << 0, 0, -1, 0, hand, 0, 1, 0, 0).finished();
  Body tail =
      withMotion(mapped(makeHelix({0.3, 1.5, 1, 0.12, 4}, {0, 0, 0.7}), laid), Motion::Attached);
  tail.jointAngularVelocity = {2 * kPi * hand, 0, 0};
  return {withMotion(mapped(makeSphere(2, 0.5), laid), Motion::Free), tail};
}

TEST(Swimming, ABacteriumIsFreeOfLoadsAsAWhole) {
  for (const SolverKind solver : {SolverKind::Direct, SolverKind::Iterative}) {
    const Solution now = solve(bacterium(1), {}, within(1e-9, solver));
    const Vec3 arm = now.motions[1].center - now.motions[0].center;
    const BodyLoads& tail = now.loads[1];
    EXPECT_LT(relativeError(now.loads[0].force, -tail.force), 1e-7);
    EXPECT_LT(relativeError(now.loads[0].torque, -tail.torque - arm.cross(tail.force)), 1e-7);
    EXPECT_LT(relativeError(now.motions[1].angularVelocity - now.motions[0].angularVelocity,
                            Vec3(2 * kPi, 0, 0)),
              1e-12);
    EXPECT_LT((now.motions[1].at(Vec3::Zero()) - now.motions[0].at(Vec3::Zero())).norm(), 1e-12);
  }
}

TEST(Swimming, ABacteriumGoesStraightAndCurvesAtAWall) {
  const auto run = [](double hand, const Fluid& fluid) {
    return computeTrajectory(bacterium(hand), {6, 7, 1e-3}, fluid, within(1e-4));
  };
  // In free space each turn of the tail repeats one screw, so it keeps to that screw's axis.
  const Trajectory free = run(1, {});
  const Vec3 axis = free.frames[1].poses[0].rotation.vec().normalized();
  for (int turns = 1; turns <= 6; ++turns) {
    const Pose& head = free.frames[turns].poses[0];
    EXPECT_LT(relativeError(head.rotation * axis, axis), 0.01);
    EXPECT_NEAR(head.position.dot(axis) / free.frames[1].poses[0].position.dot(axis), turns, 0.05);
  }
  const auto heading = [](const Trajectory& path) {
    return (path.frames.back().poses[0].rotation * Vec3::UnitX()).y();
  };
  const Trajectory right = run(1, overWall(-0.75));
  const Trajectory left = run(-1, overWall(-0.75));
  ASSERT_EQ(right.frames.size(), 7U);
  // This is the mirror image of E. coli, which circles clockwise as seen from the fluid.
  EXPECT_GT(travelOf(right).x(), 0);
  EXPECT_GT(heading(right) - heading(free), 0.1);
  EXPECT_NEAR(heading(left), -heading(right), 1e-3);
}

TEST(Trajectory, RefusesWhatCannotBe) {
  const Body sphere(makeSphere(1));
  EXPECT_THAT(errorOf([&] { computeTrajectory({sphere}, {-1}, {}, asPublished()); }),
              HasSubstr("EndTime"));
  EXPECT_THAT(errorOf([&] {
                computeTrajectory({sphere}, {1, 1}, {}, asPublished());
              }),
              HasSubstr("NumberOfFrames"));
  EXPECT_THAT(errorOf([&] { computeTrajectory({sphere}, {}, overWall(0), asPublished()); }),
              HasSubstr("crosses the wall"));
  EXPECT_THAT(
      errorOf([&] { solve({withMotion(sphere.mesh, Motion::Attached)}, {}, asPublished()); }),
      HasSubstr("Set its ParentBody"));
  EXPECT_THAT(errorOf([&] {
                solve({withMotion(sphere.mesh, Motion::FromArray, Vectors::Ones(3, 12)),
                       withMotion(makeSphere(1, 1, {3, 0, 0}), Motion::Attached)},
                      {}, asPublished());
              }),
              HasSubstr("which is From Array"));
  const ShapeSeries series{{0, 1}, {sphere.mesh.points, sphere.mesh.points}};
  EXPECT_THAT(errorOf([&] { computeTrajectory({sphere}, {2}, {}, asPublished(), {series}); }),
              HasSubstr("set RepeatPeriod to 1"));
}

TEST(FieldSpline, FollowsASineAndAParabola) {
  const std::vector<double> times{0, 0.5, 1.2, 1.8, 2.5, 3, 3.7, 4.4, 5, 5.6, 2 * kPi};
  std::vector<Vectors> fields;
  fields.reserve(times.size());
  for (const double t : times) fields.emplace_back(Vec3(std::sin(t), t * t, 0));
  for (const double t : {0.1, 2.0, 6.2}) {
    const FieldSpline::Value wave = FieldSpline(times, fields, true).at(t + 4 * kPi);
    EXPECT_NEAR(wave.field(0), std::sin(t), 1e-3);
    EXPECT_NEAR(wave.rate(0), std::cos(t), 5e-3);
    EXPECT_NEAR(FieldSpline(times, fields, false).at(t).rate(1), 2 * t, 1e-12);
  }
}

}  // namespace
}  // namespace stokeslet
