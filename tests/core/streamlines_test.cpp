#include "stokeslet/flow_field.h"

#include "support.h"

namespace stokeslet {
namespace {

using SphereStreamlines = BothMethods;
INSTANTIATE_FOR_BOTH_METHODS(SphereStreamlines);

// Stokes' stream function in the frame of a unit sphere that moves along x.
double streamFunction(const Vec3& x) {
  const double r = x.norm();
  return 0.5 * x.tail<2>().squaredNorm() * (1 - 1.5 / r + 0.5 / (r * r * r));
}

StreamlineOptions inBodyFrame() {
  StreamlineOptions options;
  options.frame = 0;
  return options;
}

double streamFunctionDrift(int frequency) {
  const FlowField field(
      solve({moving(makeSphere(frequency), Vec3::UnitX())}, {}, asPublished()).flow,
      Fields::Velocity);
  const Vectors seeds = toVectors({{4, 0.2, 0.1}, {4, 0, 0.6}, {4, -1, 0.5}, {0, 1.2, 0}});
  const std::vector<Streamline> lines = traceStreamlines(field, seeds, inBodyFrame());
  EXPECT_EQ(lines.size(), 4U);
  double drift = 0;
  for (const Streamline& line : lines) {
    EXPECT_GT(line.points.front().x(), 3);
    EXPECT_LT(line.points.back().x(), -3);
    for (const Vec3& x : line.points) {
      drift = std::max(drift, std::abs(streamFunction(x) - streamFunction(seeds.col(line.seed))));
    }
  }
  return drift;
}

// The drag is 0.245% and 0.063% off on these two meshes.
TEST(Streamlines, KeepTheStreamFunctionToTheErrorOfTheMesh) {
  EXPECT_LT(streamFunctionDrift(6), 2.45e-3);
  EXPECT_LT(streamFunctionDrift(12), 0.63e-3);
}

TEST_P(SphereStreamlines, TakeTheRightTimeRoundARotatingSphere) {
  const FlowField field(
      solve({moving(makeSphere(8), Vec3::Zero(), Vec3::UnitZ())}, {}, optionsFor(GetParam())).flow);
  StreamlineOptions options;
  options.direction = Direction::Forward;
  options.maximumLength = 4 * kPi;
  const Streamline line = traceStreamlines(field, Vec3(2, 0, 0), options).at(0);
  EXPECT_LT((line.points.back() - Vec3(2, 0, 0)).norm(), 1e-3);
  EXPECT_EQ(line.times.front(), 0);
  EXPECT_NEAR(line.times.back() / (2 * kPi * 8), 1, 0.005);
  EXPECT_EQ(line.downstreamEnd, StreamlineEnd::Length);
}

TEST(Streamlines, EndOnABodyAndNeverStartInOne) {
  const FlowField field(solve({moving(makeSphere(4), Vec3::UnitX())}, {}, asPublished()).flow);
  const auto lines = traceStreamlines(field, toVectors({{0.1, 0, 0}, {2, 0.2, 0.1}}));
  ASSERT_EQ(lines.size(), 1U);
  EXPECT_EQ(lines[0].seed, 1);
  EXPECT_EQ(lines[0].upstreamEnd, StreamlineEnd::Body);
  EXPECT_LT(field.flow().surface().tree().nearest(lines[0].points.front()).distance, 1e-12);
  for (int i = 1; i < count(lines[0].points); ++i) {
    EXPECT_FALSE(field.flow().surface().insideBody(lines[0].points[i]));
    EXPECT_GT(lines[0].times[i], lines[0].times[i - 1]);
  }
}

TEST_P(SphereStreamlines, AreAbsentInStillFluid) {
  const FlowField field(
      solve({withMotion(makeSphere(2), Motion::Fixed)}, {}, optionsFor(GetParam())).flow);
  EXPECT_TRUE(traceStreamlines(field, Vec3(2, 0, 0)).empty());
}

TEST_P(SphereStreamlines, StopAtAStagnationPoint) {
  const FlowField field(
      solve({moving(makeSphere(4), Vec3::UnitX())}, {}, optionsFor(GetParam())).flow);
  const Streamline line = traceStreamlines(field, Vec3(3, 0, 0), inBodyFrame()).at(0);
  EXPECT_NEAR(line.points.back().norm(), 1, 0.05);
  EXPECT_LT(count(line.points), 1000);
}

}  // namespace
}  // namespace stokeslet
