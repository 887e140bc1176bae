#include <rapidcheck.h>

#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

double anyNumber(double low, double high) {
  return low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 1000001)) / 1e6;
}

Mat3 anyMatrix() {
  Mat3 matrix;
  for (double& x : matrix.reshaped()) x = anyNumber(-1, 1);
  return matrix;
}

Mat3 anyRotation() {
  return Eigen::AngleAxisd(anyNumber(0, 3), anyMatrix().col(0).normalized()).toRotationMatrix();
}

// A triangle with a density, and a target from a hundredth of its size to a hundred sizes away.
struct Arrangement {
  Arrangement() {
    RC_PRE(normal().norm() > 0.05);
    RC_PRE(std::abs((point - corners.col(0)).dot(normal())) > 1e-3);
  }
  Vec3 normal() const {
    return (corners.col(1) - corners.col(0)).cross(corners.col(2) - corners.col(0));
  }
  FieldValue flow(double tolerance = 1e-12) const {
    return triangleFlow(corners, density, point, epsilon, tolerance);
  }

  Mat3 corners = anyMatrix();
  Mat3 density = anyMatrix().array() + 0.5;
  Vec3 point = corners.rowwise().mean() + std::pow(10, anyNumber(-2, 2)) * anyMatrix().col(0);
  double epsilon = anyNumber(0, 1) < 0.4 ? 0 : std::pow(10, anyNumber(-6, 0));
};

void assertSameFlow(const FieldValue& found, const FieldValue& wanted, double tolerance = 1e-9) {
  RC_ASSERT(relativeError(found.velocity, wanted.velocity) < tolerance);
  RC_ASSERT(relativeError(found.gradient, wanted.gradient) < tolerance);
  RC_ASSERT(std::abs(found.pressure - wanted.pressure) < tolerance * wanted.gradient.norm());
}

TEST(TriangleProperty, FollowsRigidMotionsAndScaling) {
  EXPECT_TRUE(rc::check([] {
    Arrangement scene;
    FieldValue wanted = scene.flow();
    const Mat3 rotation = anyRotation();
    const double scale = std::pow(10, anyNumber(-9, 9));
    const Vec3 shift = scale * anyMatrix().col(0);
    scene.corners = (scale * rotation * scene.corners).colwise() + shift;
    scene.point = scale * rotation * scene.point + shift;
    scene.density = rotation * scene.density;
    scene.epsilon *= scale;
    wanted.velocity = scale * rotation * wanted.velocity;
    wanted.gradient = rotation * wanted.gradient * rotation.transpose();
    assertSameFlow(scene.flow(), wanted);
  }));
}

TEST(TriangleProperty, IgnoresTheOrderOfCorners) {
  EXPECT_TRUE(rc::check([] {
    Arrangement scene;
    const FieldValue wanted = scene.flow();
    for (int k = 0; k < 5; ++k) {
      scene.corners.col(k % 2).swap(scene.corners.col(2));
      scene.density.col(k % 2).swap(scene.density.col(2));
      assertSameFlow(scene.flow(), wanted);
    }
  }));
}

TEST(TriangleProperty, IsTheSumOfItsParts) {
  EXPECT_TRUE(rc::check([] {
    const Arrangement scene;
    const Vec3 weights = (anyMatrix().col(0).array() + 1.5).matrix();
    FieldValue sum;
    for (int k = 0; k < 3; ++k) {
      Arrangement part = scene;
      part.corners.col(k) = scene.corners * weights / weights.sum();
      part.density.col(k) = scene.density * weights / weights.sum();
      sum += part.flow();
    }
    assertSameFlow(sum, scene.flow());
  }));
}

TEST(TriangleProperty, HasTheGradientOfItsVelocityAndNoDivergence) {
  EXPECT_TRUE(rc::check([] {
    const Arrangement scene;
    const double step = 1e-4 * (nearestOnTriangle(scene.corners, scene.point) - scene.point).norm();
    Mat3 differences;
    for (int axis = 0; axis < 3; ++axis) {
      Arrangement ahead = scene;
      Arrangement behind = scene;
      ahead.point[axis] += step;
      behind.point[axis] -= step;
      differences.col(axis) = (ahead.flow().velocity - behind.flow().velocity) / (2 * step);
    }
    RC_ASSERT(relativeError(scene.flow().gradient, differences) < 1e-6);
    RC_ASSERT(std::abs(differences.trace()) < 1e-6 * differences.norm());
  }));
}

TEST(TriangleProperty, MeetsEveryTolerance) {
  EXPECT_TRUE(rc::check([] {
    Arrangement scene;
    // A net force of zero would make the relative error meaningless.
    scene.density.array() += 1;
    const double tolerance = std::pow(10, anyNumber(-10, -2));
    assertSameFlow(scene.flow(tolerance), scene.flow(), tolerance);
  }));
}

TEST(SolveProperty, FollowsRigidMotionsScalingAndRenumbering) {
  EXPECT_TRUE(rc::check([] {
    const TriangleMesh mesh = mapped(makeSphere(1), Mat3::Identity() + 0.3 * anyMatrix());
    const Mat3 motion = anyMatrix();
    const double epsilon = std::max(0.0, anyNumber(-0.1, 0.1));
    const BodyLoads before =
        solve({moving(mesh, motion.col(0), motion.col(1))}, regularized(epsilon), within(1e-11))
            .loads[0];

    const Mat3 rotation = anyRotation();
    const double scale = std::pow(10, anyNumber(-9, 6));
    Fluid fluid = regularized(scale * epsilon);
    fluid.viscosity = std::pow(10, anyNumber(-3, 3));
    const TriangleMesh other =
        renumbered(shifted(mapped(mesh, scale * rotation), scale * motion.col(2)),
                   *rc::gen::arbitrary<unsigned>());
    const BodyLoads after =
        solve({moving(other, rotation * motion.col(0), rotation * motion.col(1) / scale)}, fluid,
              within(1e-11))
            .loads[0];
    const double unit = fluid.viscosity * scale;
    RC_ASSERT(relativeError(after.force, unit * rotation * before.force) < 1e-9);
    RC_ASSERT(relativeError(after.torque, unit * scale * rotation * before.torque) < 1e-9);
    RC_ASSERT(std::abs(after.power / (unit * before.power) - 1) < 1e-9);
  }));
}

}  // namespace
}  // namespace stokeslet
