#include <gmock/gmock.h>

#include "as_published.h"
#include "channel_shapes.h"
#include "physics/ports/channel_results.h"
#include "physics/ports/inlet_seeds.h"
#include "physics/ports/port_profile.h"
#include "stokeslet/stokeslet.h"

namespace stokeslet {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// For a unit pressure gradient, of half width 1.
constexpr double kSquareDuct = 0.5623080598;

Body channelOf(const TriangleMesh& wall, const PortChoice& choice = {}) {
  return channelBody(makeChannel({wall}, choice));
}

TriangleMesh squareDuct(double length) {
  return sweep(rectangleOutline(1, 1), straightPath(length));
}

Solution solveChannel(const std::vector<Body>& bodies, const Fluid& fluid = {}) {
  SolveOptions options = asPublished();
  options.method = Method::Automatic;
  options.estimateError = true;
  return solve(bodies, fluid, options);
}

PortProfile profileOf(const TriangleMesh& wall) {
  return PortProfile(makeChannel({wall}).closed->channels().ports()[0]);
}

TEST(PortProfile, HasTheResistivityOfItsDuct) {
  EXPECT_NEAR(profileOf(squareDuct(3)).resistivity() * kSquareDuct, 1, 1e-6);
  EXPECT_NEAR(profileOf(sweep(rectangleOutline(2, 1), straightPath(3))).resistivity() * 1.829453417,
              1, 1e-6);
  // The torsion of an L of three unit squares.
  const TriangleMesh corner =
      sweep({{0, 0}, {1, 0}, {1, 1}, {-1, 1}, {-1, -1}, {0, -1}}, straightPath(3));
  EXPECT_NEAR(profileOf(corner).resistivity() * 0.2140758027, 1, 1e-5);
  // An equilateral triangle of side s passes √3 s⁴ / 320, at up to 20/9 of its mean speed.
  const PortProfile triangle = profileOf(sweep(ellipseOutline(1, 1, 3), straightPath(3)));
  EXPECT_NEAR(triangle.resistivity() * std::sqrt(3) * 9 / 320, 1, 1e-6);
  EXPECT_NEAR(triangle.speedAt(Vec3::Zero()) * 3 * std::sqrt(3) / 4, 20.0 / 9, 1e-5);
}

TEST(PortProfile, IsAStokesFlowThatJumpsOnlyAcrossItsPort) {
  const PortProfile profile = profileOf(squareDuct(3));
  const auto at = [&](const Vec3& point, PortProfile::Side side = PortProfile::Side::Inner) {
    return profile.flowAt(point, Fields::Gradient, side);
  };
  for (const Vec3& point : {Vec3(0.4, 0.7, -0.2), Vec3(-0.3, 1.5, 0.4), Vec3(-70, 40, 20)}) {
    const double step = 1e-3 * point.norm();
    Mat3 gradient;
    Vec3 imbalance = Vec3::Zero();
    for (int k = 0; k < 3; ++k) {
      const FieldValue ahead = at(point + step * Vec3::Unit(k));
      const FieldValue behind = at(point - step * Vec3::Unit(k));
      gradient.col(k) = (ahead.velocity - behind.velocity) / (2 * step);
      imbalance += (ahead.gradient - behind.gradient).col(k);
      imbalance[k] -= ahead.pressure - behind.pressure;
    }
    EXPECT_LT((gradient - at(point).gradient).norm(), 1e-4 * gradient.norm());
    EXPECT_LT(imbalance.norm(), 1e-5 * gradient.norm());
  }
  const auto jumpAt = [&](const Vec3& point) -> Vec3 {
    return at(point).velocity - at(point, PortProfile::Side::Outer).velocity;
  };
  // The greatest speed in a square duct is 2.0963 times the mean.
  EXPECT_LT((jumpAt(Vec3::Zero()) - Vec3(2.0963 / 4, 0, 0)).norm(), 2e-5);
  EXPECT_LT(jumpAt({0, 1.3, 0.2}).norm(), 1e-5);
}

TEST(Channel, HasPoiseuillesFlowUnderAnyBasePressure) {
  Body pipe = channelOf(sweep(ellipseOutline(1, 1, 18), straightPath(20)));
  pipe.flowRates = {{0, kPi / 2}};
  pipe.pressures = {{1, 1e9}};
  const Solution solution = solveChannel({pipe}, {3});
  EXPECT_NEAR(solution.ports.pressures[0] - 1e9, 240, 240 * 2 * solution.error.ofPort[0]);
  EXPECT_LT(solution.error.ofPort[0], 1e-3);
  EXPECT_NEAR(solution.loads[0].force.x(), 240 * kPi, 0.5);
  EXPECT_NEAR(solution.loads[0].power, 120 * kPi, 0.2);
  const FlowField field(solution.flow, Fields::Gradient);
  for (const double x : {0.0, 0.1, 11.0, 20.0}) {
    const FieldValue flow = field.sample(Vec3(x, 0.6, 0)).values[0];
    EXPECT_LT((flow.velocity - Vec3(0.64, 0, 0)).norm(), 1e-3);
    EXPECT_NEAR(flow.pressure - 1e9, 240 - 12 * x, 0.1);
    EXPECT_NEAR(flow.gradient(0, 1), -1.2, 2e-3);
  }
  EXPECT_LT(field.at({5, 1.5, 0}).velocity.norm(), 1e-4);

  // Half of the flow passes within r² = 1 − 1/√2, at over 1/√2 of the greatest speed.
  std::vector<double> times;
  for (const Streamline& line : traceStreamlines(FlowField(solution.flow, Fields::Velocity, 1e-4),
                                                 seedsOnInlets(solution.flow, 15))) {
    EXPECT_EQ(std::pair(line.inlet, line.outlet), std::pair(0, 1));
    times.push_back(line.residenceTime());
    EXPECT_NEAR(times.back() * (1 - line.points[0].tail<2>().squaredNorm()), 20, 0.1);
  }
  ASSERT_EQ(count(times), 15);
  std::sort(times.begin(), times.end());
  EXPECT_NEAR(times[7], 20 * std::sqrt(2), 4);
}

TEST(Channel, NeedsHardlyMoreIterationsWhenLonger) {
  SolveOptions options = asPublished();
  options.method = Method::Automatic;
  options.degree = 2;
  const Solution near = solve({channelOf(squareDuct(40))}, {}, options);
  const Solution far = solve({channelOf(squareDuct(320))}, {}, options);
  EXPECT_NEAR(far.ports.flowRates[0] * 320 / kSquareDuct, 1, 0.005);
  EXPECT_LE(far.report.iterations, near.report.iterations + 10);
}

TEST(Channel, IsSolvedOnFlatTrianglesWithinItsEstimate) {
  SolveOptions options = asPublished();
  options.method = Method::Flat;
  const Solution solution =
      solveToAccuracy({channelOf(makeDuct({1, 1}, 4, 0.5))}, {0.03}, {}, options).result;
  EXPECT_NEAR(solution.ports.flowRates[0] * 4 / kSquareDuct, 1, solution.error.ofPort[0]);
  EXPECT_LE(solution.error.ofPort[0], 0.03);
}

TEST(Channel, CountsPressureFromTheMiddleOfAnObliqueEnd) {
  TriangleMesh wall = makeDuct({1, 1}, 8, 1);
  for (auto point : wall.points.colwise()) point.x() += std::max(0.0, point.x()) / 5 * point.y();
  const Solution solution = solveChannel({channelOf(wall)});
  EXPECT_NEAR(solution.ports.flowRates[0] * 8 / kSquareDuct, 1, 0.003);
  EXPECT_LT((solution.flow.surface().channels().ports()[1].mouth() - Vec3(4, 0, 0)).norm(), 1e-9);
}

TEST(Channel, HasNoShearInItsCornersButKeepsItForInterpolation) {
  const Solution solution = solveChannel({channelOf(squareDuct(6))});
  const Surface& surface = solution.flow.surface();
  const Vectors traction = tractionToInterpolate(solution);
  int corners = 0;
  for (int t = 0; t < surface.mesh().triangleCount(); ++t) {
    for (const int i : surface.mesh().triangles.col(t)) {
      if (surface.channels().portOf(t) != kNoPort ||
          surface.mesh().points.col(i).tail<2>().cwiseAbs().minCoeff() < 0.999)
        continue;
      ++corners;
      EXPECT_NEAR(solution.traction(0, i), 0, 1e-12);
      EXPECT_NEAR(traction(0, i), -solution.forceDensity(0, i), 1e-9);
    }
  }
  EXPECT_GT(corners, 0);
}

TEST(Channel, TakesItsPortsFromPointsOrLabelsOnASolid) {
  const TriangleMesh box = makeBox({6, 2, 2}, 6);
  PortChoice byLabel;
  for (int t = 0; t < box.triangleCount(); ++t) {
    const double x = box.centroid(t).x();
    byLabel.portOfTriangle.push_back(x > 2.9 ? 0 : x < -2.9 ? 1 : kNoPort);
  }
  for (const PortChoice& choice : {PortChoice{toVectors({{4, 0, 0}, {-2.9, 0.2, 0}})}, byLabel}) {
    const Solution solution = solveChannel({channelOf(box, choice)});
    EXPECT_NEAR(solution.ports.flowRates[0] * 6 / kSquareDuct, 1, 2 * solution.error.ofPort[0]);
    EXPECT_NEAR(solution.flow.surface().channels().ports()[0].normal.x(), -1, 1e-12);
  }
}

TEST(Channel, KeepsTwoOfOneSurfaceApart) {
  TriangleMesh walls = squareDuct(4);
  append(walls, sweep(rectangleOutline(1, 1), {{Vec3(0, 3, 0)}, {Vec3(8, 3, 0)}}));
  Body both = channelOf(walls);
  both.pressures = {{0, 1}, {1, 7}, {3, 5}};
  const Solution solution = solveChannel({both});
  EXPECT_LT((solution.ports.flowRates / kSquareDuct - Eigen::Vector4d(1, 1, -1, -1) / 4).norm(),
            1e-3);
  const auto flows = FlowField(solution.flow).sample(toVectors({{2, 0, 0}, {4, 3, 0}})).values;
  EXPECT_NEAR(flows[0].pressure, 0.5, 1e-3);
  EXPECT_NEAR(flows[1].pressure, 6, 1e-3);
}

TEST(Channel, SaysWhatIsWrong) {
  const auto refuses = [](const char* text) { return ThrowsMessage<InputError>(HasSubstr(text)); };
  Body duct = channelOf(squareDuct(3));
  EXPECT_THAT([&] { solve({duct}, {}, asPublished()); }, refuses("Set Method to Automatic"));
  EXPECT_THAT(
      [&] {
        solveChannel({duct}, {1, 0, {}, Wall({0, 0, -5}, {0, 0, 1})});
      },
      refuses("Switch off Wall"));
  Body pulsing = duct;
  pulsing.deforms = true;
  pulsing.surfaceVelocity = duct.mesh.points;
  EXPECT_THAT([&] { solveChannel({pulsing}); }, refuses("cannot move"));
  duct.flowRates = {{0, 1}, {1, -0.5}};
  EXPECT_THAT([&] { solveChannel({duct}); }, refuses("cannot balance"));
  duct.flowRates = {{2, 1}};
  EXPECT_THAT([&] { solveChannel({duct}); }, refuses("port 2, which does not exist"));
  EXPECT_THAT([] { channelOf(makeBox({2, 1, 1}, 2)); }, refuses("no open ends"));
  EXPECT_THAT([] { channelOf(makeBox({2, 1, 1}, 2), {Vec3(1, 0, 0)}); }, refuses("the only one"));
  EXPECT_THAT(
      [] {
        channelOf(makeSphere(8), {toVectors({{1, 0, 0}, {-1, 0, 0}})});
      },
      refuses("curved wall"));
}

}  // namespace
}  // namespace stokeslet
