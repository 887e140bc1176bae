#pragma once

#include "stokeslet/motion/gap_watch.h"

namespace stokeslet {

/// The gaps that contact keeps at one instant, as limits on the free bodies' motions.
class ContactLimits {
 public:
  /// Of those that are at most `margin` wider than the least.
  ContactLimits(const GapWatch& watch, double time, Kinematics::State state, double margin);

  const Instant& instant() const { return at_; }
  /// Motions that last this long leave no gap under the least.
  Limits over(double span) const;
  /// No gap narrows. `span` is short beside any prescribed motion.
  Limits holding(double span) const;
  /// The bodies came here at the velocities of `motions`, whose centres were at `from`. A change
  /// from those that lasts this long leaves no gap under the least.
  Limits changing(const std::vector<RigidMotion>& motions, const Instant& from, double span) const;
  /// If driven bodies leave the free ones no room, so that these motions break those limits.
  GapWatch::Obstacle squeezeOver(double span, const std::vector<RigidMotion>& motions) const;
  /// Those with a force.
  std::vector<Contact> contactsWith(const Eigen::VectorXd& forces) const;
  /// With the free bodies moved as little as may be, so that no gap is under the least if the
  /// surfaces are flat.
  Kinematics::State pushedApart() const;

 private:
  Eigen::VectorXd ofGroups(const std::vector<RigidMotion>& motions, const Instant& from) const;
  // What prescribed motions and strokes add to each gap in that time.
  Eigen::VectorXd widenings(double span) const;

  const GapWatch& watch_;
  Kinematics::State state_;
  Instant at_;
  BodyConditions conditions_;
  std::vector<PlacedHull> hulls_;
  std::vector<Gap> gaps_;
  Limits limits_;  // with each gap's shortfall as its least
};

/// Moves free bodies until no gap is under the least. Returns what prevents that.
GapWatch::Obstacle keepApart(const GapWatch& watch, double time, Kinematics::State& state);

/// A body that contacts hold may hardly move or feel the fluid. This reads its error bars against
/// what those forces would do to it.
void judgeAgainstContacts(const std::vector<Contact>& contacts, const std::vector<double>& radii,
                          double viscosity, ErrorEstimate& error);

}  // namespace stokeslet
