#include "curved_shapes.h"
#include "geometry/proximity/touches.h"
#include "meshes.h"
#include "stokeslet/solver.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// On each of two unit spheres (Stimson and Jeffery; Goldman, Cox and Brenner).
constexpr double kDragAlongPair = 0.645141 * 6 * kPi;
constexpr double kDragAcrossPair = 0.7247 * 6 * kPi;

// In a unit shear, with the digits that are known.
struct ShearLoads {
  double force;
  double torque;
  double rounding;
};
constexpr ShearLoads kOnRestingSphere{1.7005 * 6 * kPi, 0.9440 * 4 * kPi, 1e-4};  // O'Neill
constexpr ShearLoads kOnHemisphere{4.30 * kPi, 2.44 * kPi, 2e-3};                 // Price

SolveOptions withEstimateBy(Method method) {
  SolveOptions options = asPublished();
  options.method = method;
  options.estimateError = true;
  return options;
}

Body heldAbout(Body body, const Vec3& center = Vec3::Zero()) {
  body.motion = Motion::Fixed;
  body.center = center;
  return body;
}

// The wall of these tests is z = 0, with a shear along x.
Fluid shearOverWall() {
  Fluid fluid = flowing(Vec3::Zero(), Vec3::UnitX() * Vec3::UnitZ().transpose());
  fluid.wall.emplace(Vec3::Zero(), Vec3::UnitZ());
  return fluid;
}

Body ballAt(const Vec3& center, int frequency = 4) {
  return heldAbout(exactEllipsoid(Vec3::Ones(), center, frequency), center);
}

Body hemisphereOf(int bands, bool closed) {
  std::vector<Vec2> profile;
  for (int i = 0; i <= bands; ++i)
    profile.emplace_back(std::cos(kPi / 2 * i / bands), std::sin(kPi / 2 * i / bands));
  if (closed) profile.emplace_back(0, 0);
  const Mat3 upright = (Mat3() << 0, 1, 0, 0, 0, 1, 1, 0, 0).finished();
  return heldAbout(Body(mapped(revolved(profile, 4 * bands), upright)));
}

std::vector<Body> pairMoving(const Vec3& velocity, int frequency = 4) {
  std::vector<Body> pair{ballAt(Vec3::UnitZ(), frequency), ballAt(-Vec3::UnitZ(), frequency)};
  for (Body& body : pair) {
    body.motion = Motion::Rigid;
    body.velocity = velocity;
  }
  return pair;
}

void expectLoads(const Solution& found, const ShearLoads& wanted, double tolerance) {
  const double ofForce = relativeError(found.loads[0].force, wanted.force * Vec3::UnitX());
  const double ofTorque = relativeError(found.loads[0].torque, wanted.torque * Vec3::UnitY());
  EXPECT_LT(std::max(ofForce, ofTorque), tolerance);
  EXPECT_LT(ofForce, found.error.absoluteErrors(0, 0) / wanted.force + wanted.rounding);
  EXPECT_LT(ofTorque, found.error.absoluteErrors(1, 0) / wanted.torque + wanted.rounding);
}

TEST(Touching, TwoSpheresMoveAsOne) {
  for (const auto& [way, drag] :
       {std::pair(Vec3(0, 0, 1), kDragAlongPair), std::pair(Vec3(1, 0, 0), kDragAcrossPair)}) {
    const Solution flat = solve(pairMoving(way), {}, withEstimateBy(Method::Flat));
    const Solution refined =
        solveToAccuracy(pairMoving(way), {0.01}, {}, withEstimateBy(Method::Automatic)).result;
    for (const Solution& found : {flat, refined}) {
      for (const int b : {0, 1}) {
        const double error = (found.loads[b].force + drag * way).norm();
        EXPECT_LT(error, std::min(0.005 * drag, found.error.absoluteErrors(0, b)));
      }
    }
  }
}

TEST(Touching, AFreePairSinksAsOne) {
  std::vector<Body> pair = pairMoving(Vec3::Zero());
  pair[0].motion = Motion::Free;
  pair[1].motion = Motion::Attached;
  pair[0].appliedForce = pair[1].appliedForce = kDragAcrossPair * Vec3::UnitX();
  EXPECT_LT(relativeError(solve(pair, {}, asPublished()).motions[1].velocity, Vec3::UnitX()),
            0.005);
}

TEST(Touching, ASphereRestsOnTheWall) {
  const std::vector<Body> ball{ballAt(Vec3::UnitZ())};
  expectLoads(solve(ball, shearOverWall(), withEstimateBy(Method::Flat)), kOnRestingSphere, 0.02);
  // Much of the error is in the film under the sphere, which no residual shows.
  expectLoads(
      solveToAccuracy(ball, {0.002}, shearOverWall(), withEstimateBy(Method::Automatic)).result,
      kOnRestingSphere, 0.002);
}

