// The filters that evaluate a solved flow at points: those of any dataset, or those of a grid.
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>

#include "frontend/fields.h"
#include "geometry/shapes/probes.h"
#include "registry.h"
#include "translate/blocks.h"
#include "translate/flows.h"
#include "translate/places.h"

namespace stokeslet {
namespace {

// Adds the flow at the points of each dataset as point arrays, and returns the field.
const FlowField& sampleFlow(const Request& request, const std::vector<vtkDataSet*>& probes) {
  const FlowField& field = fieldOf(request, fieldsOf(request.settings));
  const SharedPoints points(probes, "probe", request.ranks);
  const auto all = field.sample(points.all(), frameOf(request.settings), request.progress);
  auto next = points.indexOfLocal().begin();
  for (vtkDataSet* probe : probes) {
    FlowField::Samples samples;
    for (vtkIdType i = 0; i < probe->GetNumberOfPoints(); ++i, ++next) {
      samples.values.push_back(all.values[*next]);
      samples.insideBody.push_back(all.insideBody[*next]);
    }
    vtkPointData* data = probe->GetPointData();
    writeSamples(samples, request.settings, data);
    data->SetActiveVectors("Velocity");
    data->SetActiveScalars("Speed");
  }
  return field;
}

class FlowFieldFilter : public Filter {
 public:
  FlowFieldFilter() : Filter("FlowField") {}

 private:
  void Execute(Request& request) override {
    sampleFlow(request, copyLeaves(request.input(1), request.outputs[0]));
  }

  // The points are independent, so a sub-extent of the output needs only that sub-extent of the
  // probe.
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override {
    using Pipeline = vtkStreamingDemandDrivenPipeline;
    Filter::RequestUpdateExtent(request, inputs, outputs);
    vtkInformation* output = outputs->GetInformationObject(0);
    if (output->Has(Pipeline::WHOLE_EXTENT()) != 0 && output->Has(Pipeline::UPDATE_EXTENT()) != 0)
      inputs[1]->GetInformationObject(0)->CopyEntry(output, Pipeline::UPDATE_EXTENT());
    return 1;
  }
};

ProbeGrid gridOf(const Settings& settings) {
  const auto vector = [&](const char* name) { return Vec3(settings.vector(name)); };
  const int resolution = settings.integer("Resolution");
  if (settings.integer("GridType") == 0) {
    return planeGrid(vector("Origin"), vector("Normal"), settings.number("Width"),
                     resolution == 0 ? 128 : resolution);
  }
  // The box widget rotates about y, then x, then z, with angles in degrees.
  const auto rotation = [&](int axis) {
    return Eigen::AngleAxisd(vector("BoxRotation")[axis] * kPi / 180, Vec3::Unit(axis))
        .toRotationMatrix();
  };
  return boxGrid(vector("BoxPosition"), rotation(2) * rotation(0) * rotation(1),
                 vector("BoxLengths"), resolution == 0 ? 32 : resolution);
}

class FlowGridFilter : public Filter {
 public:
  FlowGridFilter() : Filter("FlowGrid") {}

 private:
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override {
    Filter::RequestInformation(request, inputs, outputs);
    Eigen::Vector3i last = -Eigen::Vector3i::Ones();
    try {
      last += gridOf(GetSettings()).counts;
    } catch (const std::exception&) {
      vtkDebugMacro("The grid is wrong, which Execute will report.");
    }
    outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), 0,
                                          last[0], 0, last[1], 0, last[2]);
    outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
    return 1;
  }

  void Execute(Request& request) override {
    // Check the input first. An unsolved input also leaves the grid without a size, but the error
    // should name the input as the cause.
    sampleFlow(request, {});
    const ProbeGrid grid = gridOf(request.settings);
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
    output.SetPoints(toPoints(grid.points()(kAll, chosen)));
    const FlowField& field = sampleFlow(request, {&output});
    vtkDataArray* inside = output.GetPointData()->GetArray("InsideBody");
    for (vtkIdType i = 0; i < output.GetNumberOfPoints(); ++i) {
      if (inside->GetTuple1(i) != 0 && field.isOutOfBounds(Vec3(output.GetPoint(i))))
        output.BlankPoint(i);
    }
  }
};

}  // namespace

void addProbeFilters(Registry& registry) {
  registry.addClass<FlowFieldFilter>("vtkStokesFlowField");
  registry.addClass<FlowGridFilter>("vtkStokesFlowGrid");
}

}  // namespace stokeslet
