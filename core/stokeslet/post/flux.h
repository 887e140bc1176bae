// The volume flux of a flow through a probe surface, by adaptive quadrature.
#pragma once

#include "stokeslet/post/flow_field.h"

namespace stokeslet {

/// The volume flux through a surface, along the normals that its triangles' winding defines.
struct Flux {
  Eigen::VectorXd throughTriangle;  ///< ∫ u·n dS over each triangle
  double net = 0;                   ///< ∫ u·n dS
  double absolute = 0;              ///< ∫ |u·n| dS
  double background = 0;            ///< the net flux in the absence of the bodies
  /// The ratio of `absolute` to its value in the absence of the bodies. If that value is zero, the
  /// denominator is the probe's area times the greatest speed on the bodies.
  double leak = 0;
  double error = 0;  ///< an estimate of the quadrature's error in `net`
};

/// Subdivides the probe's triangles adaptively, so a coarse probe is sufficient.
Flux measureFlux(const FlowField& field, const TriangleMesh& probe, int frame = kLabFrame,
                 const Progress& progress = {});

}  // namespace stokeslet
