// What a C++ program gets if it names no options.
#include <gmock/gmock.h>

#include "stokeslet/stokeslet.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::HasSubstr;

TEST(Defaults, ACoarseCubeIsSolvedToOnePercent) {
  const Body cube(makeBox(Vec3::Constant(2), 10));
  const Solution solution = solve({cube});
  EXPECT_NEAR(solution.loads[0].force.x(), -2 * 12.717, 0.25);
  EXPECT_LT(solution.error.ofBody[0], 0.01);
  EXPECT_THAT(solution.notes, testing::ElementsAre(HasSubstr("(1, 0, 0)")));
  EXPECT_NEAR(computeResistance({cube}).matrix(3, 3), 8 * 8.06, 0.65);
}

TEST(Defaults, ALongPipeCarriesPoiseuillesFlow) {
  const Solution solution = solve({channelBody(makeChannel({makePipe(1, 30, 0.35)}))});
  EXPECT_NEAR(solution.ports.flowRates[0] * 240 / kPi, 1, 0.01);
}

TEST(Defaults, TheMotionFollowsFromWhatIsGiven) {
  const Body ball(makeSphere(6));
  EXPECT_EQ(solve({ball}, flowing({0, 2, 0})).motions[0].velocity, Vec3::Zero());

  Body still = ball;
  still.velocity = Vec3::Zero();
  EXPECT_EQ(solve({still}).loads[0].force, Vec3::Zero());

  Body spinning = ball;
  spinning.angularVelocity.z() = 1;
  EXPECT_EQ(solve({spinning}).motions[0].velocity, Vec3::Zero());

  Body pulled = ball;
  pulled.appliedForce = {0, 0, 6 * kPi};
  EXPECT_NEAR(solve({pulled}).motions[0].velocity.z(), 1, 0.01);
  pulled.velocity = {1, 0, 0};
  EXPECT_THAT(errorOf([&] { solve({pulled}); }), HasSubstr("both a velocity and a force"));
}

TEST(Defaults, ASolverKeepsTheRefinedSetUp) {
  Solver solver;
  Body ball(makeSphere(5));
  ball.velocity = {0, 0, 1};
  const double first = solver.solve({ball}).loads[0].force.z();

  ball.velocity = {0, 0, 3};
  const Solution again = solver.solve({ball});
  EXPECT_NEAR(again.loads[0].force.z() / first, 3, 1e-3);
  EXPECT_EQ(again.report.assemblies, 0);
}

}  // namespace
}  // namespace stokeslet
