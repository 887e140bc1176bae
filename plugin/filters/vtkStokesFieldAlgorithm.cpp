#include "vtkStokesFieldAlgorithm.h"

#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>

#include "frontend/fields.h"
#include "translate/arrays.h"
#include "translate/places.h"
#include "translate/request.h"
#include "translate/stored_flow.h"

vtkStokesFieldAlgorithm::vtkStokesFieldAlgorithm() = default;

vtkStokesFieldAlgorithm::~vtkStokesFieldAlgorithm() = default;

const stokeslet::FlowField& vtkStokesFieldAlgorithm::GetField(const stokeslet::Request& request,
                                                              stokeslet::Fields fields) {
  // Modification times are unique within a process, so the time also distinguishes one input from
  // another.
  vtkMTimeType time = request.input()->GetMTime();
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(request.input()))
    time = std::max(time, leaf->GetMTime());
  const bool stale = !Field || time != FieldTime || fields != Field->fields() ||
                     Tolerance != Field->tolerance() ||
                     request.ranks.size() != Field->ranks().size();
  if (request.ranks.each(stale ? 1 : 0).sum() > 0) {
    Field.reset();
    Field = std::make_unique<stokeslet::FlowField>(
        stokeslet::loadFlow(request.input(), request.ranks), fields, Tolerance, request.ranks);
    FieldTime = time;
  }
  return *Field;
}

const stokeslet::FlowField& vtkStokesFieldAlgorithm::GetVelocityField(
    const stokeslet::Request& request) {
  return GetField(request, stokeslet::Fields::Velocity);
}

void vtkStokesFieldAlgorithm::AfterFailure(const stokeslet::Request& request) {
  if (request.ranks.size() > 1) Field.reset();
}

int vtkStokesFieldAlgorithm::GetCoreFrame() const {
  if (Frame == 0) return stokeslet::kLabFrame;
  stokeslet::requireNonNegative(FrameBody, "FrameBody");
  return FrameBody;
}

void vtkStokesFieldAlgorithm::SampleFlow(const stokeslet::Request& request,
                                         const std::vector<vtkDataSet*>& probes) {
  using stokeslet::Fields;
  const Fields withoutGradient = ComputePressure ? Fields::Pressure : Fields::Velocity;
  const stokeslet::FlowField& field =
      GetField(request, ComputeGradient ? Fields::Gradient : withoutGradient);
  const stokeslet::SharedPoints points(probes, "probe", request.ranks);
  const auto all = field.sample(points.all(), GetCoreFrame(), request.progress);
  auto next = points.indexOfLocal().begin();
  for (vtkDataSet* probe : probes) {
    stokeslet::FlowField::Samples samples;
    for (vtkIdType i = 0; i < probe->GetNumberOfPoints(); ++i, ++next) {
      samples.values.push_back(all.values[*next]);
      samples.insideBody.push_back(all.insideBody[*next]);
    }
    vtkPointData* data = probe->GetPointData();
    writeSamples(samples, ComputePressure, ComputeGradient, data);
    data->SetActiveVectors("Velocity");
    data->SetActiveScalars("Speed");
  }
}
