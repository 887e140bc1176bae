// The filters that run the solver for one instant.
#include <algorithm>

#include "collecting_filter.h"
#include "frontend/runs.h"
#include "translate/instant.h"
#include "translate/outputs.h"
#include "translate/pipeline.h"
#include "translate/solution.h"

namespace stokeslet {
namespace {

// If an input changes its shape in time, the filter first collects the time steps near the instant.
class SolveFilter : public CollectingFilter {
 public:
  SolveFilter() : CollectingFilter("Solve") {}

 private:
  std::optional<double> nextTime(int connection) const override {
    return collector_ ? std::optional(collector_->nextTime(connection)) : std::nullopt;
  }
  bool wantsMore() const override { return collector_.has_value(); }
  void AfterFailure() override { collector_.reset(); }

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override {
    constexpr int kSamplesOfRange = 4096;
    inputTimes_ = timesOfInputs(*inputs[0], kSamplesOfRange, kInfinity);
    collector_.reset();
    return Filter::RequestInformation(request, inputs, outputs);
  }

  void Execute(Request& request) override {
    const Settings& settings = request.settings;
    BodyInputs inputs(request, BodySettings(settings));
    inputs.readSurfaceVelocities(request);
    std::optional<double> scale;
    if (settings.has("InputTimeScale")) scale = settings.number("InputTimeScale");
    if (scale) requireNonNegative(*scale, "InputTimeScale");
    const auto hasSteps = [](const std::vector<double>& times) { return times.size() > 1; };
    if (collector_) {
      if (!collector_->add(inputs, scale.value_or(1))) return request.warnings.clear();
      collector_.reset();
    } else if (std::none_of(inputTimes_.begin(), inputTimes_.end(), hasSteps)) {
      if (scale > 0)
        request.reportUnused("InputTimeScale has no effect, since no input has time steps.");
    } else if (scale ? *scale > 0
                     : settings.number("SettingsVersion") > 1 &&
                           InstantCollector::isImplied(inputs, inputTimes_,
                                                       optionsOf(settings).fluid)) {
      collector_.emplace(inputTimes_, askedTime_);
      return request.warnings.clear();
    }
    Solution solution = runSolve(request.cache.solver, inputs, settings, request, request.table(1),
                                 request.table(2));
    if (request.ranks.rank() == 0)
      writeSurface(std::move(solution), inputs, methodOf(settings), *request.outputs[0]);
  }

  std::vector<std::vector<double>> inputTimes_;
  std::optional<InstantCollector> collector_;  // set only while time steps are being collected
};

void forwardFilter(Request& request) {
  BodyInputs inputs(request, BodySettings(request.settings));
  for (int i = 0; i < count(inputs.bodies); ++i)
    inputs.readForceDensity(i, inputs.sources[i], request.settings);
  writeSurface(
      runForward(request.cache.solver, inputs, request.settings, request, request.table(1)), inputs,
      methodOf(request.settings), *request.outputs[0]);
}

void resistanceFilter(Request& request) {
  BodyInputs inputs(request, BodySettings(request.settings));
  runResistance(request.cache.solver, inputs, request.settings, request, request.table(0),
                request.table(1));
}

void permeabilityFilter(Request& request) {
  double cells = 0;
  for (vtkDataObject* input : request.inputs[0])
    cells += static_cast<double>(input->GetNumberOfElements(vtkDataObject::CELL));
  if (request.ranks.each(cells).sum() == 0) requireSolids({});
  BodyInputs inputs(request, BodySettings(request.settings));
  writeOutline(runPermeability(inputs, request.settings, request, request.table(0)),
               request.output<vtkPolyData>(1));
}

}  // namespace

void addSolverFilters(Registry& registry) {
  registry.addClass<SolveFilter>("vtkStokesSolve");
  registry.addFilter("Forward", forwardFilter);
  registry.addFilter("Resistance", resistanceFilter);
  registry.addFilter("Permeability", permeabilityFilter);
}

}  // namespace stokeslet
