// The filter that integrates the bodies' motion in time.
#include <vtkCellData.h>
#include <vtkPointData.h>

#include "collecting_filter.h"
#include "frontend/history.h"
#include "frontend/runs.h"
#include "translate/outputs.h"
#include "translate/pipeline.h"
#include "translate/series.h"
#include "translate/solution.h"

namespace stokeslet {
namespace {

// Writes a polyline through each body's successive centres.
void writePaths(const Trajectory& trajectory, vtkPolyData& output) {
  std::vector<RigidMotion> motions;
  std::vector<double> times;
  std::vector<int> ids;
  CellList lines;
  std::vector<int> line;
  const auto add = [&](const Trajectory::Frame& frame, int b, const Vec3& wrap) {
    line.push_back(count(motions));
    motions.push_back(frame.solution.motions[b]);
    motions.back().center += wrap - frame.poses[b].wrap;
    times.push_back(frame.time);
  };
  const auto endLine = [&](int b) {
    line.resize(std::max<std::size_t>(2, line.size()), line[0]);
    lines.add(kPolyLineCell, line);
    ids.push_back(b);
    line.clear();
  };
  for (int b = 0; b < count(trajectory.frames.front().poses); ++b) {
    Vec3 wrap = trajectory.frames.front().poses[b].wrap;
    for (const Trajectory::Frame& frame : trajectory.frames) {
      add(frame, b, wrap);
      // A body that leaves the periodic cell continues on a new line from the opposite face.
      if (frame.poses[b].wrap == wrap) continue;
      endLine(b);
      add(frame, b, wrap = frame.poses[b].wrap);
    }
    endLine(b);
  }
  writeCells({tabulate(motions, &RigidMotion::center), lines}, output);
  addArray(output.GetPointData(), "Time", tabulate(times, [](double time) { return time; }));
  addArray(output.GetPointData(), "Velocity", tabulate(motions, &RigidMotion::velocity));
  addIntegers(output.GetCellData(), "BodyId", ids);
}

// It integrates once, and then serves any time step from the stored result. A frame whose fields
// did not fit in the memory budget costs one more solve.
class TrajectoryFilter : public CollectingFilter {
 public:
  TrajectoryFilter() : CollectingFilter("Trajectory") {}

 private:
  struct Record {
    explicit Record(std::vector<std::vector<double>> inputTimes)
        : collector(std::move(inputTimes)) {}

    SeriesCollector collector;
    bool failed = false;
    std::optional<Trajectory> trajectory;
    vtkTimeStamp aborted;
    vtkNew<vtkTable> table;
    vtkNew<vtkPolyData> paths;
  };

  std::optional<double> nextTime(int connection) const override {
    return kept_->collector.nextTime(connection).value_or(0);
  }
  bool wantsMore() const override { return !kept_->collector.isComplete() && !kept_->failed; }

  // Records a failed integration. Playing the animation would otherwise retry it, and report the
  // error again, at each time step.
  void AfterFailure() override { kept_->failed = !kept_->trajectory; }

  // Whether an aborted run is still up to date. The pipeline treats Abort as a change of the
  // filter, which would otherwise restart the run.
  bool keepsAbortedRun(vtkInformationVector& inputs) {
    vtkMTimeType changed = GetMTime();
    for (int i = 0; i < inputs.GetNumberOfInformationObjects(); ++i) {
      auto* producer = vtkDemandDrivenPipeline::SafeDownCast(GetInputExecutive(0, i));
      if (producer != nullptr) changed = std::max(changed, producer->GetPipelineMTime());
    }
    return kept_ && kept_->aborted > changed;
  }

  // The pipeline calls this whenever a property or an input has changed, but not for a new time.
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override {
    Filter::RequestInformation(request, inputs, outputs);
    if (!keepsAbortedRun(*inputs[0])) {
      constexpr int kSamplesOfRange = 64;
      const Settings& given = GetProperties();
      const double needed = given.flag("RepeatPeriod")
                                ? kInfinity
                                : given.number("EndTime") / given.number("InputTimeScale");
      kept_ = std::make_unique<Record>(timesOfInputs(*inputs[0], kSamplesOfRange, needed));
    }
    std::vector<double> times{0};
    try {
      const TrajectoryOptions timing = optionsOf(GetSettings()).timing;
      timing.validate();
      for (int frame = 1; frame < timing.frames; ++frame) times.push_back(timing.timeOf(frame));
    } catch (const std::exception&) {
      vtkDebugMacro("The timing is wrong, which Execute will report.");
    }
    for (int port = 0; port < GetNumberOfOutputPorts(); ++port)
      writeTimes(times, *outputs->GetInformationObject(port));
    return 1;
  }

  void integrate(Request& request) {
    Inputs inputs = kept_->collector.first();
    const Settings& settings = request.settings;
    const std::vector<ShapeSeries> series =
        kept_->collector.series(settings.number("InputTimeScale"), settings.flag("RepeatPeriod"));
    const Trajectory& trajectory = kept_->trajectory.emplace(
        runTrajectory(inputs, series, settings, true, request, tableOf(*kept_->table)));
    if (GetAbortOutput()) {
      AbortExecute = 0;
      SetAbortOutput(false);
      kept_->aborted.Modified();
    }
    if (request.ranks.rank() == 0) writePaths(trajectory, *kept_->paths);
  }

  void Execute(Request& request) override {
    request.replicated = true;
    if (kept_->failed) throw SolveError(GetFailure());
    const TrajectoryOptions timing = optionsOf(request.settings).timing;
    if (!kept_->collector.isComplete()) {
      timing.validate();
      BodyInputs inputs(request, BodySettings(request.settings));
      inputs.readSurfaceVelocities(request);
      kept_->collector.add(std::move(inputs));
      if (wantsMore()) return request.warnings.clear();
    }
    if (!kept_->trajectory) integrate(request);

    const double nearest = std::round(askedTime_ / timing.timeOf(1));
    const int frame =
        static_cast<int>(std::fmin(std::fmax(nearest, 0), count(kept_->trajectory->frames) - 1));
    const Solution solution = kept_->trajectory->at(frame, request.progress.part(1, 1));
    if (request.ranks.rank() > 0) return;
    writeSurface(solution, kept_->collector.first(), optionsOf(request.settings).solve.method,
                 *request.outputs[0]);
    const std::vector<Contact>& contacts = kept_->trajectory->frames[frame].contacts;
    auto& touches = request.output<vtkPolyData>(3);
    writeVertices(tabulate(contacts, &Contact::place), touches);
    writeContactArrays(contacts, request.units, touches.GetPointData());
    request.outputs[1]->ShallowCopy(kept_->table);
    request.outputs[2]->ShallowCopy(kept_->paths);
  }

  std::unique_ptr<Record> kept_;
};

}  // namespace

void addTrajectoryFilter(Registry& registry) {
  registry.addClass<TrajectoryFilter>("vtkStokesTrajectory");
}

}  // namespace stokeslet
