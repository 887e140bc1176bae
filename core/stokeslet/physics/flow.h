#pragma once

#include <memory>
#include <vector>

#include "stokeslet/fmm/discretization.h"
#include "stokeslet/physics/fluid.h"
#include "stokeslet/physics/ports/port_flow.h"
#include "stokeslet/physics/rigid_motion.h"

namespace stokeslet {

/// A Stokes flow, represented as a single-layer potential plus the undisturbed flow.
struct Flow {
  std::shared_ptr<const Discretization> discretization;
  Fluid fluid;
  /// The single-layer density (3 × nodes): the force per area that the surface exerts on the fluid.
  Vectors density;
  /// Each body's rigid motion, about its centre.
  std::vector<RigidMotion> motions;
  /// The rigid motion that the fluid in a container shares with the container, or the mean velocity
  /// of a periodic cell. The single-layer flow adds to it.
  RigidMotion frameMotion;
  /// Each body's `SurfaceInput::creaseAngle`. If this is empty, `kFeatureAngle` applies.
  std::vector<double> creaseAngles;
  PortFlow ports;

  const Surface& surface() const { return discretization->surface(); }
  /// The velocities (3 × n) at zero density: the background flow plus the frame motion.
  Vectors undisturbed(const Vectors& points) const {
    return fluid.backgroundVelocities(points) + frameMotion.atEach(points);
  }
};

/// The body in whose frame the problem is solved: the container, if there is exactly one. The
/// methods that are implemented as published use none.
std::optional<int> frameBody(const Discretization& discretization);

/// The frame motion for these surface velocities (3 × points). Subtracting it makes the flow
/// outside a container, and the errors in that flow, independent of the frame of reference.
RigidMotion frameMotionOf(const Discretization& discretization, const Fluid& fluid,
                          const Vectors& velocity);

/// The greatest speed at which fluid enters or leaves a channel, or 0 if there is none.
double inflowSpeedOf(const Flow& flow);

/// Whether the velocities (3 × points) differ from the undisturbed flow by more than rounding.
bool disturbsFluid(const Flow& flow, const Vectors& velocity);

}  // namespace stokeslet
