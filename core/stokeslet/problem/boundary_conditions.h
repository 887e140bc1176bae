#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/port_conditions.h"
#include "stokeslet/problem/rigid_motion.h"

namespace stokeslet {

/// Where a body is, and what it displaces.
struct Bulk {
  Vec3 centroid;
  Vec3 centerOfVolume;
  double volume;
};

std::vector<Bulk> bulksOf(const Surface& surface);

/// What is known of the bodies' motions as a whole. Throws an InputError for a bad one.
struct BodyConditions {
  BodyConditions(const std::vector<Bulk>& bulks, const std::vector<BodyMotion>& bodies);

  /// The point about which a group's loads and motion are told.
  Vec3 leadOf(int group) const { return leads_[group]; }
  /// Each body's motion, when the groups have these six numbers each.
  std::vector<RigidMotion> motionsWith(const Eigen::VectorXd& ofGroups) const;

  /// The loads on the groups, six for each, from the weights of these volumes, one for each body.
  Eigen::VectorXd weightsOf(const Eigen::VectorXd& volumes) const;
  /// Six numbers for each group: the rigid motion of the undisturbed fluid at its place. A solve
  /// finds only the motion relative to this, so that its digits do not depend on the frame.
  Eigen::VectorXd ambientMotions(const Fluid& fluid, const RigidMotion& carrier) const;

  std::vector<RigidMotion> motions;  ///< about each body's centre; the best fit to an array
  /// Each free body, followed by those that are attached to it.
  std::vector<std::vector<int>> freeBodies;
  std::vector<int> groupOfBody;  ///< its place in that list, or −1
  /// On each group: force, then torque about the first centroid.
  std::vector<Vec6> appliedLoads;
  /// For each body: what a unit of its volume adds to its group's loads.
  std::vector<Vec6> unitWeights;

 private:
  std::vector<Vec3> leads_;
};

/// The bodies' motions, carried onto the repaired surface. Throws an InputError for a bad one.
struct BoundaryConditions : BodyConditions {
  BoundaryConditions(const std::vector<Body>& inputs, const CombinedSurface& combined);
  /// From each body's motion, and what the points (3 × n) do on top of it.
  BoundaryConditions(const Surface& surface, const std::vector<BodyMotion>& bodies, Vectors slip);

  /// On top of what the body does already.
  void addRigidMotion(const Surface& surface, int body, const RigidMotion& motion);

  /// The same for the groups of free bodies, from six numbers for each.
  void addGroupMotions(const Surface& surface, const Eigen::VectorXd& ofGroups);

  Vectors velocity;  ///< 3 × points; only the slip, on a free body
  Warnings warnings;
  std::vector<PortCondition> ports;
};

/// A layer of forces makes no fluid, so any net flux through a closed surface is taken out of the
/// velocities (3 × points) as a uniform normal one. The warnings speak of a surface that is `scale`
/// times as large, and whose bodies count from `firstBody`.
Warnings removeNetFluxes(const Surface& surface, Vectors& velocity, int firstBody = 0,
                         double scale = 1);

std::vector<BodyMotion> motionsOfBodies(const std::vector<Body>& inputs,
                                        const CombinedSurface& combined);

/// The body, its parent, and so on to one that is not attached. Throws an InputError if there is
/// none.
std::vector<int> ancestryOf(const std::vector<BodyMotion>& bodies, int body);

/// The best fit to a body's velocities (3 × points). A container's is that of its walls, whatever
/// flows through its ends.
RigidMotion motionAsAWhole(const Surface& surface, int body, const Vectors& velocity,
                           const Eigen::VectorXd& areas);

/// The inputs' surface velocities on the repaired surface, and zero where they are not in use.
Vectors gatherSurfaceVelocity(const std::vector<Body>& inputs, const CombinedSurface& combined);

/// Each body's centre of rotation and torque.
std::vector<Vec3> bodyCenters(const std::vector<Body>& inputs, const CombinedSurface& combined);

/// One field of the inputs, on the repaired surface. It is zero where `uses` is false.
Vectors gatherField(const std::vector<Body>& inputs, const CombinedSurface& combined,
                    Vectors Body::*field, const std::string& name, bool (*uses)(const Body&));

}  // namespace stokeslet