TEST(Touching, AGuessedShapeRestsWithinItsUncertainty) {
  const Mat3 rotation = Eigen::AngleAxisd(0.7, Vec3(1, 2, 3).normalized()).toRotationMatrix();
  const Body ball =
      heldAbout(Body(shifted(mapped(makeSphere(3), rotation), Vec3::UnitZ())), Vec3::UnitZ());
  const Solution found =
      solveToAccuracy({ball}, {0.01}, shearOverWall(), withEstimateBy(Method::Curved)).result;
  EXPECT_EQ(touchingBodies(found.flow.surface()).size(), 1);
  expectLoads(found, kOnRestingSphere, 0.005);
}

TEST(Touching, AHemisphereStandsWithOrWithoutItsBase) {
  const Solution open =
      solve({hemisphereOf(10, false)}, shearOverWall(), withEstimateBy(Method::Flat));
  expectLoads(open, kOnHemisphere, 0.005);
  EXPECT_NEAR(open.flow.surface().bodies()[0].volume, 2 * kPi / 3, 0.025);
  const Vec3 ofTraction = open.traction * open.flow.surface().mesh().pointAreas();
  EXPECT_LT(relativeError(ofTraction, kOnHemisphere.force * Vec3::UnitX()), 0.005);
  expectLoads(solveToAccuracy({hemisphereOf(5, true)}, {0.02}, shearOverWall(),
                              withEstimateBy(Method::Curved))
                  .result,
              kOnHemisphere, 0.005);
}

TEST(Touching, FloatsOnATiltedWallAtAnyScale) {
  const Mat3 rotation = Eigen::AngleAxisd(0.8, Vec3(3, 1, 2).normalized()).toRotationMatrix();
  for (const Body& upright : {ballAt(Vec3::UnitZ(), 2), hemisphereOf(4, true),
                              heldAbout(Body(makeBox(Vec3::Ones(), 0.25, 0, {0, 0, 0.5}))),
                              heldAbout(Body(cadCylinder(16, 1)))}) {
    const double wanted = solve({upright}, shearOverWall(), asPublished()).loads[0].force.x();
    for (const double scale : {1e-6, 1e5}) {
      const Vec3 origin = scale * Vec3(7, -5, 3);
      Body body = upright;
      body.mesh = shifted(mapped(body.mesh, scale * rotation), origin);
      body.mesh.points = body.mesh.points.cast<float>().cast<double>();
      body.rounding = std::numeric_limits<float>::epsilon();
      const Mat3 shear = rotation.col(0) * rotation.col(2).transpose() / scale;
      Fluid fluid = flowing(-shear * origin, shear);
      fluid.wall.emplace(origin, rotation.col(2));
      const Solution found = solve({body}, fluid, asPublished());
      EXPECT_EQ(touchingBodies(found.flow.surface()).size(), 1);
      EXPECT_NEAR(found.loads[0].force.dot(rotation.col(0)) / (scale * wanted), 1, 1e-3);
    }
  }
}

// The density holds an arbitrary pressure, which would push an open surface onto the wall.
TEST(Touching, TheLiftOnADomeBalancesTheFluidRoundIt) {
  const Body mover = moving(makeSphere(2, 0.5, {2, 0, 1.5}), Vec3::UnitX());
  const Solution found =
      solve({hemisphereOf(6, false), mover}, withWall(Vec3::Zero()), withEstimateBy(Method::Flat));
  // The stress of the flow itself, on a dome round the body.
  const TriangleMesh dome = mapped(hemisphereOf(8, false).mesh, 1.4 * Mat3::Identity());
  const FlowField field(found.flow, Fields::Gradient);
  Vec3 force = Vec3::Zero();
  for (int t = 0; t < dome.triangleCount(); ++t) {
    const double outward = dome.normal(t).dot(dome.centroid(t)) > 0 ? 1 : -1;
    force += outward * found.flow.fluid.stress(field.at(dome.centroid(t))) * dome.areaVector(t);
  }
  // The wall between the two rims has a pressure, but no other normal stress.
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 24; ++j) {
      const double radius = 1.05 + 0.1 * i;
      const Vec3 place(radius * std::cos(kPi * j / 12), radius * std::sin(kPi * j / 12), 0);
      force.z() += field.at(place).pressure * 0.1 * radius * kPi / 12;
    }
  }
  EXPECT_NEAR(found.loads[0].force.z() / force.z(), 1, 0.05);
}

