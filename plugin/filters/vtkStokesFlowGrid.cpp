#include "vtkStokesFlowGrid.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>

#include "fmm/layer_field.h"
#include "geometry/shapes/probes.h"
#include "physics/flow.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"
#include "translate/arrays.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesFlowGrid);

vtkStokesFlowGrid::vtkStokesFlowGrid() { SetPorts(1, {"vtkStructuredGrid"}); }

stokeslet::ProbeGrid vtkStokesFlowGrid::GetGrid() const {
  using stokeslet::Vec3;
  if (GridType == 0) {
    return stokeslet::planeGrid(Vec3(Origin), Vec3(Normal), Width,
                                Resolution == 0 ? 128 : Resolution);
  }
  // The box widget rotates about y, then x, then z, with angles in degrees.
  const auto turn = [this](int axis) {
    return Eigen::AngleAxisd(BoxRotation[axis] * stokeslet::kPi / 180, Vec3::Unit(axis))
        .toRotationMatrix();
  };
  return stokeslet::boxGrid(Vec3(BoxPosition), turn(2) * turn(0) * turn(1), Vec3(BoxLengths),
                            Resolution == 0 ? 32 : Resolution);
}

int vtkStokesFlowGrid::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  Superclass::RequestInformation(request, inputs, outputs);
  Eigen::Vector3i last = -Eigen::Vector3i::Ones();
  try {
    last += GetGrid().counts;
  } catch (const std::exception&) {
    vtkDebugMacro("The grid is wrong, which Execute will report.");
  }
  outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), 0,
                                        last[0], 0, last[1], 0, last[2]);
  outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

void vtkStokesFlowGrid::Execute(stokeslet::Request& request) {
  // Check the input first. An unsolved input also leaves the grid without a size, but the error
  // should name the input as the cause.
  SampleFlow(request, {});
  const stokeslet::ProbeGrid grid = GetGrid();
  auto& output = request.output<vtkStructuredGrid>();
  std::array<int, 6> part{};
  GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT(), part.data());
  std::vector<int> chosen;
  for (int k = std::max(0, part[4]); k <= std::min(part[5], grid.counts[2] - 1); ++k) {
    for (int j = std::max(0, part[2]); j <= std::min(part[3], grid.counts[1] - 1); ++j) {
      for (int i = std::max(0, part[0]); i <= std::min(part[1], grid.counts[0] - 1); ++i)
        chosen.push_back(i + grid.counts[0] * (j + grid.counts[1] * k));
    }
  }
  output.SetExtent(part.data());
  output.SetPoints(stokeslet::toPoints(grid.points()(stokeslet::kAll, chosen)));
  SampleFlow(request, {&output});
  vtkDataArray* inside = output.GetPointData()->GetArray("InsideBody");
  for (vtkIdType i = 0; i < output.GetNumberOfPoints(); ++i) {
    if (inside->GetTuple1(i) != 0 &&
        GetKeptField().isOutOfBounds(stokeslet::Vec3(output.GetPoint(i))))
      output.BlankPoint(i);
  }
}
