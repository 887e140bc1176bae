#include "vtkStokesTrajectory.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include "frontend/runs.h"
#include "translate/history.h"
#include "translate/pipeline.h"
#include "translate/series.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesTrajectory);

struct vtkStokesTrajectory::Record {
  explicit Record(std::vector<std::vector<double>> inputTimes) : collector(std::move(inputTimes)) {}

  stokeslet::SeriesCollector collector;
  bool wantsMore = false;
  bool failed = false;
  std::optional<stokeslet::Trajectory> trajectory;
  vtkTimeStamp aborted;
  vtkNew<vtkTable> table;
  vtkNew<vtkPolyData> paths;
};

vtkStokesTrajectory::vtkStokesTrajectory() {
  SetPorts(1, {kSurface, "vtkTable", "vtkPolyData", "vtkPolyData"});
}

vtkStokesTrajectory::~vtkStokesTrajectory() = default;

stokeslet::TrajectoryOptions vtkStokesTrajectory::GetTiming() const {
  return {EndTime,    NumberOfFrames, StepTolerance,          MaximumSteps,
          MinimumGap, RunFile,        stokeslet::kFieldBytes, true};
}

// Whether an aborted run is still up to date. The pipeline treats Abort as a change of the filter,
// which would otherwise restart the run.
bool vtkStokesTrajectory::KeepsAbortedRun(vtkInformationVector& inputs) {
  vtkMTimeType changed = GetMTime();
  for (int i = 0; i < inputs.GetNumberOfInformationObjects(); ++i) {
    auto* producer = vtkDemandDrivenPipeline::SafeDownCast(GetInputExecutive(0, i));
    if (producer != nullptr) changed = std::max(changed, producer->GetPipelineMTime());
  }
  return Kept && Kept->aborted > changed;
}

// The pipeline calls this whenever a property or an input has changed, but not for a new time.
int vtkStokesTrajectory::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  Superclass::RequestInformation(request, inputs, outputs);
  if (!KeepsAbortedRun(*inputs[0])) {
    constexpr int kSamplesOfRange = 64;
    const double needed = RepeatPeriod ? stokeslet::kInfinity : EndTime / InputTimeScale;
    Kept = std::make_unique<Record>(stokeslet::timesOfInputs(*inputs[0], kSamplesOfRange, needed));
  }
  std::vector<double> times{0};
  try {
    GetTiming().validate();
    for (int frame = 1; frame < NumberOfFrames; ++frame) times.push_back(GetTiming().timeOf(frame));
  } catch (const std::exception&) {
    vtkDebugMacro("The timing is wrong, which Execute will report.");
  }
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port)
    stokeslet::writeTimes(times, *outputs->GetInformationObject(port));
  return 1;
}

int vtkStokesTrajectory::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  for (int i = 0; i < inputs[0]->GetNumberOfInformationObjects(); ++i) {
    inputs[0]->GetInformationObject(i)->Set(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP(),
                                            Kept->collector.nextTime(i).value_or(0));
  }
  return 1;
}

int vtkStokesTrajectory::RequestData(vtkInformation* info, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  AskedTime = stokeslet::askedTime(*info, *outputs);
  Kept->wantsMore = false;
  Superclass::RequestData(info, inputs, outputs);
  stokeslet::finishPass(*info, *outputs, AskedTime, Kept->wantsMore && !Kept->failed);
  return 1;
}

// Records a failed integration. Playing the animation would otherwise retry it, and report the
// error again, at each time step.
void vtkStokesTrajectory::AfterFailure(const stokeslet::Request& /*request*/) {
  Kept->failed = !Kept->trajectory;
}

void vtkStokesTrajectory::Integrate(stokeslet::Request& request) {
  stokeslet::Inputs inputs = Kept->collector.first();
  stokeslet::SolverSettings settings = GetSettings(request);
  settings.options.surfaceOnAllRanks = false;
  const stokeslet::Trajectory& trajectory = Kept->trajectory.emplace(
      runTrajectory(inputs, Kept->collector.series(InputTimeScale, RepeatPeriod), settings,
                    GetTiming(), request, stokeslet::tableOf(*Kept->table)));
  if (GetAbortOutput()) {
    AbortExecute = 0;
    SetAbortOutput(false);
    Kept->aborted.Modified();
  }
  if (request.ranks.rank() == 0) writePaths(trajectory, *Kept->paths);
}

void vtkStokesTrajectory::Execute(stokeslet::Request& request) {
  request.replicated = true;
  if (Kept->failed) throw stokeslet::SolveError(GetFailure());
  if (!Kept->collector.isComplete()) {
    GetTiming().validate();
    stokeslet::BodyInputs inputs(request, GetBodySettings());
    inputs.readSurfaceVelocities(request);
    Kept->collector.add(std::move(inputs));
    Kept->wantsMore = !Kept->collector.isComplete();
    if (Kept->wantsMore) return request.warnings.clear();
  }
  if (!Kept->trajectory) Integrate(request);

  const double nearest = std::round(AskedTime / GetTiming().timeOf(1));
  const int frame = static_cast<int>(
      std::fmin(std::fmax(nearest, 0), stokeslet::count(Kept->trajectory->frames) - 1));
  const stokeslet::Solution solution = Kept->trajectory->at(frame, request.progress.part(1, 1));
  if (request.ranks.rank() > 0) return;
  writeSurface(solution, Kept->collector.first(), Kept->trajectory->method, *request.outputs[0]);
  writeContacts(Kept->trajectory->frames[frame].contacts, request.units,
                request.output<vtkPolyData>(3));
  request.outputs[1]->ShallowCopy(Kept->table);
  request.outputs[2]->ShallowCopy(Kept->paths);
}
