// The Stokes double-layer potential of a velocity v (3 × points) on closed surfaces, at unit
// viscosity and ε = 0. Together with the single layer of σ·n, it represents the flow with boundary
// velocity v on the side away from the fluid, and gives zero on the fluid side.
#pragma once

#include "element/element.h"
#include "post/interior_samples.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Points slightly offset from the nodes: into the fluid if `side` is 1, and away from it if `side`
/// is −1.
Vectors besideNodes(const Element& element, double side);

/// The double layer's velocity at each node, as the limit from the fluid side.
Vectors doubleLayerVelocity(const Element& element, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress);

/// The double layer's pressure at each sample point.
Eigen::VectorXd doubleLayerPressure(const Element& element, const Vectors& velocity,
                                    const InteriorSamples& samples, double tolerance);

// Overloads for flat triangles, whose nodes are the mesh points.
Vectors doubleLayerVelocity(const Surface& surface, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress);
Eigen::VectorXd doubleLayerPressure(const TriangleMesh& mesh, const Vectors& velocity,
                                    const InteriorSamples& samples);

}  // namespace stokeslet
