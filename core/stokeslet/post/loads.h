// The net hydrodynamic loads on bodies, as integrals of the force density.
#pragma once

#include <vector>

#include "stokeslet/post/solution.h"

namespace stokeslet {

/// Force, torque and stresslet on each body, integrated exactly from the force density.
std::vector<BodyLoads> netLoads(const Flow& flow);
/// Like `netLoads`, but without the stress of a duct's background flow on the duct's walls.
std::vector<BodyLoads> layerLoads(const Flow& flow);

/// ∫ a·b dS over each body, for `a` on the nodes and `b` on the mesh's points.
Eigen::VectorXd integrateProduct(const Discretization& discretization, const Vectors& a,
                                 const Vectors& b);

}  // namespace stokeslet
