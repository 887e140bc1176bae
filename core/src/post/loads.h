// The net hydrodynamic loads on bodies, as integrals of the force density.
#pragma once

#include <vector>

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Force, torque and stresslet on each body, integrated exactly from the force density.
std::vector<BodyLoads> netLoads(const Flow& flow);
/// Adds the torque and stresslet of `moment`, the first moment Σ r fᵀ of forces f at offsets r.
void addMoment(const Mat3& moment, BodyLoads& loads);

/// Subtracts the force and torque on a body from those on its container. The torques are about the
/// centres of `motions`.
void transmitLoads(const std::vector<RigidMotion>& motions, int body, int container,
                   std::vector<BodyLoads>& loads);

/// ∫ a·b dS over each body, for `a` on the nodes and `b` on the mesh's points.
Eigen::VectorXd integrateProduct(const Discretization& discretization, const Vectors& a,
                                 const Vectors& b);

}  // namespace stokeslet
