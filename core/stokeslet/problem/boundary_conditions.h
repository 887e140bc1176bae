#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/port_conditions.h"
#include "stokeslet/problem/rigid_motion.h"

namespace stokeslet {

/// The bodies' motions, carried onto the repaired surface. Throws an InputError for a bad one.
struct BoundaryConditions {
  BoundaryConditions(const std::vector<Body>& inputs, const CombinedSurface& combined);
  /// From each body's motion, and what the points (3 × n) do on top of it.
  BoundaryConditions(const Surface& surface, const std::vector<BodyMotion>& bodies, Vectors slip);

  /// On top of what the body does already.
  void addRigidMotion(const Surface& surface, int body, const RigidMotion& motion);

  Vectors velocity;                  ///< 3 × points; only the slip, on a free body
  std::vector<RigidMotion> motions;  ///< about each body's centre; the best fit to an array
  /// Each free body, followed by those that are attached to it.
  std::vector<std::vector<int>> freeBodies;
  std::vector<Vec6>
      appliedLoads;  ///< on each of those: force, then torque about the first centroid
  Warnings warnings;
  std::vector<PortCondition> ports;
};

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
