#include "stokeslet/results/yardsticks.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// A turning counts for this much beside a pushing, and the other way round.
constexpr double kCrossWeight = 0.3;
// Below this fraction of the forces on its parts, a body's net force has cancelled.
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

// A free body's motion is read against its surroundings: the fluid far away, or a wall, a container
// or a driven body that is near and that it nearly moves with.
class Surroundings {
 public:
  Surroundings(const Solution& solution, const Eigen::VectorXd& areas,
               const std::vector<bool>& isFree)
      : solution_(solution), domain_(solution.flow.fluid.domain()) {
    const Surface& surface = solution.flow.surface();
    if (std::find(isFree.begin(), isFree.end(), true) == isFree.end()) return;
    for (int b = 0; b < surface.bodyCount(); ++b) {
      if (isFree[b]) continue;
      const bool container = surface.isContainerBody(b);
      contained_ = contained_ || container;
      driven_.push_back({prevailingMotion(surface.mesh().points, solution.velocity, areas,
                                          surface.bodies()[b].points)
                             .about(surface.bodies()[b].centroid),
                         container ? kInfinity : 2 * radiusOfGyration(surface, areas, b)});
    }
  }

  // The body's speed, and its rate of turning times `length`.
  Eigen::Vector2d speedsOf(int body, double length) const {
    const Vec3& place = solution_.flow.surface().bodies()[body].centroid;
    const RigidMotion& own = solution_.flow.motions[body];
    const auto against = [&](const RigidMotion& other) {
      return Eigen::Vector2d((own.at(place) - other.at(place)).norm(),
                             length * (own.angularVelocity - other.angularVelocity).norm());
    };
    const FieldValue far = solution_.flow.fluid.backgroundAt(place);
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

  const Solution& solution_;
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
    if (straining(kAll, body.points).norm() <= 1e-8 * solution.velocity(kAll, body.points).norm())
      straining(kAll, body.points).setZero();
  }
  return straining;
}

Eigen::MatrixXd yardsticksOf(const Solution& solution, const Vectors& straining,
                             const std::vector<bool>& isFree) {
  const Flow& flow = solution.flow;
  const Discretization& discretization = *flow.discretization;
  const Surface& surface = flow.surface();
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  const Vectors weighed = discretization.element().weigh(straining);
  const Surroundings surroundings(solution, areas, isFree);
  Eigen::MatrixXd sizes(5, surface.bodyCount());
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Surface::BodyShape& body = surface.bodies()[b];
    double gross = 0;
    double work = 0;
    for (const int node : discretization.nodesOfBody(b)) {
      gross += discretization.weights()[node] * flow.density.col(node).norm();
      work += std::abs(flow.density.col(node).dot(weighed.col(node)));
    }
    const double length = radiusOfGyration(surface, areas, b);
    const BodyLoads& loads = solution.loads[b];
    const Vec3 torque = loads.torque + (flow.motions[b].center - body.centroid).cross(loads.force);
    const Eigen::Vector2d forces =
        pairedSizes(loads.force.norm(), torque.norm() / length, kCancelled * gross);
    Eigen::Vector2d speeds = Eigen::Vector2d::Zero();
    if (isFree[b]) {
      const double dragged = gross / (3 * std::sqrt(kPi * body.area) * flow.fluid.viscosity);
      speeds = surroundings.speedsOf(b, length);
      // A thin gap can slow a body a thousandfold.
      speeds = pairedSizes(speeds[0], speeds[1],
                           loads.force.norm() > kCancelled * gross ? 0 : kCancelled * dragged);
    }
    sizes.col(b) << forces[0], forces[1] * length, speeds[0], speeds[1] / length, work;
  }
  return sizes;
}

}  // namespace stokeslet
