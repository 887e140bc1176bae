#include "dynamics/contact_constraints.h"

#include <algorithm>

namespace stokeslet {

ContactConstraints::ContactConstraints(const CollisionQuery& collisions, double time,
                                       Kinematics::State state, double margin)
    : collisions_(collisions),
      state_(std::move(state)),
      at_{time, collisions.mobility().kinematics()->posesAt(time, state_)},
      conditions_(collisions.mobility().conditionsAt(at_)),
      colliders_(collisions.mobility().collidersAt(at_)),
      gaps_(collisions.keptGaps(colliders_, collisions.minimumGap() + margin, true)) {
  std::vector<Eigen::Triplet<double>> entries;
  limits_.least.resize(count(gaps_));
  for (int k = 0; k < count(gaps_); ++k) {
    const Gap& gap = gaps_[k];
    limits_.least[k] = collisions.minimumGap() - gap.width;
    for (const auto& [body, side] : {std::pair(gap.body, 1), {gap.other, -1}}) {
      const int group = body == Gap::kWall ? -1 : conditions_.groupOfBody[body];
      if (group < 0) continue;
      const Vec3 place = side > 0 ? gap.place : Vec3(gap.place - gap.shift);
      const Vec3 torque = (place - conditions_.leadOf(group)).cross(gap.normal);
      for (int j = 0; j < 6; ++j)
        entries.emplace_back(k, 6 * group + j, side * (j < 3 ? gap.normal[j] : torque[j - 3]));
    }
  }
  limits_.rows.resize(count(gaps_), Index{6} * count(conditions_.freeBodies));
  limits_.rows.setFromTriplets(entries.begin(), entries.end());
}

Eigen::VectorXd ContactConstraints::widenings(double span) const {
  MobilitySolver& mobility = collisions_.mobility();
  const Instant soon{at_.time + span, mobility.kinematics()->posesAt(at_.time + span, state_)};
  const std::vector<PlacedCollisionShape> later = mobility.collidersAt(soon);
  const auto shift = [&](int body, int point, const Vec3& place) -> Vec3 {
    if (body == Gap::kWall) return Vec3::Zero();
    const PlacedCollisionShape& now = colliders_[body];
    const PlacedCollisionShape& then = later[body];
    const Vec3 own = now.placement.toOwn(place);
    const Vec3 bend = then.collider->surface->mesh().points.col(point) -
                      now.collider->surface->mesh().points.col(point);
    return then.placement(own + bend) - now.placement(own) -
           (soon.poses[body].wrap - at_.poses[body].wrap);
  };
  Eigen::VectorXd widths(count(gaps_));
  for (int k = 0; k < count(gaps_); ++k) {
    const Gap& gap = gaps_[k];
    widths[k] = gap.normal.dot(
        shift(gap.body, gap.point, gap.place) -
        shift(gap.other, gap.otherPoint, gap.place - gap.shift - gap.width * gap.normal));
  }
  return widths;
}

MotionBounds ContactConstraints::over(double span) const {
  return {limits_.rows, (limits_.least - widenings(span)) / span};
}

MotionBounds ContactConstraints::holding(double span) const {
  return {limits_.rows, -widenings(span) / span};
}

Eigen::VectorXd ContactConstraints::ofGroups(const std::vector<RigidMotion>& motions,
                                             const Instant& from) const {
  Eigen::VectorXd numbers(limits_.rows.cols());
  for (int g = 0; g < count(conditions_.freeBodies); ++g) {
    const int b = conditions_.freeBodies[g][0];
    const RigidMotion carried{at_.poses[b].position, motions[b].at(from.poses[b].position),
                              motions[b].angularVelocity};
    numbers.segment<6>(Index{6} * g) << carried.at(conditions_.leadOf(g)), carried.angularVelocity;
  }
  return numbers;
}

MotionBounds ContactConstraints::changing(const std::vector<RigidMotion>& motions,
                                          const Instant& from, double span) const {
  return {limits_.rows, limits_.rows * ofGroups(motions, from) + limits_.least / span};
}

CollisionQuery::Obstacle ContactConstraints::squeezeOver(
    double span, const std::vector<RigidMotion>& motions) const {
  if (gaps_.empty()) return {};
  const Eigen::VectorXd driven = widenings(span);
  Index worst = 0;
  const double shortfall =
      (limits_.least - driven - span * (limits_.rows * ofGroups(motions, at_))).maxCoeff(&worst);
  // Feasible constraints are violated by far less than these thresholds.
  const double press = -driven.minCoeff();
  if (std::min(shortfall, press) <= 1e-4 * collisions_.minimumGap() || shortfall <= 1e-3 * press)
    return {};
  return {CollisionQuery::Obstacle::Kind::Squeeze, gaps_[worst].meeting()};
}

std::vector<Contact> ContactConstraints::contactsWith(const Eigen::VectorXd& forces) const {
  std::vector<Contact> contacts;
  for (int k = 0; k < forces.size(); ++k) {
    const Gap& gap = gaps_[k];
    if (forces[k] > 0) {
      contacts.push_back({gap.body, gap.other, gap.place - gap.width / 2 * gap.normal,
                          forces[k] * gap.normal, gap.shift});
    }
  }
  return contacts;
}

Kinematics::State ContactConstraints::pushedApart() const {
  const Index size = limits_.rows.cols();
  Eigen::SparseMatrix<double> resistance(size, size);
  resistance.setIdentity();
  for (Index j = 0; j < size; ++j) {
    const double radius = collisions_.radii()[conditions_.freeBodies[j / 6][0]];
    resistance.coeffRef(j, j) = j % 6 < 3 ? radius : radius * radius * radius;
  }
  const Eigen::VectorXd moves =
      ComplementaritySolver(resistance, limits_).settle(Eigen::VectorXd::Zero(size));
  return state_ + collisions_.mobility().kinematics()->rateOf(state_, at_.poses,
                                                              conditions_.motionsWith(moves));
}

CollisionQuery::Obstacle keepApart(const CollisionQuery& collisions, double time,
                                   Kinematics::State& state) {
  constexpr int kMostRounds = 8;
  constexpr double kShortfall = 1e-3;
  if (collisions.minimumGap() == 0) return {};
  MobilitySolver& mobility = collisions.mobility();
  for (int round = 0;; ++round) {
    const std::vector<Gap> narrow = collisions.keptGaps(
        mobility.collidersAt({time, mobility.kinematics()->posesAt(time, state)}),
        (1 - kShortfall) * collisions.minimumGap(), false);
    if (narrow.empty()) return {};
    const Gap& worst = *std::min_element(
        narrow.begin(), narrow.end(), [](const Gap& a, const Gap& b) { return a.width < b.width; });
    if (worst.width <= 0 || round == kMostRounds)
      return {CollisionQuery::Obstacle::Kind::Squeeze, worst.meeting()};
    state = ContactConstraints(collisions, time, state, 2 * (collisions.minimumGap() - worst.width))
                .pushedApart();
  }
}

void rescaleErrorsByContacts(const std::vector<Contact>& contacts, const std::vector<double>& radii,
                             double viscosity, ErrorEstimate& error) {
  if (error.empty()) return;
  std::vector<double> pushes(radii.size());
  for (const Contact& contact : contacts) {
    pushes[contact.body] += contact.force.norm();
    if (contact.other != Contact::kWall) pushes[contact.other] += contact.force.norm();
  }
  for (int b = 0; b < count(pushes); ++b) {
    if (pushes[b] == 0 || error.ofBody[b] == 0) continue;
    const double speed = pushes[b] / (6 * kPi * viscosity * radii[b]);
    error.sizes.col(b) = error.sizes.col(b).cwiseMax(
        Eigen::Vector4d(pushes[b], pushes[b] * radii[b], speed, speed / radii[b]));
    const double judged = error.absoluteErrors.col(b).cwiseQuotient(error.sizes.col(b)).maxCoeff();
    if (judged >= error.ofBody[b]) continue;
    error.ofGeometry[b] *= judged / error.ofBody[b];
    error.ofBody[b] = judged;
  }
}

}  // namespace stokeslet
