#include "stokeslet/estimate/surface_velocities.h"

#include "stokeslet/base/parallel.h"
#include "stokeslet/element/channel_pressure.h"
#include "stokeslet/post/flow_field.h"

namespace stokeslet {

Vectors SurfaceVelocities::at(const Flow& flow, const Vectors& places, double tolerance,
                              const Progress& progress) {
  Flow layer = flow;
  layer.ports = {};
  const auto velocitiesOf = [&](const Progress& part) {
    return FlowField(layer, Fields::Velocity, tolerance, ranks_).velocities(places, part);
  };
  if (flow.surface().ports().empty()) return velocitiesOf(progress);

  Vectors velocities = velocitiesOf(progress.part(0, 0.5));
  const ChannelPressure pressure(flow.discretization->element());
  if (tolerance != tolerance_ || places.cols() != places_.cols() || places != places_) {
    layer.density = flow.fluid.viscosity * pressure.unitDensity();
    leak_ = velocitiesOf(progress.part(0.5, 1));
    nodes_ = pressure.nodesNear(places);
    places_ = places;
    tolerance_ = tolerance;
  }
  const Eigen::VectorXd pressures = pressure.of(flow.density) / flow.fluid.viscosity;
  parallelRanges(places.cols(), 64, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      velocities.col(i) +=
          flow.ports.at(places.col(i), Fields::Velocity, PortProfile::Side::Outer).velocity -
          pressures[nodes_[i]] * leak_.col(i);
    }
  });
  return velocities;
}

}  // namespace stokeslet
