#include "vtkStokesFieldAlgorithm.h"

#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>

#include "stokeslet/flow/flow_field.h"
#include "translate/arrays.h"
#include "translate/request.h"
#include "translate/stored_flow.h"

namespace stokeslet {
namespace {

void writeGradient(const std::vector<FieldValue>& values, vtkPointData* data) {
  addArray(data, "VelocityGradient", tabulate(values, &FieldValue::gradient));
  addArray(data, "Vorticity",
           tabulate(values, [](const FieldValue& value) { return value.vorticity(); }));
  addArray(data, "StrainRate",
           tabulate(values, [](const FieldValue& value) { return value.strainRate(); }));
}

}  // namespace
}  // namespace stokeslet

vtkStokesFieldAlgorithm::vtkStokesFieldAlgorithm() = default;

vtkStokesFieldAlgorithm::~vtkStokesFieldAlgorithm() = default;

const stokeslet::FlowField& vtkStokesFieldAlgorithm::GetField(const stokeslet::Request& request,
                                                              stokeslet::Fields fields) {
  // No two changes in a process share a time, so this also tells one input from another.
  vtkMTimeType time = request.input()->GetMTime();
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(request.input()))
    time = std::max(time, leaf->GetMTime());
  if (!Field || time != FieldTime || fields != Field->fields() || Tolerance != Field->tolerance()) {
    Field.reset();
    Field = std::make_unique<stokeslet::FlowField>(stokeslet::loadFlow(request.input()), fields,
                                                   Tolerance);
    FieldTime = time;
  }
  return *Field;
}

const stokeslet::FlowField& vtkStokesFieldAlgorithm::GetVelocityField(
    const stokeslet::Request& request) {
  return GetField(request, stokeslet::Fields::Velocity);
}

int vtkStokesFieldAlgorithm::GetCoreFrame() const {
  if (Frame == 0) return stokeslet::kLabFrame;
  stokeslet::requireNonNegative(FrameBody, "FrameBody");
  return FrameBody;
}

void vtkStokesFieldAlgorithm::SampleFlow(const stokeslet::Request& request,
                                         const std::vector<vtkDataSet*>& probes) {
  using stokeslet::Fields;
  using stokeslet::FieldValue;
  const Fields withoutGradient = ComputePressure ? Fields::Pressure : Fields::Velocity;
  const stokeslet::FlowField& field =
      GetField(request, ComputeGradient ? Fields::Gradient : withoutGradient);
  const double share = 1.0 / static_cast<double>(probes.size());
  for (int i = 0; i < stokeslet::count(probes); ++i) {
    const auto samples = field.sample(stokeslet::pointsOf(*probes[i]), GetCoreFrame(),
                                      request.progress.part(share * i, share * (i + 1)));
    vtkPointData* data = probes[i]->GetPointData();
    const stokeslet::Vectors velocities = tabulate(samples.values, &FieldValue::velocity);
    stokeslet::addArray(data, "Velocity", velocities);
    stokeslet::addArray(data, "Speed", velocities.colwise().norm());
    if (ComputePressure)
      stokeslet::addArray(data, "Pressure", tabulate(samples.values, &FieldValue::pressure));
    if (ComputeGradient) stokeslet::writeGradient(samples.values, data);
    stokeslet::addIntegers(data, "InsideBody",
                           {samples.insideBody.begin(), samples.insideBody.end()});
    data->SetActiveVectors("Velocity");
    data->SetActiveScalars("Speed");
  }
}
