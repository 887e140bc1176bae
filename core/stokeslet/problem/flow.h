#pragma once

#include <memory>
#include <vector>

#include "stokeslet/operator/discretization.h"
#include "stokeslet/problem/fluid.h"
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

  const Surface& surface() const { return discretization->surface(); }
};

}  // namespace stokeslet
