// The reference scales by which errors in loads and motions are made relative.
#pragma once

#include <vector>

#include "stokeslet/post/solution.h"

namespace stokeslet {

/// The straining velocity (3 × points): the surface velocity relative to the undisturbed flow,
/// minus each body's best-fitting rigid motion.
Vectors strainingOf(const Solution& solution);

/// One column per body: the reference scales of its force, torque, velocity and angular velocity
/// about its centroid, and of its work against `straining`. A quantity that vanishes by symmetry
/// takes its scale from the others. No scale depends on the frame or on the body's centre.
Eigen::MatrixXd referenceScalesOf(const Solution& solution, const Vectors& straining,
                                  const std::vector<bool>& isFree);

/// The properties of a body from which its reference scales are computed.
struct BodyMeasures {
  bool isFree = false;
  bool isContainer = false;
  RigidMotion motion;  ///< about its centroid
  double area = 0;
  double length = 0;
  double force = 0;
  double torque = 0;
  double gross = 0;  ///< the integral of the magnitude of the force density
  double work = 0;
};

/// These two functions compute the reference scales in two steps, for bodies that belong to
/// different surfaces.
std::vector<BodyMeasures> measuresOf(const Solution& solution, const Vectors& straining,
                                     const std::vector<bool>& isFree, bool anyFree);
Eigen::MatrixXd referenceScalesOf(const std::vector<BodyMeasures>& bodies, const Fluid& fluid);

}  // namespace stokeslet
