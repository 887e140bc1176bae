#include "stokeslet/motion/trajectory.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "stokeslet/base/error.h"
#include "stokeslet/base/memory.h"
#include "stokeslet/motion/frame_solver.h"
#include "stokeslet/motion/run_file.h"
#include "stokeslet/motion/stepper.h"

namespace stokeslet {
namespace {

constexpr double kFieldBytesOfTriangle = 80;
constexpr double kRowBytesOfBody = 500;

// Takes the steps of a run, or reads them, and gathers its frames.
class Recorder {
 public:
  Recorder(Trajectory& result, const TrajectoryOptions& timing, RunFile& file,
           const Progress& progress)
      : result_(result),
        timing_(timing),
        file_(file),
        progress_(progress),
        solver_(*result.frameSolver),
        stepper_(solver_.watch(), timing, [this](const Mover::Question& question) {
          Mover::Answer answer = solver_.watch().mover().solve(question, waiting());
          noteWarnings(answer.solution.warnings);
          return answer;
        }) {}

  void run(bool keepsFramesIfCancelled) {
    result_.warnings.add(solver_.watch().warnings());
    for (std::size_t i = 0; i < file_.warnings().size(); ++i) {
      warned_.insert(file_.warnings().kindOf(i));
      result_.warnings.add(file_.warnings().kindOf(i), file_.warnings()[i]);
    }
    const Kinematics& kinematics = *result_.kinematics;
    addFrame(0, kinematics.startState(), stepper_.inContact(),
             std::min(timing_.timeOf(1), kinematics.longestStep(0)));
    stepper_.startWith(result_.frames[0].solution.motions);
    try {
      while (count(result_.frames) < timing_.frames) advance();
    } catch (const SolveError& error) {
      stop(error.what());
    } catch (const InputError& error) {
      stop(error.what());
    } catch (const Cancelled&) {
      if (!keepsFramesIfCancelled) throw;
      stop("it was cancelled.");
    }
    warnOfWorstFrame();
    result_.steps = stepper_.steps();
  }

  bool stopped() const { return count(result_.frames) < timing_.frames; }

 private:
  void advance() {
    progress_.report(reached_ / timing_.endTime);
    std::optional<Leg> leg = file_.nextLeg();
    if (leg) {
      stepper_.pass(*leg);
    } else {
      leg = stepper_.tryStep();
      if (!leg) return;
      file_.add(*leg);
    }
    for (int frame = count(result_.frames); frame < timing_.frames; ++frame) {
      const double time = timing_.timeOf(frame);
      if (time > leg->end() + 1e-9 * leg->length + 1e-14 * time) break;
      addFrame(time, leg->at((time - leg->time) / leg->length), leg->inContact, leg->length);
    }
    reached_ = std::min(leg->end(), timing_.endTime);
  }

  void addFrame(double time, Kinematics::State state, bool inContact, double step) {
    std::optional<Trajectory::Frame> frame = file_.frameAt(time);
    if (!frame) {
      fieldBytes_ += kFieldBytesOfTriangle * result_.kinematics->triangleCount();
      frame = solver_.frameAt(time, std::move(state), inContact ? stepper_.slack() : 0, step,
                              fieldBytes_ <= timing_.fieldBytes, waiting());
      noteWarnings(frame->solution.warnings);
      file_.add(*frame);
    }
    result_.frames.push_back(std::move(*frame));
    reached_ = time;
  }

  // One of each kind.
  void noteWarnings(const Warnings& warnings) {
    for (std::size_t i = 0; i < warnings.size(); ++i) {
      const WarningKind kind = warnings.kindOf(i);
      if (!warned_.insert(kind).second) continue;
      result_.warnings.add(kind, message("From time ", reached_, ": ", warnings[i]));
      file_.add(kind, result_.warnings.back());
    }
  }

  void warnOfWorstFrame() {
    const auto worst = std::max_element(
        result_.frames.begin(), result_.frames.end(), [](const auto& a, const auto& b) {
          return !a.solution.error.empty() &&
                 a.solution.error.ofBody.maxCoeff() < b.solution.error.ofBody.maxCoeff();
        });
    result_.warnings.add(largeErrorWarning(worst->solution.error,
                                           message("That is at its worst, at time ", worst->time,
                                                   ". Use a finer mesh, from Stokes Remesh say.")));
  }

