#include "estimate/reference_scales.h"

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

void measureBodies(const SceneFlow& flow, const std::vector<BodyLoads>& loads, int instance,
                   const Solution& own, const Vectors& straining,
                   std::vector<BodyMeasures>& measures) {
  const Discretization& discretization = *own.flow.discretization;
  const Surface& surface = discretization.surface();
  const BodyConditions& conditions = flow.problem->conditions;
  const Placement& at = flow.problem->placements[instance];
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  const Vectors weighed = discretization.element().weigh(straining);
  for (int k = 0; k < surface.bodyCount(); ++k) {
    const Surface::BodyShape& shape = surface.bodies()[k];
    const int b = flow.scene()[instance].firstBody + k;
    const Vec3 centroid = at(shape.centroid);
    const bool isFree = conditions.groupOfBody[b] >= 0;
    // Free bodies are compared with the motion that most of a driven body's surface has.
    const bool isFitted =
        !isFree && !conditions.freeBodies.empty() && flow.scene()[instance].slip.size() > 0;
    const RigidMotion motion =
        isFitted ? fitRigidMotionRobustly(surface.mesh().points, own.velocity, areas, shape.points)
                       .placedAt(at)
                 : flow.motions[b];
    BodyMeasures& body = measures[b];
    body = {isFree,
            surface.isContainerBody(k),
            surface.isChannelBody(k),
            motion.about(centroid),
            at.scale * at.scale * shape.area,
            at.scale * radiusOfGyration(surface, areas, k),
            loads[b].force.norm(),
            (loads[b].torque + (flow.motions[b].center - centroid).cross(loads[b].force)).norm()};
    for (const int node : discretization.nodesOfBody(k)) {
      body.gross += at.scale * discretization.weights()[node] * own.flow.density.col(node).norm();
      body.work += at.scale * std::abs(own.flow.density.col(node).dot(weighed.col(node)));
    }
  }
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

}  // namespace stokeslet
