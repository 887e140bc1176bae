#pragma once

#include <memory>
#include <vector>

#include "fmm/discretization.h"
#include "physics/rigid_motion.h"
#include "stokeslet/fluid.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"

namespace stokeslet {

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
