#pragma once

#include <vector>

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Force, torque and stresslet on each body, integrated exactly from the force density.
std::vector<BodyLoads> netLoads(const Flow& flow);
/// The same without the stress of a duct's background flow on its walls.
std::vector<BodyLoads> layerLoads(const Flow& flow);

/// ∫ a·b dS over each body, for `a` on the nodes and `b` on the mesh's points.
Eigen::VectorXd integrateProduct(const Discretization& discretization, const Vectors& a,
                                 const Vectors& b);

}  // namespace stokeslet
