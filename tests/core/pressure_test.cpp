// The flat element, where a pressure is many times the shear.
#include <gmock/gmock.h>

#include "fmm/layer_field.h"
#include "meshes.h"
#include "stokeslet/flow_field.h"
#include "support.h"
#include "theory.h"

namespace stokeslet {
namespace {

Solution solvedFlat(const std::vector<Body>& bodies, const Fluid& fluid = {},
                    SolverKind solver = SolverKind::Automatic, double tolerance = 1e-6) {
  return solve(bodies, fluid, within(tolerance, solver, Method::Flat));
}

// Its two rims are knife edges.
TriangleMesh lens() {
  std::vector<Eigen::Vector2d> profile;
  for (int i = -5; i <= 5; ++i) {
    const double radius = 1 - std::abs(i) / 5.0;
    profile.emplace_back((i < 0 ? -0.04 : 0.04) * (1 - radius * radius), radius);
  }
  return revolved(profile, 20);
}

TriangleMesh finnedCube() {
  const auto fin = [](double u, double v) { return Vec3(0.5 + 0.5 * u, 0, v - 0.5); };
  return joined(makeBox(Vec3::Ones(), 0.25), patch(2, 4, fin));
}

TEST(FlatElement, HoldsAUniformPressureWithoutMovingTheFluid) {
  for (const TriangleMesh& mesh : {roughSphere(4), cadCube(), closedPipe(20, 9, 6), finnedCube()}) {
    const Discretization flat(combine({containing(Body(mesh))}).surface, Method::Flat);
    Vectors pressure = flat.element().unitPressure();
    for (int i = 0; i < pressure.cols(); ++i) {
      const Vec3 x = flat.nodes().col(i);
      if (x.y() == 0 && x.x() > 0.5 && flat.surface().shellOfTriangle().back() == kOpenSheet)
        pressure.col(i).setZero();
    }
    const Vectors densities = flat.atCorners(pressure);
    for (const Fluid& fluid : {Fluid{}, withWall({0, 0, -1.2})}) {
      const LayerField field(flat.mesh(), densities, {0, 1e-10, Fields::Pressure, fluid.wall});
      const Vec3 inside(0.1, 0.2, 0.3);
      const Vec3 outside(0.3, 1.5, 0.2);
      EXPECT_LT(field.at(inside).velocity.norm() + field.at(outside).velocity.norm(), 1e-9);
      EXPECT_NEAR(field.at(inside).pressure - field.at(outside).pressure, 1, 1e-8);
    }
  }
}

TEST(FlatElement, CarriesAnInflowDownAPipeOfAnyLength) {
  for (const double length : {10.0, 50.0, 200.0}) {
    const TriangleMesh pipe = closedPipe(length, 24, 24);
    const FlowField field(solvedFlat({containing(withMotion(pipe, Motion::FromArray,
                                                            sampled(pipe.points, poiseuille)))})
                              .flow);
    EXPECT_NEAR(field.at(Vec3::Zero()).velocity.x(), 1, 0.03) << length;
    const double drop =
        field.at({-length / 4, 0, 0}).pressure - field.at({length / 4, 0, 0}).pressure;
    EXPECT_NEAR(drop / (2 * length), 1, 0.03) << length;
  }
}

// The piston's pressure is held by a sheet, and drives Poiseuille's flow beyond it.
TEST(FlatElement, KeepsTheFluxInAnOpenTube) {
  std::vector<Eigen::Vector2d> profile;
  for (int i = -40; i <= 40; ++i) profile.emplace_back(30 * std::pow(i / 40.0, 3) + 0.25 * i, 1);
  const FlowField field(
      solvedFlat({Body(makeSphere(4, 0.6)), withMotion(revolved(profile, 16), Motion::Fixed)})
          .flow);
  const double near = field.at({4, 0, 0}).velocity.x();
  EXPECT_GT(near, 0.05);
  EXPECT_NEAR(field.at({30, 0, 0}).velocity.x() / near, 1, 0.02);
}

// From an axisymmetric solver, and from the series for a cavity.
TEST(FlatElement, SqueezesFluidPastASphereInATubeOrACavity) {
  const auto dragIn = [](const TriangleMesh& sphere, const TriangleMesh& container) {
    return -solvedFlat({Body(sphere), containing(withMotion(container, Motion::Fixed))})
                .loads[0]
                .force.x();
  };
  EXPECT_NEAR(dragIn(makeSphere(8, 0.8), closedPipe(8, 36, 30)) / (74.6699 * 6 * kPi * 0.8), 1,
              0.06);
  EXPECT_NEAR(dragIn(makeSphere(6), makeSphere(6, 1.2)) / cavityDrag(1.2), 1, 0.06);
}

TEST(FlatElement, IsLinearOnFlatSheetsThatMeetInAPoint) {
  const std::vector<Body> bowTie{Body(joined(disk(3), shifted(disk(3), {2, 0, 0})))};
  EXPECT_LT(relativeError(solvedFlat(bowTie).loads[0].force,
                          solve(bowTie, {}, asPublished()).loads[0].force),
            1e-9);
}

TEST(FlatElement, GivesOneAnswerByEverySolver) {
  const std::vector<Body> bodies{moving(shifted(lens(), {-2, 0, 0}), {1, 2, 0}),
                                 withMotion(finnedCube(), Motion::Free),
                                 withMotion(shifted(globe(12, 5, 2), {3, 0, 0}), Motion::Fixed),
                                 moving(shifted(roughSphere(4), {0, 3, 0}), {0, 0, 1})};
  for (const Fluid& fluid : {Fluid{}, withWall({0, 0, -1.3}), regularized(0.02)}) {
    const Solution wanted = solvedFlat(bodies, fluid, SolverKind::Direct, 1e-8);
    for (const SolverKind kind : {SolverKind::IterativeDense, SolverKind::IterativeFast}) {
      const Solution found = solvedFlat(bodies, fluid, kind, 1e-8);
      EXPECT_LT(relativeError(found.flow.density, wanted.flow.density), 1e-4);
      EXPECT_LT(relativeError(found.loads[0].force, wanted.loads[0].force), 1e-6);
    }
  }
}

TEST(FlatElement, IsNoWorseThanLinearAtAKnifeEdgeOrOnARod) {
  const Vec3 rod(1, 1, 50);
  // A lens this thin is a disk to within half a percent.
  for (const auto& [mesh, axis, drag] :
       {std::tuple{lens(), 0, 16.0},
        {mapped(makeSphere(8), rod.asDiagonal()), 2, EllipsoidLoads(rod).drag[2]}}) {
    const std::vector<Body> bodies{moving(mesh, Vec3::Unit(axis))};
    const Solution flat = solvedFlat(bodies);
    const Solution linear = solve(bodies, {}, asPublished());
    EXPECT_LT(std::abs(flat.loads[0].force[axis] / drag + 1),
              1.3 * std::abs(linear.loads[0].force[axis] / drag + 1) + 0.005);
    EXPECT_LT(rootMeanSquare(flat.traction), 2 * rootMeanSquare(linear.traction));
  }
}

// The scan's points are up to 0.8% off the sphere, so its own traction is not quite uniform.
TEST(FlatElement, GivesASphereItsUniformTractionOnAnyMesh) {
  const auto errorsOn = [](const TriangleMesh& mesh) -> Vectors {
    return (solvedFlat({Body(mesh)}).traction.colwise() + Vec3(1.5, 0, 0)) / 1.5;
  };
  EXPECT_LT(errorsOn(makeSphere(12)).colwise().norm().maxCoeff(), 0.01);
  EXPECT_LT(errorsOn(roughSphere(12)).colwise().norm().maxCoeff(), 0.03);
  EXPECT_LT(rootMeanSquare(errorsOn(scannedSphere(0.15))), 0.04);
}

TEST(FlatElement, GivesThePressureAndTheShearRightUpToAVertex) {
  const TriangleMesh mesh = makeSphere(12);
  const FlowField field(solvedFlat({Body(mesh)}).flow, Fields::Gradient);
  const Vectors vertices = mesh.points(kAll, Eigen::seq(0, Eigen::indexing::last, 37));
  const Vectors rounded = vertices.cast<float>().cast<double>();
  for (const Vectors& points :
       {vertices, rounded, Vectors(vertices * (1 + 1e-7)), Vectors(vertices * (1 + 1e-4))}) {
    const FlowField::Samples samples = field.sample(points);
    EXPECT_THAT(samples.insideBody, testing::Each(0));
    for (Index i = 0; i < points.cols(); ++i) {
      const Vec3 x = points.col(i);
      EXPECT_NEAR(samples.values[i].pressure, 1.5 * x.x(), 0.02);
      EXPECT_LT(
          (samples.values[i].gradient + 1.5 * (Vec3::UnitX() - x.x() * x) * x.transpose()).norm(),
          0.04);
    }
  }
}

}  // namespace
}  // namespace stokeslet
