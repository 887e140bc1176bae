// The boundary conditions of a solve: prescribed velocities, and the loads on free bodies.
#pragma once

#include <string>
#include <vector>

#include "domain/domain.h"
#include "geometry/mesh/combine.h"
#include "physics/rigid_motion.h"
#include "stokeslet/body.h"
#include "stokeslet/errors.h"
#include "stokeslet/fluid.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The position of a body and the volume that it displaces.
struct BodyGeometry {
  Vec3 centroid;
  Vec3 centerOfVolume;
  double volume;
};

inline BodyGeometry geometryOf(const Surface::BodyShape& own, const Placement& at) {
  return {at(own.centroid), at(own.centerOfVolume), at.scale * at.scale * at.scale * own.volume};
}

/// The prescribed rigid motions and applied loads of the bodies. A group is a free body together
/// with the bodies attached to it, and has six unknowns: a velocity and an angular velocity. The
/// constructor throws an `InputError` for an invalid motion.
struct BodyConditions {
  BodyConditions(const std::vector<BodyGeometry>& geometries,
                 const std::vector<BodyMotion>& bodies);

  /// The reference point for a group's loads and motion: the centroid of its free body.
  Vec3 leadOf(int group) const { return leads_[group]; }
  /// The motion of one group, out of the velocity and angular velocity of each (six values).
  RigidMotion groupMotion(Index group, const Eigen::Ref<const Eigen::VectorXd>& ofGroups) const {
    return {leads_[group], ofGroups.segment<3>(6 * group), ofGroups.segment<3>(6 * group + 3)};
  }
  /// Each body's total motion, given the velocity and angular velocity of each group (six values).
  std::vector<RigidMotion> motionsWith(const Eigen::VectorXd& ofGroups) const;

  /// The force and torque on each group (six values) due to the net weight of `volumes`, which has
  /// one entry for each body.
  Eigen::VectorXd weightsOf(const Eigen::VectorXd& volumes) const;
  /// The rigid motion of the undisturbed fluid at each group's reference point (six values). A
  /// solve finds only the motion relative to this, so that its accuracy does not depend on the
  /// frame.
  Eigen::VectorXd ambientMotions(const Fluid& fluid, const RigidMotion& frameMotion) const;

  /// The prescribed motion about each body's centre. For `FromArray` it is the best rigid fit.
  std::vector<RigidMotion> motions;
  /// The groups. Each lists a free body, followed by the bodies attached to it.
  std::vector<std::vector<int>> freeBodies;
  std::vector<int> groupOfBody;  ///< index into `freeBodies`, or −1
  /// The load on each group: force, then torque about the group's reference point.
  std::vector<Vec6> appliedLoads;
  /// For each body, the force and torque that a unit of its volume adds to its group's load.
  std::vector<Vec6> unitWeights;

 private:
  std::vector<Vec3> leads_;
};

/// The conditions of the bodies of one surface, with the velocities that they prescribe on it.
struct BoundaryConditions : BodyConditions {
  Vectors velocity;  ///< 3 × points; on a free body it holds only the slip
};

/// The velocities (3 × points) of a surface whose bodies have the given rigid motions.
Vectors rigidVelocities(const Surface& surface, const std::vector<RigidMotion>& motions);

/// A single layer carries no net volume flux, so this removes any net flux through a closed surface
/// from `velocity` (3 × points) by subtracting a uniform normal velocity. The warnings report
/// values for a surface that is `scale` times as large, and number its bodies from `firstBody`.
Warnings removeNetFluxes(const Surface& surface, Vectors& velocity, int firstBody = 0,
                         double scale = 1);

/// The motion of each body of the combined surface, taken from the input that it came from.
std::vector<BodyMotion> motionsOfBodies(const std::vector<Body>& inputs,
                                        const CombinedSurface& combined);

/// The chain of the body, its parent, and so on up to a body that is not attached. Throws an
/// `InputError` if the chain has no such end.
std::vector<int> ancestryOf(const std::vector<BodyMotion>& bodies, int body);

/// The rigid motion that best fits a body's velocities (3 × points). For a container it is the
/// motion of the walls, regardless of any flow through the ends.
RigidMotion motionAsAWhole(const Surface& surface, int body, const Vectors& velocity,
                           const Eigen::VectorXd& areas);

/// The inputs' surface velocities on the repaired surface, and zero where they are not in use.
Vectors gatherSurfaceVelocity(const std::vector<Body>& inputs, const CombinedSurface& combined);

/// Transfers one point field of the inputs to the repaired surface. The result is zero on inputs
/// for which `uses` returns false. `name` identifies the field in error messages.
Vectors gatherField(const std::vector<Body>& inputs, const CombinedSurface& combined,
                    Vectors Body::*field, const std::string& name, bool (*uses)(const Body&));

/// Throws an `InputError`, saying that `job` does not support channels, if any input is a channel.
void requireNoChannel(const std::vector<Body>& inputs, const std::string& job);

}  // namespace stokeslet