TEST(Touching, TheFlowIsStillOnTheWallAndInTheBody) {
  const Solution found = solve({hemisphereOf(6, false)}, shearOverWall(), asPublished());
  const FlowField::Samples samples =
      FlowField(found.flow, Fields::Gradient)
          .sample(toVectors({{1, 0, 0}, {1.5, 0, 0}, {0, 0, 0}, {0, 0, 0.5}, {0, 0, -1}}));
  EXPECT_THAT(samples.insideBody, testing::ElementsAre(0, 0, 1, 1, 1));
  for (const FieldValue& value : samples.values) EXPECT_LT(value.velocity.norm(), 0.02);
  EXPECT_LT(samples.values[1].velocity.norm(), 1e-6);
}

TEST(Touching, TellsWhatTouches) {
  const std::vector<Body> bodies{ballAt({0, 0, 1}, 2), ballAt({0, 0, 3}, 2),
                                 ballAt({3, 0, 1.001}, 2)};
  std::vector<std::pair<int, int>> pairs;
  for (const BodyTouch& touch : touchingBodies(
           *combine({bodies.begin(), bodies.end()}, {}, shearOverWall().space()).surface))
    pairs.emplace_back(touch.body, touch.other);
  EXPECT_THAT(pairs, testing::UnorderedElementsAre(std::pair(0, kPlaneWall), std::pair(0, 1)));
}

TEST(Touching, ALooseTargetKeepsANarrowGapOpen) {
  std::vector<Body> pair{ballAt({0, 0, 1.0005}, 2), ballAt({0, 0, -1}, 2)};
  const Mat3 rotation = Eigen::AngleAxisd(0.3, Vec3(3, 1, 2).normalized()).toRotationMatrix();
  for (Body& body : pair) body.mesh = mapped(body.mesh, rotation);
  const Solution found =
      solveToAccuracy(pair, {0.01, 10}, {}, withEstimateBy(Method::Curved)).result;
  EXPECT_TRUE(touchingBodies(found.flow.surface()).empty());
}

TEST(Touching, RefusesMotionAtATouch) {
  const auto between = AllOf(HasSubstr("Bodies 0 and 1 touch at"), HasSubstr("Leave a gap"));
  std::vector<Body> pair = pairMoving(Vec3::UnitX(), 2);
  pair[1].angularVelocity = Vec3::UnitZ();
  EXPECT_THAT(errorOf([&] { solve(pair, {}, asPublished()); }), between);
  // Only the smooth shapes of these meshes touch.
  pair = pairMoving(Vec3::UnitZ(), 1);
  pair[1].motion = Motion::Fixed;
  EXPECT_THAT(
      errorOf([&] { solveToAccuracy(pair, {0.01}, {}, withEstimateBy(Method::Automatic)); }),
      between);
  pair = pairMoving(Vec3::Zero(), 2);
  pair[0].motion = pair[1].motion = Motion::Free;
  EXPECT_THAT(errorOf([&] { solve(pair, {}, asPublished()); }), between);
  EXPECT_THAT(errorOf([&] { computeResistance(pair, {}, asPublished()); }), between);
  const TriangleMesh cap = hemisphereOf(2, false).mesh;
  for (const Body& body : {moving(cap, Vec3::UnitX()), withMotion(cap, Motion::Free)}) {
    EXPECT_THAT(errorOf([&] { solve({body}, shearOverWall(), asPublished()); }),
                AllOf(HasSubstr("Body 0 touches the wall"), HasSubstr("Motion to Fixed")));
  }
}

TEST(Touching, RefusesWhatIsMoreThanATouch) {
  for (const Method method : {Method::Flat, Method::Curved}) {
    for (const double gap : {0.0, 1e-8}) {
      const std::vector<Body> stacked{Body(cadCube()),
                                      Body(shifted(cadCube(), {0.2, 0.1, 1 + gap}))};
      EXPECT_THAT(errorOf([&] { solve(stacked, {}, withEstimateBy(method)); }),
                  HasSubstr("join them into one surface"));
    }
  }
  EXPECT_THAT(errorOf([] {
                solve({ballAt({0, 0, 1}), ballAt({0, 0, -0.999})}, {}, asPublished());
              }),
              HasSubstr("Bodies 0 and 1 overlap"));
  EXPECT_THAT(errorOf([] {
                solve({ballAt({0, 0, 0.999})}, shearOverWall(), asPublished());
              }),
              HasSubstr("crosses the wall"));
  EXPECT_THAT(
      errorOf([] { solve(pairMoving(Vec3::UnitX(), 2), {}, withEstimateBy(Method::Constant)); }),
      HasSubstr("Set Method to Automatic"));
}

TEST(Touching, RefusesABodyOnTheWallOfAChannel) {
  const Body duct = channelBody(makeChannel({makeDuct({2, 2}, 12, 2)}));
  EXPECT_THAT(errorOf([&] {
                solve({duct, ballAt({0, 0, -1}, 2)}, {}, withEstimateBy(Method::Flat));
              }),
              HasSubstr("one is a channel"));
}

}  // namespace
}  // namespace stokeslet
