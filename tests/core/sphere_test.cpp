#include "support.h"

namespace stokeslet {
namespace {

using MovingSphere = BothMethods;
INSTANTIATE_FOR_BOTH_METHODS(MovingSphere);

// From an independent NumPy prototype of the method.
struct SphereRow {
  int frequency;
  double epsilon;
  double translating;
  double rotating;
  double dragPercent;
  double torquePercent;
  double squirmerSpeed;
};

class SphereTable : public testing::TestWithParam<SphereRow> {
 protected:
  SphereRow row_ = GetParam();
  TriangleMesh mesh_ = makeSphere(row_.frequency);
  Fluid fluid_ = regularized(row_.epsilon);
  Solver solver_;
};

TEST_P(SphereTable, ForwardErrors) {
  const auto errorFor = [&](const Vectors& velocity, double factor) {
    Body body(mesh_);
    body.forceDensity = factor * velocity;
    const Solution solution =
        solver_.forward({body}, fluid_, within(1e-9), ForceMeaning::TractionOnBody);
    return rootMeanSquare(solution.velocity - velocity);
  };
  EXPECT_NEAR(errorFor(Vec3::UnitX().replicate(1, mesh_.pointCount()), -1.5), row_.translating,
              5e-6);
  EXPECT_NEAR(errorFor(crossMatrix(Vec3::UnitZ()) * mesh_.points, -3), row_.rotating, 5e-6);
}

TEST_P(SphereTable, DragTorqueAndSwimmingSpeed) {
  const BodyLoads loads =
      solver_.solve({moving(mesh_, Vec3::UnitX(), Vec3::UnitZ())}, fluid_, within(1e-9)).loads[0];
  EXPECT_NEAR(100 * (-loads.force.x() / (6 * kPi) - 1), row_.dragPercent, 5e-5);
  EXPECT_NEAR(100 * (-loads.torque.z() / (8 * kPi) - 1), row_.torquePercent, 5e-5);

  const Vectors slip =
      sampled(mesh_.points, [](const Vec3& x) { return Vec3(1.5 * (x.z() * x - Vec3::UnitZ())); });
  const Solution swimmer =
      solver_.solve({withMotion(mesh_, Motion::Free, slip)}, fluid_, within(1e-9));
  EXPECT_NEAR(swimmer.flow.motions[0].velocity.z(), row_.squirmerSpeed, 1e-7);
}

INSTANTIATE_TEST_SUITE_P(
    Paper, SphereTable,
    testing::Values(SphereRow{3, 1e-1, 0.05333, 0.09587, 1.9133, 5.2212, 1.0824376},
                    SphereRow{3, 1e-4, 0.02581, 0.03818, -0.9425, -2.5767, 0.9693066},
                    SphereRow{3, 0, 0.02578, 0.03812, -0.9451, -2.5839, 0.9691992},
                    SphereRow{6, 1e-2, 0.00933, 0.01545, 0.0088, 0.0377, 1.0018261},
                    SphereRow{6, 1e-4, 0.00644, 0.00949, -0.2428, -0.7015, 0.9898468},
                    SphereRow{6, 0, 0.00641, 0.00943, -0.2453, -0.7089, 0.9897261},
                    SphereRow{12, 1e-4, 0.00162, 0.00238, -0.0602, -0.1776, 0.9972347},
                    SphereRow{12, 0, 0.00159, 0.00232, -0.0627, -0.1851, 0.9971108}));

TEST_P(MovingSphere, HasStokesTractionAndPower) {
  const Solution solution =
      solve({moving(makeSphere(8), Vec3::UnitX())}, {}, optionsFor(GetParam()));
  const Vectors& points = solution.flow.surface().mesh().points;
  EXPECT_LT(rootMeanSquare(solution.traction.colwise() + Vec3(1.5, 0, 0)),
            GetParam() == Method::Linear ? 0.02 : 0.03);
  EXPECT_LT((solution.normalStress() + 1.5 * points.row(0).transpose()).cwiseAbs().maxCoeff(),
            0.06);
  EXPECT_NEAR(solution.loads[0].power, -solution.loads[0].force.x(), 1e-10);
}

TEST_P(MovingSphere, HasStokesFlowRoundIt) {
  Fluid fluid;
  fluid.viscosity = 2;
  const FlowField field(
      solve({moving(makeSphere(8), Vec3::UnitX())}, fluid, optionsFor(GetParam())).flow,
      Fields::Gradient);
  const Vec3 x(1.2, -0.9, 0.7);
  const double r = x.norm();
  const Vec3 velocity = (0.75 / r + 0.25 / std::pow(r, 3)) * Vec3::UnitX() +
                        0.75 * (1 / std::pow(r, 3) - 1 / std::pow(r, 5)) * x.x() * x;
  const Mat3 spin = field.at(x).gradient - field.at(x).gradient.transpose();
  EXPECT_LT(relativeError(field.at(x).velocity, velocity), 3e-3);
  EXPECT_NEAR(field.at(x).pressure / (2 * 1.5 * x.x() / std::pow(r, 3)), 1, 3e-3);
  EXPECT_LT(relativeError(spin, crossMatrix(1.5 * Vec3::UnitX().cross(x) / std::pow(r, 3))), 3e-3);
}

TEST_P(MovingSphere, IsSampledInsideOnAndOffItsSurfaceInItsOwnFrame) {
  const TriangleMesh mesh = makeSphere(8);
  const FlowField field(solve({moving(mesh, Vec3::UnitX())}, {}, optionsFor(GetParam())).flow);
  const Vectors points =
      toVectors({Vec3(0.2, 0.1, 0), mesh.centroid(7), mesh.points.col(5), Vec3(1e6, 0, 0)});
  const FlowField::Samples samples = field.sample(points, 0);
  EXPECT_THAT(samples.insideBody, testing::ElementsAre(1, 0, 0, 0));
  for (int i = 0; i < 3; ++i) EXPECT_LT(samples.values[i].velocity.norm(), 5e-3);
  for (const int i : {1, 2}) EXPECT_NEAR(samples.values[i].pressure, 1.5 * points(0, i), 0.08);
  EXPECT_NEAR(samples.values[3].velocity.x(), -1 + 1.5e-6, 1e-8);
}

}  // namespace
}  // namespace stokeslet
