// Contact as linear inequality constraints on the velocities of the free bodies.
#pragma once

#include "dynamics/collision_query.h"

namespace stokeslet {

/// The non-penetration constraints on the free bodies' motions at one instant, with one constraint
/// for each gap that contact forces maintain.
class ContactConstraints {
 public:
  /// Includes the gaps that are at most `margin` wider than the minimum gap.
  ContactConstraints(const CollisionQuery& collisions, double time, Kinematics::State state,
                     double margin);

  const Instant& instant() const { return at_; }
  /// Constraints under which motions that last for the time `span` leave no gap below the minimum.
  MotionBounds over(double span) const;
  /// Constraints under which no gap narrows. `span` must be short compared with the time scale of
  /// any prescribed motion.
  MotionBounds holding(double span) const;
  /// Constraints for a corrector stage. The bodies arrived here with the velocities `motions`,
  /// which were computed at the instant `from`. A change in those velocities that lasts for the
  /// time `span` must leave no gap below the minimum.
  MotionBounds changing(const std::vector<RigidMotion>& motions, const Instant& from,
                        double span) const;
  /// Returns an obstacle if bodies with prescribed motions leave the free bodies no room, so that
  /// `motions` violate the constraints of `over(span)`.
  CollisionQuery::Obstacle squeezeOver(double span, const std::vector<RigidMotion>& motions) const;
  /// The active contacts: those with a positive entry in `forces`.
  std::vector<Contact> contactsWith(const Eigen::VectorXd& forces) const;
  /// The state after the smallest displacement of the free bodies that restores the minimum gap,
  /// with the surfaces approximated as flat at each gap.
  Kinematics::State pushedApart() const;

 private:
  Eigen::VectorXd ofGroups(const std::vector<RigidMotion>& motions, const Instant& from) const;
  // How much the prescribed motions and strokes widen each gap during the time `span`.
  Eigen::VectorXd widenings(double span) const;

  const CollisionQuery& collisions_;
  Kinematics::State state_;
  Instant at_;
  BodyConditions conditions_;
  std::vector<PlacedCollisionShape> colliders_;
  std::vector<Gap> gaps_;
  MotionBounds limits_;  // `least` holds how far each gap is below the minimum
};

/// Moves the free bodies until no gap is below the minimum. Returns any obstacle that prevents
/// this.
CollisionQuery::Obstacle keepApart(const CollisionQuery& collisions, double time,
                                   Kinematics::State& state);

/// A body that is held by contacts may have almost no velocity or hydrodynamic load. This makes its
/// error estimates relative to the loads and velocities that the contact forces alone would cause.
void rescaleErrorsByContacts(const std::vector<Contact>& contacts, const std::vector<double>& radii,
                             double viscosity, ErrorEstimate& error);

}  // namespace stokeslet
