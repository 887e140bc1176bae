#include "vtkStokesChannel.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "stokeslet/problem/port_conditions.h"
#include "translate/bodies.h"
#include "translate/channel_wall.h"
#include "translate/ports.h"

vtkStandardNewMacro(vtkStokesChannel);

vtkStokesChannel::vtkStokesChannel() { SetPorts(1, {"vtkPolyData", "vtkTable"}); }

stokeslet::Units vtkStokesChannel::GetUnits(const stokeslet::Request& /*request*/) {
  return stokeslet::Units();
}

void vtkStokesChannel::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const stokeslet::ChannelWall wall(request.input(), request.ranks);
  if (PortPoints.size() % 3 != 0)
    throw stokeslet::InputError("PortPoints needs three numbers for each port: x, y and z.");
  const stokeslet::Channel channel = makeChannel(
      wall.surface(),
      {Eigen::Map<const stokeslet::Vectors>(PortPoints.data(), 3, stokeslet::count(PortPoints) / 3),
       wall.portsOfTriangles(GetChosenArray(0), PortLabels, PortNames)});
  stokeslet::Body body = channelBody(channel);
  body.pressures = stokeslet::valuesOfPorts(Pressures, "Pressures");
  body.flowRates = stokeslet::valuesOfPorts(FlowRates, "FlowRates");
  portConditions(*channel.closed, {body});
  wall.write(channel, request.output<vtkPolyData>());
  storeChannel(body, request.output<vtkPolyData>());
  describePorts(*channel.closed, request.output<vtkTable>(1));
  noteRepairs(channel.repairs, request);
  request.warn(channel.warnings);
}
