#pragma once

#include <string>
#include <vector>

#include "stokeslet/flow/problem.h"

namespace stokeslet {

/// The bodies' motions, carried onto the repaired surface. Throws an InputError for a bad one.
struct BoundaryConditions {
  BoundaryConditions(const std::vector<Body>& inputs, const CombinedSurface& combined);

  /// Gives a body its rigid motion, on top of any slip.
  void addRigidMotion(const Surface& surface, int body, const RigidMotion& motion);

  Vectors velocity;                  ///< 3 × points; only the slip, on a free body
  std::vector<RigidMotion> motions;  ///< about each body's centre; the best fit to an array
  std::vector<int> freeBodies;
  std::vector<Vec6> appliedLoads;  ///< on each free body: force, then torque about its centroid
  std::vector<std::string> warnings;
};

/// Each body's centre of rotation and torque.
std::vector<Vec3> bodyCenters(const std::vector<Body>& inputs, const CombinedSurface& combined);

/// One field of the inputs, on the repaired surface. It is zero where `uses` is false.
Vectors gatherField(const std::vector<Body>& inputs, const CombinedSurface& combined,
                    Vectors Body::*field, const std::string& name, bool (*uses)(const Body&));

}  // namespace stokeslet
