#include "vtkStokesChannel.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>

#include "frontend/channel_settings.h"
#include "frontend/ports.h"
#include "translate/channel_wall.h"
#include "translate/request.h"
#include "translate/solid_names.h"

vtkStandardNewMacro(vtkStokesChannel);

vtkStokesChannel::vtkStokesChannel() { SetPorts(1, {"vtkPolyData", "vtkTable"}); }

stokeslet::Units vtkStokesChannel::GetUnits(const stokeslet::Request& /*request*/) {
  return stokeslet::Units();
}

void vtkStokesChannel::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const stokeslet::ChannelWall wall(request.input(), stokeslet::stlSolidNames(this, request.ranks),
                                    request.ranks);
  const stokeslet::DrivenChannel made = runChannel(
      wall.source(), {PortPoints, GetChosenArray(0), PortLabels, PortNames, Pressures, FlowRates},
      request, request.table(1));
  auto& output = request.output<vtkPolyData>();
  wall.write(made.channel, output);
  storeChannel(made.body, stokeslet::arraysOf(output));
  output.GetCellData()->SetActiveScalars(stokeslet::kPortIds);
}
