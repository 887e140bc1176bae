#include "estimate/surface_velocities.h"

#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

Vectors SurfaceVelocities::at(const Flow& flow, const Vectors& places, double tolerance,
                              const Progress& progress) {
  return FlowField(flow, Fields::Velocity, tolerance, ranks_).velocities(places, progress);
}

}  // namespace stokeslet
