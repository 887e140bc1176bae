#include "stokeslet/estimate/surface_velocities.h"

#include "stokeslet/post/flow_field.h"

namespace stokeslet {

Vectors SurfaceVelocities::at(const Flow& flow, const Vectors& places, double tolerance,
                              const Progress& progress) {
  return FlowField(flow, Fields::Velocity, tolerance, ranks_).velocities(places, progress);
}

}  // namespace stokeslet
