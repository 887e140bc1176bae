#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/element/element.h"
#include "stokeslet/results/interior_samples.h"

namespace stokeslet {

// The double layer of a velocity v (3 × n, on the points) on closed surfaces, at unit viscosity and
// ε = 0. With the single layer of σ·n it makes up the flow that has this velocity on the far side
// from the fluid, and it makes up zero on the fluid's side.

/// Points just off the nodes: on the fluid's `side` for 1, and on the far one for −1.
Vectors besideNodes(const Element& element, double side);

/// Its velocity at each node, from the fluid's side.
Vectors doubleLayerVelocity(const Element& element, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress);

/// Its pressure at each sample.
Eigen::VectorXd doubleLayerPressure(const Element& element, const Vectors& velocity,
                                    const InteriorSamples& samples, double tolerance);

// The same for flat triangles, whose nodes are the points.
Vectors doubleLayerVelocity(const Surface& surface, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress);
Eigen::VectorXd doubleLayerPressure(const TriangleMesh& mesh, const Vectors& velocity,
                                    const InteriorSamples& samples);

}  // namespace stokeslet
