#pragma once

#include "stokeslet/field/flow_field.h"

namespace stokeslet {

/// The flow through a surface, along the normals that its winding gives.
struct Flux {
  Eigen::VectorXd throughTriangle;  ///< ∫ u·n dS over each
  double net = 0;                   ///< ∫ u·n dS
  double absolute = 0;              ///< ∫ |u·n| dS
  double background = 0;            ///< the net flux that there would be without the bodies
  /// `absolute` over the same without the bodies. If nothing would cross the probe then, over the
  /// probe's area times the greatest speed on the bodies.
  double leak = 0;
  double error = 0;  ///< an estimate of the quadrature's error in `net`
};

/// Splits the probe's triangles as the flow demands, so a coarse probe will do.
Flux measureFlux(const FlowField& field, const TriangleMesh& probe, int frame = kLabFrame,
                 const Progress& progress = {});

}  // namespace stokeslet
