#include "fmm/fmm_operator.h"
#include "fmm/layer_field.h"
#include "kernel/instruction_set.h"
#include "meshes.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/solver.h"
#include "support.h"

namespace stokeslet {
namespace {

using NearAWall = BothMethods;
INSTANTIATE_FOR_BOTH_METHODS(NearAWall);

using testing::HasSubstr;

// Under a sphere at the origin, at an odd angle.
Wall tiltedWall(double distance) {
  const Vec3 normal = Vec3(1, -2, 3).normalized();
  return {-distance * normal + 5 * normal.unitOrthogonal(), 7 * normal};
}

Vectors pointsOn(const Wall& wall, int number) {
  return sampled(scatteredPoints(number, 0, 2),
                 [&](const Vec3& x) { return Vec3((x + wall.mirror(x)) / 2); });
}

// Blake (1971), for the wall z = 0: a Stokeslet, its doublet and a source doublet at the image.
Mat3 blakeImage(const Vec3& x, const Vec3& y) {
  const double h = y.z();
  const Vec3 r = x - Vec3(y.x(), y.y(), -h);
  const double d = r.norm();
  const Vec3 z = Vec3::UnitZ();
  const Mat3 dipole = Mat3::Identity() / std::pow(d, 3) - 3 * r * r.transpose() / std::pow(d, 5);
  const Mat3 doublet =
      (h - r.z()) * dipole + (z * r.transpose() - r * z.transpose()) / std::pow(d, 3);
  return 2 * h * doublet * Vec3(1, 1, -1).asDiagonal() - Mat3::Identity() / d -
         r * r.transpose() / std::pow(d, 3);
}

TEST(WallImage, IsBlakesOverATriangleHoweverNearTheWall) {
  const Wall floor(Vec3::Zero(), Vec3::UnitZ());
  const Mat3 density = scatteredPoints(3, 1, 2);
  const TriangleMesh triangle{(Mat3() << 0, 1, 0.2, 0, 0.1, 0.9, 0.02, 0.03, 0.2).finished(),
                              Eigen::Vector3i(0, 1, 2)};
  for (const Vec3& x : {Vec3(0.3, 0.1, 0.01), Vec3(1, 2, 0.5), Vec3(-30, 4, 20)}) {
    // Gauss rules on each of 32 × 32 cells of a square that is collapsed onto the triangle.
    constexpr int kCuts = 32;
    const std::array<double, 4> nodes{0.0694318442029737, 0.3300094782075719, 0.6699905217924281,
                                      0.9305681557970263};
    const std::array<double, 4> shares{0.1739274225687269, 0.3260725774312731, 0.3260725774312731,
                                       0.1739274225687269};
    Vec3 wanted = Vec3::Zero();
    for (int i = 0; i < 4 * kCuts; ++i) {
      for (int j = 0; j < 4 * kCuts; ++j) {
        const double a = (std::floor(i / 4.0) + nodes[i % 4]) / kCuts;
        const double b = (std::floor(j / 4.0) + nodes[j % 4]) / kCuts;
        const Vec3 weights(1 - a, a * b, a * (1 - b));
        wanted += a * shares[i % 4] * shares[j % 4] *
                  (blakeImage(x, triangle.points * weights) * (density * weights));
      }
    }
    wanted *= 2 * triangle.area(0) / (8 * kPi * kCuts * kCuts);
    const Vec3 free = LayerField(triangle, density, {0, 1e-9}).at(x).velocity;
    for (const std::string& name : instructionSets()) {
      const ScopedInstructionSet chosen(name);
      const Vec3 found =
          LayerField(triangle, density, {0, 1e-9, Fields::Velocity, floor}).at(x).velocity - free;
      EXPECT_LT(relativeError(found, wanted), 1e-8) << name;
    }
    EXPECT_LT(relativeError(wallImage(floor, x, {1, 0, 2}, 0), blakeImage(x, {1, 0, 2})), 1e-13);
  }
}

TEST(WallImage, HasTheGradientAndPressureOfAStokesFlow) {
  const TriangleMesh mesh = makeSphere(1);
  const Wall wall = tiltedWall(1.05);
  for (const double epsilon : {0.0, 0.3}) {
    const LayerField field(mesh, scatteredPoints(60, 0, 1),
                           {epsilon, 1e-12, Fields::Gradient, wall});
    const Vec3 x =
        pointsOn(wall, 1).col(0) + 0.4 * wall.normal() + 2 * wall.normal().unitOrthogonal();
    constexpr double kStep = 1e-4;
    Mat3 gradient;
    Vec3 pressureGradient;
    Vec3 laplacian = Vec3::Zero();
    for (int k = 0; k < 3; ++k) {
      const FieldValue ahead = field.at(x + kStep * Vec3::Unit(k));
      const FieldValue behind = field.at(x - kStep * Vec3::Unit(k));
      gradient.col(k) = (ahead.velocity - behind.velocity) / (2 * kStep);
      pressureGradient[k] = (ahead.pressure - behind.pressure) / (2 * kStep);
      laplacian += (ahead.gradient - behind.gradient).col(k) / (2 * kStep);
    }
    EXPECT_LT(relativeError(field.at(x).gradient, gradient), 1e-6);
    EXPECT_LT(std::abs(field.at(x).gradient.trace()), 1e-10 * gradient.norm());
    if (epsilon == 0) {
      EXPECT_LT(relativeError(pressureGradient, laplacian), 1e-5);
    }
  }
}

TEST_P(NearAWall, HoldsTheFluidStillToTheTolerance) {
  const Wall wall = tiltedWall(1.02);
  for (const double epsilon : {0.0, 0.05}) {
    const Flow flow = solve({moving(makeSphere(5), {1, 0, 0}, {0, 1, 0})},
                            withWall(wall.origin(), wall.normal(), epsilon), optionsFor(GetParam()))
                          .flow;
    for (const double tolerance : {1e-3, 1e-6, 1e-9}) {
      for (const int points : {200, 1500}) {
        const Vectors velocities =
            FlowField(flow, Fields::Velocity, tolerance).velocities(pointsOn(wall, points));
        // The loosest tolerance is met only to a factor of 5 by curved elements in this narrow gap.
        const bool loose = GetParam() == Method::Automatic && tolerance == 1e-3;
        EXPECT_LT(velocities.colwise().norm().maxCoeff(), (loose ? 5 : 1) * tolerance) << epsilon;
      }
    }
    const auto behind = FlowField(flow).sample(Vec3(-2 * wall.normal()));
    EXPECT_EQ(behind.insideBody[0], 1);
    EXPECT_TRUE(behind.values[0].velocity.isZero(0));
  }
}

TEST(Wall, FastAndDenseAgreeWithTheField) {
  const TriangleMesh mesh = makeSphere(7);
  const Wall wall = tiltedWall(1.01);
  const auto discretization =
      std::make_shared<Discretization>(combine({{mesh}}).surface, Method::Linear);
  const Vectors density = scatteredPoints(mesh.pointCount(), 0, 1).colwise() + Vec3(0.3, 0, 0.2);
  for (const double epsilon : {0.0, 0.1}) {
    const auto flows =
        LayerField(mesh, mesh.atCorners(density), {epsilon, 1e-11, Fields::Velocity, wall})
            .atEach(mesh.points, {}, Summation::Direct);
    Vectors wanted(3, mesh.pointCount());
    for (int i = 0; i < wanted.cols(); ++i) wanted.col(i) = flows[i].velocity;
    for (const double tolerance : {1e-3, 1e-6, 1e-9}) {
      const BlockSource source(discretization, epsilon, tolerance, wall);
      const Eigen::MatrixXd vectors = density.reshaped().replicate(1, 4);
      const Eigen::MatrixXd images = wanted.reshaped().replicate(1, 4);
      EXPECT_LT(relativeError(BlockMatrix::dense(source, {}).apply(vectors), images), tolerance);
      EXPECT_LT(relativeError(FmmOperator(source, {}).apply(vectors), images), tolerance);
    }
  }
}

// Normal motion (Brenner), parallel motion (O'Neill) and rotation (Dean and O'Neill).
TEST(Wall, GivesThePublishedResistancesOfASphere) {
  const std::vector<std::pair<double, Vec3>> cases{{1.1, {11.459157, 2.264303, 1.454851}},
                                                   {1.5, {3.205390, 1.595707, 1.110496}},
                                                   {2, {2.125536, 1.382752, 1.041784}}};
  for (const auto& [distance, exact] : cases) {
    std::vector<Vec3> errors;
    for (const int frequency : {6, 12}) {
      const Mat6 r = computeResistance({Body(makeSphere(frequency))}, withWall({0, 0, -distance}),
                                       asPublished())
                         .bodies[0]
                         .resistance;
      errors.emplace_back(
          (Vec3(r(2, 2) / 6, r(0, 0) / 6, r(4, 4) / 8).array() / (kPi * exact.array()) - 1).abs());
    }
    EXPECT_LT(errors[1].maxCoeff(), distance < 1.2 ? 0.02 : 0.005) << errors[1];
    EXPECT_GT(errors[0].cwiseQuotient(errors[1]).minCoeff(), 3) << errors[0];
  }
}

double brennersDrag(double distance) {
  const double alpha = std::acosh(distance);
  double sum = 0;
  for (int n = 1; n * alpha < 30; ++n) {
    const double m = 2 * n + 1;
    sum += n * (n + 1.0) / ((m - 2) * (m + 2)) *
           ((2 * std::sinh(m * alpha) + m * std::sinh(2 * alpha)) /
                (4 * std::pow(std::sinh(m * alpha / 2), 2) - std::pow(m * std::sinh(alpha), 2)) -
            1);
  }
  return 8 * kPi * std::sinh(alpha) * sum;
}

TEST(Wall, KeepsTheMobilitySymmetricAndPositiveInAGapThinnerThanATriangle) {
  const Wall wall = tiltedWall(1.05);
  const Resistance found = computeResistance({Body(makeSphere(8))},
                                             withWall(wall.origin(), wall.normal()), asPublished());
  EXPECT_LT(found.asymmetry, 2e-3);
  EXPECT_EQ(found.bodies[0].mobility.llt().info(), Eigen::Success);
  EXPECT_LT(found.report.iterations, 25);

  ASSERT_NEAR(brennersDrag(1.1) / (6 * kPi), 11.459157, 1e-5);
  const Solution refined = solveToAccuracy({moving(makeSphere(4), wall.normal())}, {0.01},
                                           withWall(wall.origin(), wall.normal()), asPublished())
                               .result;
  EXPECT_NEAR(-refined.loads[0].force.dot(wall.normal()) / brennersDrag(1.05), 1, 0.01);
}

TEST_P(NearAWall, TheTractionInTheGapIsThePressureThere) {
  const Solution solution =
      solve({moving(makeSphere(10), {0, 0, -1})}, withWall({0, 0, -1.3}), optionsFor(GetParam()));
  Index lowest = 0;
  solution.flow.surface().mesh().points.row(2).minCoeff(&lowest);
  const double pressure = FlowField(solution.flow)
                              .at(1.01 * solution.flow.surface().mesh().points.col(lowest))
                              .pressure;
  EXPECT_GT(pressure, 10);
  EXPECT_NEAR(-solution.normalStress()[lowest] / pressure, 1, 0.03);
}

// Goldman, Cox and Brenner (1967), table 2.
TEST_P(NearAWall, AFreeSphereLagsInAShear) {
  Fluid fluid = withWall(Vec3::Zero());
  fluid.background.kind = BackgroundFlow::Kind::Linear;
  fluid.background.gradient(0, 2) = 1;
  const Solution solution = solve({withMotion(makeSphere(8, 1, {0, 0, 1.5431}), Motion::Free)},
                                  fluid, optionsFor(GetParam()));
  EXPECT_NEAR(solution.motions[0].velocity.x() / 1.5431, 0.92185, 2e-3);
  EXPECT_NEAR(2 * solution.motions[0].angularVelocity.y(), 0.92368, 2e-3);

  // Of the shear through a far square that reaches behind the wall, only its upper half counts.
  const TriangleMesh gate = patch(2, 2, [](double u, double v) { return Vec3(900, u, 2 * v - 1); });
  const Flux flux = measureFlux(FlowField(solution.flow), gate);
  EXPECT_NEAR(std::abs(flux.background), 0.5, 1e-9);
  EXPECT_NEAR(flux.leak, 1, 1e-4);

  Vectors seeds = scatteredPoints(20, 2, 3);
  const auto lines = traceStreamlines(FlowField(solution.flow, Fields::Velocity, 1e-4), seeds);
  EXPECT_LE(count(lines), (seeds.row(2).array() > 0).count());
  ASSERT_FALSE(lines.empty());
  for (const Streamline& line : lines) EXPECT_GE(toVectors(line.points).row(2).minCoeff(), 0);
}

TEST(Wall, AGapFarThinnerThanATriangleIsNeverSilent) {
  const std::vector<Body> sphere{moving(makeSphere(4), {0, 0, -1})};
  EXPECT_THAT(solve(sphere, withWall({0, 0, -1.02}), asPublished()).warnings,
              testing::Contains(HasSubstr("a thin gap at (")));
  EXPECT_THAT(errorOf<SolveError>([&] {
                solve(sphere, withWall({0, 0, -1.012}), asPublished());
              }),
              HasSubstr("too coarse for the gap"));
  const Solution refined =
      solveToAccuracy(sphere, {0.02}, withWall({0, 0, -1.012}), asPublished()).result;
  EXPECT_NEAR(refined.loads[0].force.z() / brennersDrag(1.012), 1, 0.02);
}

TEST(Wall, RefusesWhatCannotBe) {
  const Body sphere(makeSphere(2));
  EXPECT_THAT(errorOf([&] {
                solve({sphere}, withWall({0, 0, -0.5}), asPublished());
              }),
              HasSubstr("crosses the wall at ("));
  EXPECT_THAT(errorOf([&] {
                solve({sphere}, withWall({0, 0, 2}), asPublished());
              }),
              HasSubstr("point WallNormal into the fluid"));
  EXPECT_THAT(errorOf([&] { withWall(Vec3::Zero(), Vec3::Zero()); }),
              HasSubstr("WallNormal is zero"));
  Fluid fluid = withWall({0, 0, -2});
  fluid.background.kind = BackgroundFlow::Kind::Linear;
  fluid.background.gradient(0, 2) = 1;
  EXPECT_THAT(errorOf([&] { solve({sphere}, fluid, asPublished()); }),
              HasSubstr("does not vanish on the wall"));
  fluid.background.velocity.x() = 2;
  EXPECT_EQ(errorOf([&] { solve({sphere}, fluid, asPublished()); }), "no error");
  Body container = sphere;
  container.fluidSide = FluidSide::Inside;
  EXPECT_THAT(errorOf([&] { solve({container}, fluid, asPublished()); }),
              HasSubstr("no fluid reaches the wall"));
}

TEST(Wall, AMovedWallNeverMeetsAStaleMatrix) {
  Solver solver;
  const std::vector<Body> bodies{Body(makeSphere(3))};
  for (const Fluid& fluid : {Fluid(), withWall({0, 0, -2}), withWall({0, 0, -1.5}), Fluid()})
    EXPECT_EQ(solver.solve(bodies, fluid, asPublished()).loads[0].force,
              solve(bodies, fluid, asPublished()).loads[0].force);
}

}  // namespace
}  // namespace stokeslet
