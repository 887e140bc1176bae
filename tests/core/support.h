#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <string>

#include "adapt/refinement.h"
#include "as_published.h"
#include "fmm/layer_field.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/mesh.h"
#include "stokeslet/solver.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The text of the error that a job throws, or "no error".
template <class Error = InputError, class Job>
std::string errorOf(const Job& job) {
  try {
    job();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

inline double relativeError(const Eigen::MatrixXd& found, const Eigen::MatrixXd& wanted) {
  return (found - wanted).norm() / wanted.norm();
}

inline double rootMeanSquare(const Vectors& vectors) {
  return std::sqrt(vectors.colwise().squaredNorm().mean());
}

template <class Field>
Vectors sampled(const Vectors& points, const Field& field) {
  Vectors values(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) values.col(i) = field(Vec3(points.col(i)));
  return values;
}

inline Body moving(const TriangleMesh& mesh, const Vec3& velocity,
                   const Vec3& angularVelocity = Vec3::Zero()) {
  Body body(mesh);
  body.velocity = velocity;
  body.angularVelocity = angularVelocity;
  return body;
}

inline Body withMotion(const TriangleMesh& mesh, Motion motion, const Vectors& velocity = {}) {
  Body body(mesh);
  body.motion = motion;
  body.surfaceVelocity = velocity;
  return body;
}

inline Body containing(Body body) {
  body.fluidSide = FluidSide::Inside;
  return body;
}

inline Fluid withWall(const Vec3& origin, const Vec3& normal = Vec3::UnitZ(), double epsilon = 0) {
  Fluid fluid;
  fluid.regularization = epsilon;
  fluid.wall.emplace(origin, normal);
  return fluid;
}

inline Fluid flowing(const Vec3& velocity, const Mat3& gradient = Mat3::Zero()) {
  Fluid fluid;
  fluid.background = {BackgroundFlow::Kind::Linear, velocity, gradient};
  return fluid;
}

inline Fluid regularized(double epsilon) {
  Fluid fluid;
  fluid.regularization = epsilon;
  return fluid;
}

inline SolveOptions within(double tolerance, SolverKind solver = SolverKind::Automatic,
                           Method method = Method::Linear) {
  SolveOptions options = asPublished();
  options.tolerance = tolerance;
  options.solver = solver;
  options.method = method;
  return options;
}

/// A test that runs twice: with the paper's method, and with the default settings.
using BothMethods = testing::TestWithParam<Method>;

inline SolveOptions optionsFor(Method method) {
  return method == Method::Automatic ? SolveOptions() : asPublished();
}

#define INSTANTIATE_FOR_BOTH_METHODS(suite)                                             \
  INSTANTIATE_TEST_SUITE_P(, suite, testing::Values(Method::Linear, Method::Automatic), \
                           [](const auto& test) { return test.index == 0 ? "Paper" : "Default"; })

inline double dragOf(const TriangleMesh& mesh, const Vec3& direction = Vec3::UnitX()) {
  return -solve({moving(mesh, direction)}, {}, asPublished()).loads[0].force.dot(direction);
}

inline double torqueOf(const TriangleMesh& mesh, const Vec3& axis) {
  return -solve({moving(mesh, Vec3::Zero(), axis)}, {}, asPublished()).loads[0].torque.dot(axis);
}

/// The flow of one triangle, with one corner or its density a column.
inline FieldValue triangleFlow(const Mat3& corners, const Mat3& density, const Vec3& point,
                               double epsilon, double tolerance, Fields fields = Fields::Gradient) {
  return LayerField({corners, Eigen::Vector3i(0, 1, 2)}, density, {epsilon, tolerance, fields})
      .at(point);
}

}  // namespace stokeslet
