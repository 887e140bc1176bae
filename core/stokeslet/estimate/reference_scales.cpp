#include "stokeslet/estimate/reference_scales.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// The weight of a rotational quantity in the scale of the translational one, and vice versa.
constexpr double kCrossWeight = 0.3;
// A net force below this fraction of `BodyMeasures::gross` is considered to have cancelled.
constexpr double kCancelled = 0.02;

Eigen::Vector2d pairedSizes(double linear, double angular, double least) {
  return {std::max({linear, kCrossWeight * angular, least}),
          std::max({angular, kCrossWeight * linear, least})};
}

double radiusOfGyration(const Surface& surface, const Eigen::VectorXd& areas, int b) {
  const Surface::BodyShape& body = surface.bodies()[b];
  double sum = 0;
  for (const int i : body.points)
    sum += areas[i] * (surface.mesh().points.col(i) - body.centroid).squaredNorm();
  return std::sqrt(sum / body.area);
}

// A free body's motion is measured relative to its surroundings: the undisturbed fluid, or a nearby
// wall, container or driven body with which it nearly moves.
class Surroundings {
 public:
  Surroundings(const std::vector<BodyMeasures>& bodies, const Fluid& fluid)
      : fluid_(fluid), domain_(fluid.domain()) {
    for (const BodyMeasures& body : bodies) {
      if (body.isFree) continue;
      contained_ = contained_ || body.isContainer;
      driven_.push_back({body.motion, body.isContainer ? kInfinity : 2 * body.length});
    }
  }

  // The body's relative speed, and its relative angular speed times `length`.
  Eigen::Vector2d speedsOf(const RigidMotion& own, double length) const {
    const Vec3& place = own.center;
    const auto against = [&](const RigidMotion& other) {
      return Eigen::Vector2d((own.at(place) - other.at(place)).norm(),
                             length * (own.angularVelocity - other.angularVelocity).norm());
    };
    const FieldValue far = fluid_.backgroundAt(place);
    const Eigen::Vector2d open = against({place, far.velocity, far.vorticity() / 2}).array() +
                                 length * far.strainRate().norm() / 2;
    Eigen::Vector2d least = contained_ ? Eigen::Vector2d::Constant(kInfinity) : open;
    if (!contained_ && !domain_->isUnbounded()) least = least.cwiseMin(against({}));
    for (const Driven& other : driven_) {
      const double aloof = std::max(0.0, 1 - other.reach / (place - other.motion.center).norm());
      least = least.cwiseMin(against(other.motion) + aloof * open);
    }
    return least;
  }

 private:
  struct Driven {
    RigidMotion motion;
    double reach;
  };

  const Fluid& fluid_;
  std::shared_ptr<const Domain> domain_;
  std::vector<Driven> driven_;
  bool contained_ = false;
};

}  // namespace

Vectors strainingOf(const Solution& solution) {
  const Surface& surface = solution.flow.surface();
  const Vectors& points = surface.mesh().points;
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  Vectors straining = solution.velocity - solution.flow.undisturbed(points);
  for (const Surface::BodyShape& body : surface.bodies()) {
    const RigidMotion rigid = fitRigidMotion(points, straining, areas, body.points);
    for (const int i : body.points) straining.col(i) -= rigid.at(points.col(i));
    if (straining(kAll, body.points).norm() <= 1e-12 * solution.velocity(kAll, body.points).norm())
      straining(kAll, body.points).setZero();
  }
  return straining;
}

std::vector<BodyMeasures> measuresOf(const Solution& solution, const Vectors& straining,
                                     const std::vector<bool>& isFree, bool anyFree) {
  const Flow& flow = solution.flow;
  const Discretization& discretization = *flow.discretization;
  const Surface& surface = flow.surface();
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  const Vectors weighed = discretization.element().weigh(straining);
  std::vector<BodyMeasures> all;
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Surface::BodyShape& body = surface.bodies()[b];
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion motion =
        anyFree && !isFree[b]
            ? fitRigidMotionRobustly(surface.mesh().points, solution.velocity, areas, body.points)
            : flow.motions[b];
    BodyMeasures& own = all.emplace_back(BodyMeasures{
        isFree[b], surface.isContainerBody(b), motion.about(body.centroid), body.area,
        radiusOfGyration(surface, areas, b), loads.force.norm(),
        (loads.torque + (flow.motions[b].center - body.centroid).cross(loads.force)).norm()});
    for (const int node : discretization.nodesOfBody(b)) {
      own.gross += discretization.weights()[node] * flow.density.col(node).norm();
      own.work += std::abs(flow.density.col(node).dot(weighed.col(node)));
    }
  }
  return all;
}

Eigen::MatrixXd referenceScalesOf(const std::vector<BodyMeasures>& bodies, const Fluid& fluid) {
  const Surroundings surroundings(bodies, fluid);
  Eigen::MatrixXd sizes(5, count(bodies));
  for (int b = 0; b < count(bodies); ++b) {
    const BodyMeasures& body = bodies[b];
    const double length = body.length;
    const Eigen::Vector2d forces =
        pairedSizes(body.force, body.torque / length, kCancelled * body.gross);
    Eigen::Vector2d speeds = Eigen::Vector2d::Zero();
    if (body.isFree) {
      const double dragged = body.gross / (3 * std::sqrt(kPi * body.area) * fluid.viscosity);
      speeds = surroundings.speedsOf(body.motion, length);
      // A thin gap can slow a body a thousandfold.
      speeds = pairedSizes(speeds[0], speeds[1],
                           body.force > kCancelled * body.gross ? 0 : kCancelled * dragged);
    }
    sizes.col(b) << forces[0], forces[1] * length, speeds[0], speeds[1] / length, body.work;
  }
  return sizes;
}

Eigen::MatrixXd referenceScalesOf(const Solution& solution, const Vectors& straining,
                                  const std::vector<bool>& isFree) {
  const bool anyFree = std::find(isFree.begin(), isFree.end(), true) != isFree.end();
  return referenceScalesOf(measuresOf(solution, straining, isFree, anyFree), solution.flow.fluid);
}

}  // namespace stokeslet
