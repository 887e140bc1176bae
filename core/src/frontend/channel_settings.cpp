#include "frontend/channel_settings.h"

#include "frontend/inputs.h"
#include "frontend/port_cells.h"
#include "frontend/ports.h"
#include "physics/ports/port_conditions.h"

namespace stokeslet {

DrivenChannel runChannel(const Source& wall, const ChannelSettings& settings, Job& job,
                         const Table& ports) {
  if (wall.mesh.triangleCount() == 0)
    throw InputError("The input has no triangles. Give the wall of a channel, or its volume.");
  const std::vector<double>& points = settings.portPoints;
  if (points.size() % 3 != 0)
    throw InputError("PortPoints needs three numbers for each port: x, y and z.");
  Channel channel = makeChannel(
      {wall.mesh, FluidSide::Inside, false, wall.rounding},
      {Eigen::Map<const Vectors>(points.data(), 3, count(points) / 3),
       portsOfTriangles(wall, settings.portArray, settings.portLabels, settings.portNames)});
  Body body = channelBody(channel);
  body.pressures = valuesOfPorts(settings.pressures, "Pressures");
  body.flowRates = valuesOfPorts(settings.flowRates, "FlowRates");
  portConditions(*channel.closed, {body});
  describePorts(*channel.closed, ports);
  noteRepairs(channel.repairs, job);
  job.warn(channel.warnings);
  return {std::move(channel), std::move(body)};
}

}  // namespace stokeslet