  void stop(const std::string& cause) {
    result_.warnings.add(WarningKind::RunStopped,
                         message("The run stopped at time ", reached_, ", and keeps its first ",
                                 result_.frames.size(), " frames: ", cause));
  }

  Progress waiting() const {
    return progress_.part(reached_ / timing_.endTime, reached_ / timing_.endTime);
  }

  Trajectory& result_;
  const TrajectoryOptions& timing_;
  RunFile& file_;
  const Progress& progress_;
  FrameSolver& solver_;
  Stepper stepper_;
  double reached_ = 0;
  double fieldBytes_ = 0;
  std::set<WarningKind> warned_;
};

std::shared_ptr<Mover> moverOf(const std::vector<Body>& bodies, double endTime, const Fluid& fluid,
                               const SolveOptions& options, const std::vector<ShapeSeries>& series,
                               Warnings& warnings, const Progress& progress) {
  const auto isStill = [](const ShapeSeries& own) { return own.times.empty(); };
  if ((series.empty() || series.size() == bodies.size()) &&
      std::all_of(series.begin(), series.end(), isStill)) {
    if (auto mover = makeCrowdMover(bodies, fluid, options, warnings, progress)) return mover;
  }
  return makeSurfaceMover(
      std::make_shared<Kinematics>(bodies, series, endTime, options, fluid.space()), fluid,
      options);
}

}  // namespace

void TrajectoryOptions::validate() const {
  requirePositive(endTime, "EndTime");
  requirePositive(maximumSteps, "MaximumSteps");
  requireNonNegative(minimumGap, "MinimumGap");
  if (frames < 2 || frames > 1000000)
    throw InputError(message("NumberOfFrames is ", frames, ". Set it between 2 and a million."));
  if (!(stepTolerance >= 1e-12 && stepTolerance <= 0.1))
    throw InputError(
        message("StepTolerance is ", stepTolerance, ". Set it between 1e-12 and 0.1."));
}

Solution Trajectory::at(int frame, const Progress& progress) const {
  const Frame& stored = frames.at(frame);
  Solution solution =
      stored.hasFields ? stored.solution : frameSolver->solveAgain(stored, progress);
  if (!kinematics->start()) return solution;
  solution.origin = kinematics->surfaceAt(stored.time, stored.poses);
  solution.flow.discretization = kinematics->discretizationOn(solution.origin->surface, method);
  return solution;
}

Trajectory computeTrajectory(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid, const SolveOptions& options,
                             const std::vector<ShapeSeries>& series, const Progress& progress) {
  timing.validate();
  validate(fluid, Vectors());
  Trajectory result;
  const std::shared_ptr<Mover> mover =
      moverOf(bodies, timing.endTime, fluid, options, series, result.warnings, progress.part(0, 0));
  result.method = options.method;
  result.kinematics = mover->kinematics();
  const int bodyCount = count(result.kinematics->areas());
  const double fields = kFieldBytesOfTriangle * result.kinematics->triangleCount() * timing.frames;
  requireMemory(options.ranks.onNode() * (std::min(fields, timing.fieldBytes) +
                                          kRowBytesOfBody * bodyCount * timing.frames),
                message("A run of ", timing.frames, " frames"), "Lower NumberOfFrames.");
  result.frameSolver =
      std::make_shared<FrameSolver>(mover, fluid, timing.minimumGap, options.ranks);
  RunFile file(
      timing.runFile, bodyCount, [&] { return digestOf(bodies, timing, fluid, options, series); },
      options.ranks);
  Recorder recorder(result, timing, file, progress);
  recorder.run(timing.keepsFramesIfCancelled && options.ranks.size() == 1);
  result.solves = mover->solves();
  result.assemblies = mover->assemblies();
  const auto hasFields = [](const Trajectory::Frame& frame) { return frame.hasFields; };
  if (std::all_of(result.frames.begin(), result.frames.end(), hasFields))
    result.frameSolver.reset();
  if (!recorder.stopped()) progress.report(1);
  return result;
}

}  // namespace stokeslet
