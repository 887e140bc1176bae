#include "vtkStokesSolve.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <algorithm>

#include "frontend/runs.h"
#include "translate/instant.h"
#include "translate/pipeline.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesSolve);

vtkStokesSolve::vtkStokesSolve() { SetPorts(1, {kSurface, "vtkTable", "vtkTable"}); }

vtkStokesSolve::~vtkStokesSolve() = default;

int vtkStokesSolve::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  constexpr int kSamplesOfRange = 4096;
  InputTimes = stokeslet::timesOfInputs(*inputs[0], kSamplesOfRange, stokeslet::kInfinity);
  Collector.reset();
  return Superclass::RequestInformation(request, inputs, outputs);
}

int vtkStokesSolve::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  for (int i = 0; Collector && i < inputs[0]->GetNumberOfInformationObjects(); ++i) {
    inputs[0]->GetInformationObject(i)->Set(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP(),
                                            Collector->nextTime(i));
  }
  return 1;
}

int vtkStokesSolve::RequestData(vtkInformation* info, vtkInformationVector** inputs,
                                vtkInformationVector* outputs) {
  const bool collected = Collector != nullptr;
  if (!collected) AskedTime = stokeslet::askedTime(*info, *outputs);
  Superclass::RequestData(info, inputs, outputs);
  if (collected || Collector)
    stokeslet::finishPass(*info, *outputs, AskedTime, Collector != nullptr);
  return 1;
}

void vtkStokesSolve::AfterFailure(const stokeslet::Request& request) {
  Collector.reset();
  Superclass::AfterFailure(request);
}

void vtkStokesSolve::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  inputs.readSurfaceVelocities(request);
  stokeslet::SolverSettings settings = GetSettings(request);
  const std::optional<double> scale = GetOptionalNumber(InputTimeScale, "InputTimeScale");
  if (scale) stokeslet::requireNonNegative(*scale, "InputTimeScale");
  const auto hasSteps = [](const std::vector<double>& times) { return times.size() > 1; };
  if (Collector) {
    if (!Collector->add(inputs, scale.value_or(1))) return request.warnings.clear();
    Collector.reset();
  } else if (std::none_of(InputTimes.begin(), InputTimes.end(), hasSteps)) {
    if (scale > 0)
      request.reportUnused("InputTimeScale has no effect, since no input has time steps.");
  } else if (scale ? *scale > 0
                   : !HasOldSettings() && stokeslet::InstantCollector::isImplied(inputs, InputTimes,
                                                                                 settings.fluid)) {
    Collector = std::make_unique<stokeslet::InstantCollector>(InputTimes, AskedTime);
    return request.warnings.clear();
  }
  // Only the outputs of MPI rank 0 are kept.
  settings.options.surfaceOnAllRanks = false;
  stokeslet::Solution solution =
      runSolve(GetCoreSolver(), inputs, settings, request, request.table(1), request.table(2));
  if (request.ranks.rank() == 0)
    writeSurface(std::move(solution), inputs, settings.options.method, *request.outputs[0]);
}
