#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "stokeslet/shapes.h"
#include "stokeslet/trajectory.h"
#include "stokeslet/types.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Body pushed(const TriangleMesh& mesh, const Vec3& force) {
  Body body = withMotion(mesh, Motion::Free);
  body.appliedForce = force;
  return body;
}

Vectors pointsAt(const Trajectory& run, int frame) {
  const Trajectory::Frame& own = run.frames[frame];
  return run.kinematics->surfaceAt(own.time, own.poses)->surface->mesh().points;
}

Vec3 lastContactForce(const Trajectory& run, int body) {
  const Trajectory::Frame& last = run.frames.back();
  return netForcesOf(last.contacts, count(last.poses)).col(body);
}

SolveOptions flatWithin(double tolerance, SolverKind solver = SolverKind::Automatic) {
  return within(tolerance, solver, Method::Flat);
}

// The first solves by body, and the second the whole surface.
constexpr std::array kBothWays{SolverKind::Automatic, SolverKind::Direct};

TEST(Contact, ABodySettlesAtTheLeastGapUnderItsWeight) {
  for (const SolverKind solver : kBothWays) {
    Body cube = withMotion(makeBox({1, 1, 1}, 0.5, 0, {0, 0, 0.8}), Motion::Free);
    cube.density = 3;
    cube.fluidDensity = 1;
    cube.gravity = {0, 0, -5};
    // So near the wall, a residual in the velocity is twenty times as large in the force.
    SolveOptions options = flatWithin(1e-6, solver);
    options.estimateError = true;
    const Trajectory run =
        computeTrajectory({cube}, {100, 6, 1e-3, 40, 0.1}, withWall(Vec3::Zero()), options);
    ASSERT_EQ(run.frames.size(), 6U) << run.warnings.back();
    EXPECT_TRUE(run.frames[0].contacts.empty());
    EXPECT_NEAR(pointsAt(run, 5).row(2).minCoeff(), 0.1, 1e-4);
    EXPECT_LT(relativeError(lastContactForce(run, 0), Vec3(0, 0, 10)), 1e-4);
    EXPECT_LT(run.frames.back().solution.motions[0].velocity.norm(), 1e-4);
    EXPECT_LT(run.frames.back().solution.error.ofBody[0], 1e-3);
  }
}

// How far from its start a sphere ends, when it has passed another in shear and come back.
double missAfterReversal(double minimumGap) {
  std::vector<Body> pair{withMotion(makeSphere(2, 1, {-2, 0, 0.9}), Motion::Free),
                         withMotion(makeSphere(2, 1, {2, 0, -0.9}), Motion::Free)};
  const Vectors start = pair[0].mesh.points;
  for (const double rate : {1, -1}) {
    const Trajectory run = computeTrajectory(
        pair, {8, 2, 1e-5, 1000, minimumGap},
        flowing(Vec3::Zero(), rate * Vec3::UnitX() * Vec3::UnitZ().transpose()), flatWithin(1e-6));
    EXPECT_THAT(run.warnings, Not(Contains(HasSubstr("stopped"))));
    for (int b = 0; b < 2; ++b)
      pair[b].mesh.points = sampled(pair[b].mesh.points, run.frames[1].poses[b]);
  }
  return (pair[0].mesh.points - start).rowwise().mean().norm();
}

TEST(Contact, OnlyContactMakesShearIrreversible) {
  EXPECT_LT(missAfterReversal(0.06), 1e-3);
  EXPECT_GT(missAfterReversal(0.4), 0.3);
}

TEST(Contact, ADrivenBodyPushesAFreeOneAtItsOwnSpeed) {
  for (const SolverKind solver : kBothWays) {
    const Trajectory run =
        computeTrajectory({moving(makeBox({1, 1, 1}, 0.5), {1, 0, 0}),
                           withMotion(makeBox({1, 1, 1}, 0.5, 0, {1.55, 0, 0}), Motion::Free)},
                          {3, 3, 1e-3, 40, 0.5}, {}, flatWithin(1e-6, solver));
    ASSERT_EQ(run.frames.size(), 3U) << run.warnings.back();
    const Trajectory::Frame& last = run.frames.back();
    EXPECT_LT(relativeError(last.poses[1].position, Vec3(4.5, 0, 0)), 2e-3);
    EXPECT_NEAR(last.solution.motions[1].velocity.x(), 1, 5e-3);
    EXPECT_LT(relativeError(lastContactForce(run, 1), -last.solution.loads[1].force), 1e-4);
    EXPECT_EQ(lastContactForce(run, 0), -lastContactForce(run, 1));
  }
}

