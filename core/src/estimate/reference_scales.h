// The reference scales by which errors in loads and motions are made relative.
#pragma once

#include <vector>

#include "scene/scene_flow.h"

namespace stokeslet {

/// The straining velocity (3 × points): the surface velocity relative to the undisturbed flow,
/// minus each body's best-fitting rigid motion.
Vectors strainingOf(const Solution& solution);

/// The properties of a body from which its reference scales are computed.
struct BodyMeasures {
  bool isFree = false;
  bool isContainer = false;
  bool isChannel = false;
  RigidMotion motion;  ///< about its centroid
  double area = 0;
  double length = 0;
  double force = 0;
  double torque = 0;
  double gross = 0;  ///< the integral of the magnitude of the force density
  double work = 0;
};

/// Sets the entries of `measures` for the bodies of one instance. `own` is the flow on that
/// instance, and `loads` has the loads on all bodies.
void measureBodies(const SceneFlow& flow, const std::vector<BodyLoads>& loads, int instance,
                   const Solution& own, const Vectors& straining,
                   std::vector<BodyMeasures>& measures);

/// One column per body: the reference scales of its force, torque, velocity and angular velocity
/// about its centroid, and of its work against its straining velocity. A quantity that vanishes by
/// symmetry takes its scale from the others. No scale depends on the frame or on the body's centre.
Eigen::MatrixXd referenceScalesOf(const std::vector<BodyMeasures>& bodies, const Fluid& fluid);

}  // namespace stokeslet
