#include "stokeslet/results/error_estimate.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/field/flow_field.h"

// By the reciprocal theorem, a residual e changes the power by ∫ f·e dS. Moving a no-slip surface
// out by δ changes it by ∫ δ τ²/μ dS, for the shear τ. The two tend to cancel, so they are added
// in size.
namespace stokeslet {
namespace {

struct BodySums {
  double error = 0;
  double work = 0;   // ∫ |f·u| dS
  double force = 0;  // ∫ |f| dS
  double speed = 0;  // the largest, against the background
};

// What a body's error is relative to. One at rest in still fluid does no work, and takes that of a
// sphere which is dragged by as much force.
double scaleOfWork(const BodySums& sums, bool passive, double area, double viscosity) {
  return passive ? sums.force * sums.force / (3 * std::sqrt(kPi * area) * viscosity) : sums.work;
}

double ratioOrZero(double part, double whole) { return whole > 0 ? part / whole : 0; }

void relateToBodies(const Flow& flow, const std::vector<BodySums>& sums, ErrorEstimate& estimate) {
  const Surface& surface = flow.surface();
  double fastest = 0;
  double work = 0;
  double error = 0;
  for (const BodySums& body : sums) {
    fastest = std::max(fastest, body.speed);
    work += body.work;
    error += body.error;
  }
  const auto isPassive = [&](int b) { return sums[b].speed <= 1e-3 * fastest; };
  double passiveError = 0;
  for (int b = 0; b < count(sums); ++b) passiveError += isPassive(b) ? sums[b].error : 0;
  estimate.ofBody.resize(count(sums));
  for (int b = 0; b < count(sums); ++b) {
    const double own =
        scaleOfWork(sums[b], isPassive(b), surface.bodies()[b].area, flow.fluid.viscosity);
    // A passive body feels the errors of those that stir the fluid, and they feel its.
    estimate.ofBody[b] = ratioOrZero(sums[b].error, own) +
                         ratioOrZero(isPassive(b) ? error - passiveError : passiveError, work);
    for (const int t : surface.bodies()[b].triangles) {
      estimate.share[t] = ratioOrZero(estimate.share[t], own) +
                          (isPassive(b) ? ratioOrZero(estimate.share[t], work) : 0);
    }
  }
}

}  // namespace

ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                            const Progress& progress, const Ranks& ranks) {
  const TriangleMesh& mesh = flow.surface().mesh();
  // A residual that is zero at the corners and quadratic has a mean of 3/4 of its central value.
  const bool linear = !flow.discretization->traits().forComparison;
  const TriangleRule rule = linear ? TriangleRule{2, {{1.0 / 3, 1.0 / 3, 0.75}}} : triangleRule(2);
  const Index each = count(rule.points);
  const auto weightsAt = [&](Index i) -> Vec3 {
    return Vec3(rule.points[i % each].cornerWeights.data()) / rule.points[i % each].weight;
  };
  Vectors places(3, each * mesh.triangleCount());
  for (Index i = 0; i < places.cols(); ++i) places.col(i) = mesh.corners(i / each) * weightsAt(i);
  // The residual falls as the number of triangles rises, and two digits of it are enough.
  const double tolerance = std::min(1e-3, 2.0 / mesh.triangleCount());
  const Vectors found =
      FlowField(flow, Fields::Velocity, tolerance, ranks).velocities(places, progress);
  const Vectors disturbance = velocity - flow.fluid.backgroundVelocities(mesh.points);
  const Vectors densities = flow.discretization->atCorners(flow.density);

  ErrorEstimate estimate{Eigen::VectorXd::Zero(mesh.triangleCount()),
                         Eigen::VectorXd::Zero(mesh.triangleCount())};
  std::vector<BodySums> sums(flow.surface().bodyCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const Mat3 f = densities.middleCols<3>(Index{3} * t);
    double missed = 0;
    for (Index i = each * t; i < each * (t + 1); ++i) {
      const Vec3 residual = mesh.atCorners(velocity, t) * weightsAt(i) - found.col(i);
      missed += rule.points[i % each].weight * residual.dot(f * weightsAt(i));
      estimate.residual[t] = std::max(estimate.residual[t], residual.norm());
    }
    const Vec3 mean = f.rowwise().mean();
    // A blob acts as if the surface were a quarter of its width further out.
    const double lost = std::abs(smooth.meanHeight(t)) + flow.fluid.regularization / 4;
    const double shear2 = mean.cross(mesh.normal(t)).squaredNorm();
    estimate.share[t] = mesh.area(t) * (std::abs(missed) + lost * shear2 / flow.fluid.viscosity);
    const Mat3 products = f.transpose() * mesh.atCorners(disturbance, t);
    BodySums& body = sums[flow.surface().bodyOfTriangle()[t]];
    body.error += estimate.share[t];
    body.work += mesh.area(t) / 12 * std::abs(products.sum() + products.trace());
    body.force += mesh.area(t) * mean.norm();
    body.speed = std::max(body.speed, mesh.atCorners(disturbance, t).colwise().norm().maxCoeff());
  }
  relateToBodies(flow, sums, estimate);
  return estimate;
}

void warnOfLargeError(const ErrorEstimate& estimate, std::vector<std::string>& warnings,
                      const std::string& remedy) {
  Index worst = 0;
  if (estimate.empty() || estimate.ofBody.maxCoeff(&worst) <= 0.02) return;
  warnings.push_back(message("The loads on body ", worst, " may be off by ",
                             std::round(1000 * estimate.ofBody[worst]) / 10, "% on this mesh. ",
                             remedy));
}

}  // namespace stokeslet
