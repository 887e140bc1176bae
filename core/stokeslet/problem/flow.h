#pragma once

#include <memory>
#include <vector>

#include "stokeslet/operator/discretization.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/port_flow.h"
#include "stokeslet/problem/rigid_motion.h"

namespace stokeslet {

/// All that defines a flow.
struct Flow {
  std::shared_ptr<const Discretization> discretization;
  Fluid fluid;
  /// 3 × nodes: the force per area that the surface puts on the fluid.
  Vectors density;
  /// For each body, about its centre.
  std::vector<RigidMotion> motions;
  /// What the fluid in a container has of the container's own motion, or the mean velocity of a
  /// periodic cell. The density adds to it.
  RigidMotion carrier;
  /// For each body, as SurfaceInput::creaseAngle gives it. Empty stands for kFeatureAngle.
  std::vector<double> creaseAngles;
  PortFlow ports;

  const Surface& surface() const { return discretization->surface(); }
  /// The velocities (3 × n) that there would be with no density.
  Vectors undisturbed(const Vectors& points) const {
    return fluid.backgroundVelocities(points) + carrier.atEach(points);
  }
};

/// The body in whose frame a method solves: the container, if there is just one.
std::optional<int> carryingBody(const Discretization& discretization);

/// The carrier for these velocities (3 × points). It keeps the flow outside a container, and the
/// errors in that, from depending on the frame.
RigidMotion carrierOf(const Discretization& discretization, const Fluid& fluid,
                      const Vectors& velocity);

/// Whether the velocities (3 × points) differ from the undisturbed flow by more than rounding.
bool disturbsFluid(const Flow& flow, const Vectors& velocity);

}  // namespace stokeslet
