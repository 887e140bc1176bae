#include <functional>

#include "exact/exact_solution.h"
#include "meshes.h"
#include "support.h"

// Exact and published solutions, each on a mesh and on one with half the edge length.
namespace stokeslet {
namespace {

using Values = Eigen::VectorXd;

Values valuesOf(std::initializer_list<double> list) {
  return Eigen::Map<const Values>(list.begin(), count(list));
}

// The error must fall at least at about this order.
void expectConvergence(const std::function<Values(int)>& valuesAt, int coarse, const Values& exact,
                       double finestError, double order = 2) {
  const Values first = valuesAt(coarse).cwiseQuotient(exact).array() - 1;
  const Values second = valuesAt(2 * coarse).cwiseQuotient(exact).array() - 1;
  for (Index i = 0; i < exact.size(); ++i) {
    EXPECT_LT(std::abs(second[i]), finestError) << "value " << i;
    EXPECT_GT(std::log2(first[i] / second[i]), order - 0.3) << "value " << i;
  }
}

Values diagonalOf(const TriangleMesh& mesh, const std::vector<int>& entries) {
  return Values(computeResistance({Body(mesh)}, {}, asPublished()).matrix.diagonal())(entries);
}

Fluid inLinearFlow(const Mat3& gradient) {
  Fluid fluid;
  fluid.background.kind = BackgroundFlow::Kind::Linear;
  fluid.background.gradient = gradient;
  return fluid;
}

Body squirmerBody(int frequency, const Squirmer& squirmer) {
  const TriangleMesh mesh = makeSphere(frequency);
  return withMotion(mesh, Motion::Free,
                    sampled(mesh.points, [&](const Vec3& x) { return squirmer.slipAt(x); }));
}

TEST(Published, Spheroid) {
  expectConvergence(
      [](int f) {
        return diagonalOf(makeEllipsoid(f, {1, 1, 3}, 1), {0, 2, 3, 5});
      },
      4, valuesOf({32.564912, 26.473529, 176.49019, 56.396293}), 6e-3);
}

TEST(Published, Disk) {
  const Values exact = valuesOf({16, 32.0 / 3, 32.0 / 3, 32.0 / 3});
  expectConvergence(
      [](int rings) {
        return diagonalOf(disk(rings), {2, 0, 3, 5});
      },
      6, exact, 0.05, 1);
  expectConvergence(
      [](int rings) {
        return diagonalOf(disk(rings, true), {2, 0, 3, 5});
      },
      6, exact, 0.004);
}

TEST(Published, Cube) {
  const auto onCube = [](double grading) {
    return [=](int n) { return diagonalOf(makeBox(Vec3::Ones(), 1.0 / n, grading), {0, 3}); };
  };
  expectConvergence(onCube(0), 6, valuesOf({12.717, 8.06}), 0.03, 1.3);
  EXPECT_LT(relativeError(onCube(1)(14), valuesOf({12.717, 8.06})), 1e-3);
}

TEST(Published, Torus) {
  expectConvergence([](int n) { return valuesOf({dragOf(torus(0.1, 8 * n, n), Vec3::UnitZ())}); },
                    6, valuesOf({0.78430791 * 6 * kPi * 1.1}), 6e-3);
}

TEST(Published, TwoSpheresTogetherAndApproaching) {
  const auto drags = [](int frequency) {
    Values values(6);
    int i = 0;
    for (const double distance : {2.5, 3.0, 4.0}) {
      Solver solver;
      for (const double other : {1.0, -1.0}) {
        const std::vector<Body> pair{
            moving(makeSphere(frequency), {1, 0, 0}),
            moving(makeSphere(frequency, 1, {distance, 0, 0}), {other, 0, 0})};
        values[i++] = -solver.solve(pair, {}, asPublished()).loads[0].force.x() / (6 * kPi);
      }
    }
    return values;
  };
  expectConvergence(drags, 4,
                    valuesOf({0.67291551, 2.7724187, 0.69830456, 2.0386546, 0.74225829, 1.596682}),
                    8e-3);
}

TEST(Published, SphereInACavity) {
  const auto loads = [](int frequency) {
    Body cavity = withMotion(makeSphere(frequency, 2), Motion::Fixed);
    cavity.fluidSide = FluidSide::Inside;
    const Solution solution = solve(
        {moving(makeSphere(frequency), Vec3::UnitX(), Vec3::UnitZ()), cavity}, {}, asPublished());
    EXPECT_LT(relativeError(solution.loads[1].force, -solution.loads[0].force), 1e-12);
    return valuesOf({-solution.loads[0].force.x(), -solution.loads[0].torque.z()});
  };
  expectConvergence(loads, 5, valuesOf({7.2941176 * 6 * kPi, 64 * kPi / 7}), 6e-3);
}

TEST(Published, FreeSphereInShear) {
  const Mat3 shear = Vec3::UnitX() * Vec3::UnitY().transpose();
  const auto values = [&](int frequency) {
    const Body sphere = withMotion(makeSphere(frequency, 1, {0, 2, 0}), Motion::Free);
    const Solution solution = solve({sphere}, inLinearFlow(shear), asPublished());
    EXPECT_LT(relativeError(solution.flow.motions[0].angularVelocity, Vec3(0, 0, -0.5)), 1e-5);
    EXPECT_LT(relativeError(solution.flow.motions[0].velocity, Vec3(2, 0, 0)), 1e-5);
    return valuesOf({solution.loads[0].stresslet(0, 1),
                     computeResistance({sphere}, {}, asPublished()).bodies[0].viscosityVolume});
  };
  expectConvergence(values, 4, valuesOf({20 * kPi / 3 * 0.5, 2.5 * 4 * kPi / 3}), 6e-3);
  EXPECT_NEAR(
      computeResistance({Body(makeSphere(8))}, {}, asPublished()).bodies[0].intrinsicViscosity(),
      2.5, 0.015);
}

// Jeffery's period follows from the two rates of turning, along the flow and across it.
TEST(Published, SpheroidInShear) {
  const auto period = [](int frequency) {
    const Body spheroid = withMotion(makeEllipsoid(frequency, {3, 1, 1}, 1), Motion::Free);
    const Mat3 shear = Vec3::UnitX() * Vec3::UnitY().transpose();
    const auto rate = [&](const Mat3& gradient) {
      return solve({spheroid}, inLinearFlow(gradient), asPublished())
          .flow.motions[0]
          .angularVelocity.z();
    };
    return 2 * kPi / std::sqrt(-rate(shear) * rate(shear.transpose()));
  };
  const double exact = 2 * kPi * (3 + 1.0 / 3);
  EXPECT_LT(std::abs(period(8) / exact - 1), 0.3 * std::abs(period(4) / exact - 1));
  EXPECT_NEAR(period(8) / exact, 1, 2e-3);
}

TEST(Published, SquirmerSpeedPowerAndStresslet) {
  const auto values = [](int frequency) {
    const Solution swimmer = solve({squirmerBody(frequency, {})}, {}, asPublished());
    const Solution puller =
        solve({squirmerBody(frequency, {{0, 1}, Vec3::UnitX()})}, {}, asPublished());
    return valuesOf({swimmer.flow.motions[0].velocity.z(), swimmer.loads[0].power,
                     puller.loads[0].stresslet(0, 0), puller.loads[0].stresslet(1, 1)});
  };
  expectConvergence(values, 8, valuesOf({1, 12 * kPi, 8 * kPi / 3, -4 * kPi / 3}), 0.006);
}

TEST(Published, SquirmerTraction) {
  const Body body = squirmerBody(12, {});
  const Solution solution = solve({body}, {}, asPublished());
  const Vectors exact = sampled(body.mesh.points, [](const Vec3& x) {
    return Vec3(-6 * x.z() * x - 3 * (x.z() * x - Vec3::UnitZ()));
  });
  EXPECT_LT(relativeError(solution.traction, exact), 0.03);
  EXPECT_NEAR(solution.loads[0].power / (12 * kPi), 1, 0.01);
}

// Simha's factor for a 3:1 prolate spheroid, which includes the Brownian stress.
TEST(Published, IntrinsicViscosityOfASpheroid) {
  const Mat3 rotation = Eigen::AngleAxisd(1, Vec3(1, 2, 3).normalized()).toRotationMatrix();
  const auto volume = [&](int frequency) {
    const Body body(mapped(makeEllipsoid(frequency, {1, 1, 3}, 1), rotation));
    return valuesOf({computeResistance({body}, {}, asPublished()).bodies[0].viscosityVolume});
  };
  expectConvergence(volume, 4, valuesOf({3.685 * 4 * kPi}), 6e-3);
}

}  // namespace
}  // namespace stokeslet
