#pragma once

#include <vector>

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// The velocities (3 × points) against the undisturbed flow, less each body's rigid part of them.
Vectors strainingOf(const Solution& solution);

/// A column a body: the sizes of its force, torque, velocity and angular velocity about its
/// centroid, and of its work against `straining`. One that symmetry cancels takes its size from the
/// others. None depends on the frame or on the body's centre.
Eigen::MatrixXd yardsticksOf(const Solution& solution, const Vectors& straining,
                             const std::vector<bool>& isFree);

/// All that those need to know of a body.
struct BodyMeasures {
  bool isFree = false;
  bool isContainer = false;
  RigidMotion motion;  ///< about its centroid
  double area = 0;
  double length = 0;
  double force = 0;
  double torque = 0;
  double gross = 0;  ///< the sum of the sizes of the forces on its parts
  double work = 0;
};

/// The same in two steps, for bodies that are on different surfaces.
std::vector<BodyMeasures> measuresOf(const Solution& solution, const Vectors& straining,
                                     const std::vector<bool>& isFree, bool anyFree);
Eigen::MatrixXd yardsticksOf(const std::vector<BodyMeasures>& bodies, const Fluid& fluid);

}  // namespace stokeslet