TEST(Contact, ABodyThatGrowsLiftsItselfFromTheWall) {
  const TriangleMesh cube = makeBox({1, 1, 1}, 0.5, 0, {0, 0, 0.8});
  const Mat3 stretch = Vec3(0.5, 1, 2).asDiagonal();
  const Vectors tall =
      (stretch * (cube.points.colwise() - Vec3(0, 0, 0.8))).colwise() + Vec3(0, 0, 0.8);
  const Trajectory run =
      computeTrajectory({pushed(cube, {0, 0, -100})}, {1, 3, 1e-3, 40, 0.3}, withWall(Vec3::Zero()),
                        flatWithin(1e-5), {{{0, 1}, {cube.points, tall}}});
  ASSERT_EQ(run.frames.size(), 3U) << run.warnings.back();
  EXPECT_NEAR(pointsAt(run, 1).row(2).minCoeff(), 0.3, 1e-3);
  EXPECT_NEAR(run.frames[2].poses[0].position.z(), 1.3, 2e-3);
  EXPECT_NEAR(run.frames[1].solution.motions[0].velocity.z(), 0.5, 2e-3);
}

TEST(Contact, HoldsInAContainer) {
  const Trajectory run =
      computeTrajectory({containing(withMotion(makeBox({4, 4, 4}, 1), Motion::Fixed)),
                         pushed(makeBox({1, 1, 1}, 0.5, 0, {0, 0, -1}), {0, 0, -10})},
                        {30, 2, 1e-3, 40, 0.3}, {}, flatWithin(1e-4));
  ASSERT_EQ(run.frames.size(), 2U) << run.warnings.back();
  EXPECT_NEAR(run.frames[1].poses[1].position.z(), -1.2, 1e-3);
  EXPECT_LT(relativeError(lastContactForce(run, 1), Vec3(0, 0, 10)), 1e-3);
}

TEST(Contact, ACloudPilesUpAndNeverCrosses) {
  const TriangleMesh shape = makeSphere(1);
  Packing packing{8, 0.2, 0.5};
  packing.center.z() = 4.5;
  Body cloud = pushed(copiesOf(shape, pack({shape}, packing)), {0, 0, -15});
  cloud.split = true;
  const Trajectory run = computeTrajectory({cloud}, {12, 25, 1e-3, 200, 0.3},
                                           withWall(Vec3::Zero()), flatWithin(1e-4));
  ASSERT_EQ(run.frames.size(), 25U) << run.warnings.back();
  EXPECT_GT(run.frames.back().contacts.size(), 8U);
  for (const Trajectory::Frame& frame : run.frames) {
    const auto moved = run.kinematics->surfaceAt(frame.time, frame.poses);
    const Surface& surface = *moved->surface;
    EXPECT_GT(surface.mesh().points.row(2).minCoeff(), 0.299);
    EXPECT_TRUE(surface.crossings().empty());
    for (int i = 0; i < surface.mesh().pointCount(); ++i)
      EXPECT_LT(surface.nearestOtherBody(i, 0.299).triangle, 0);
    const Vectors contacts = netForcesOf(frame.contacts, 8);
    for (int b = 0; b < 8; ++b)
      EXPECT_LT((frame.solution.loads[b].force + contacts.col(b) + cloud.appliedForce).norm(),
                1e-3);
  }
}

TEST(Contact, SaysWhatItCannotKeep) {
  const Body ball = pushed(makeBox({1, 1, 1}, 1, 0, {0, 0, 0.8}), Vec3::Zero());
  const auto run = [&](const std::vector<Body>& bodies, double minimumGap) {
    return computeTrajectory(bodies, {2, 3, 1e-3, 200, minimumGap}, withWall(Vec3::Zero()),
                             flatWithin(1e-4));
  };
  EXPECT_THAT(errorOf([&] { run({ball}, 0.5); }), HasSubstr("a gap of 0.3, which is under"));
  EXPECT_THAT(errorOf([&] { run({ball}, -1); }), HasSubstr("MinimumGap"));
  EXPECT_THAT(run({ball}, 0.01).warnings, Contains(HasSubstr("Raise MinimumGap")));
  const Body press = moving(makeBox({2, 2, 1}, 1, 0, {0, 0, 2.2}), {0, 0, -1});
  EXPECT_THAT(run({ball, press}, 0.3).warnings, Contains(HasSubstr("no way to keep MinimumGap")));
  EXPECT_THAT(run({press}, 0.3).warnings, Contains(HasSubstr("body 0 meets the wall")));
}

}  // namespace
}  // namespace stokeslet
