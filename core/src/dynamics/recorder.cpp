#include "dynamics/recorder.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.h"
#include "dynamics/frame_solver.h"
#include "dynamics/position_errors.h"
#include "dynamics/stepper.h"

namespace stokeslet {
namespace {

// Steps in contact are short and cheap, so the error is estimated only once in this many steps.
constexpr int kContactStepsPerEstimate = 8;

// Whether two solutions of one problem agree to within the difference expected between releases.
bool haveSameResults(const Solution& a, const Solution& b, const Kinematics& kinematics) {
  Vec2 differences = Vec2::Zero();
  Vec2 sizes = Vec2::Zero();
  for (int body = 0; body < count(a.motions); ++body) {
    const double size = kinematics.sizeOf(body);
    const auto numbersOf = [&](const Solution& solution) {
      const BodyLoads& loads = solution.loads[body];
      Eigen::Matrix<double, 6, 2> numbers;
      numbers.col(0) << solution.motions[body].velocity,
          size * solution.motions[body].angularVelocity;
      numbers.col(1) << loads.force, loads.torque / size;
      return numbers;
    };
    differences += (numbersOf(a) - numbersOf(b)).colwise().norm();
    sizes += numbersOf(a).colwise().norm();
  }
  // The loads on free bodies, and the motions of fixed bodies, may be only noise.
  const int compared = kinematics.anyFree() ? 0 : 1;
  return differences[compared] <= 0.02 * sizes[compared];
}

class Recorder {
 public:
  Recorder(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid, RunFile& file,
           const Progress& progress)
      : result_(result),
        timing_(timing),
        fluid_(fluid),
        file_(file),
        progress_(progress),
        solver_(*result.frameSolver),
        mobility_(solver_.mobility()),
        kinematics_(*mobility_.solver().kinematics()),
        stepper_(solver_.collisions(), timing, fluid.uniformStream(),
                 [this](const MobilitySolver::Request& request) {
                   MobilitySolver::Result result =
                       solver_.collisions().mobility().solve(request, waiting());

                   noteWarnings(result.solution.warnings);
                   return result;
                 }) {}

  void run(bool keepsFramesIfCancelled) {
    start();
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
    result_.kinematics = mobility_.solver().discretized();
    positionErrors_.writeTo(result_, fluid_);
  }

 private:
  void start() {
    result_.warnings.add(mobility_.warnings());
    // With a target accuracy, the mesh is refined toward gaps and the estimates account for them.
    if (mobility_.target() > 0) {
      warned_.insert(WarningKind::ThinGap);
    } else {
      result_.warnings.add(solver_.collisions().warnings());
    }
    for (std::size_t i = 0; i < file_.warnings().size(); ++i) {
      warned_.insert(file_.warnings().kindOf(i));
      result_.warnings.add(file_.warnings().kindOf(i), file_.warnings()[i]);
    }
    const Kinematics::State state = kinematics_.startState();
    if (mobility_.refinesAtStart()) {
      Trajectory::Frame first;
      first.poses = kinematics_.posesAt(0, state);
      solver_.refineFor(first, waiting());
    }
    for (const Trajectory::Frame& frame : file_.refinements()) solver_.refineFor(frame, waiting());
    stepper_.restart();
    addFrame(0, state, stepper_.inContact(),
             std::min(timing_.timeOf(1), kinematics_.longestStep(0)));
    const Trajectory::Frame& first = result_.frames[0];
    if (!file_.hasWholeDigest() &&
        !haveSameResults(first.solution, solver_.solveAgain(first, waiting()), kinematics_))
      file_.refuse("flow at its start");
    stepper_.startWith(first.solution.motions);
  }

  void advance() {
    progress_.report(reached_ / timing_.endTime);
    std::optional<DenseStep> denseStep = file_.nextDenseStep();
    if (denseStep) {
      stepper_.pass(*denseStep);
    } else {
      denseStep = stepper_.tryStep();
      if (!denseStep || !isAccurate(*denseStep)) return;
      file_.add(*denseStep);
    }
    stepsBefore_ = denseStep->steps;
    positionErrors_.addRates(denseStep->end(), denseStep->errorRates);
    // A step in contact is of second order, and its first-order error is limited to the square root
    // of the tolerance.
    positionErrors_.addStep(std::min(denseStep->end(), timing_.endTime),
                            std::pow(timing_.stepTolerance, denseStep->inContact ? 0.75 : 1));
    for (int frame = count(result_.frames); frame < timing_.frames; ++frame) {
      const double time = timing_.timeOf(frame);
      if (time > denseStep->end() + 1e-9 * denseStep->length + 1e-14 * time) break;
      addFrame(time, denseStep->at((time - denseStep->time) / denseStep->length),
               denseStep->inContact, denseStep->length);
    }
    reached_ = std::min(denseStep->end(), timing_.endTime);
    if (solver_.collisions().mayMeet() && kinematics_.anyFree() &&
        denseStep->end() < timing_.endTime && warned_.count(WarningKind::ThinGap) == 0) {
      noteWarnings(solver_.collisions().mobility().thinGapsAt(
          {denseStep->end(),
           kinematics_.posesAt(denseStep->end(), denseStep->at(denseStep->used))}));
    }
  }

  // Estimates the error at the end of a new step. If the estimate calls for a finer discretization,
  // the step is undone.
  bool isAccurate(DenseStep& denseStep) {
    const bool due = !denseStep.inContact || denseStep.steps / kContactStepsPerEstimate !=
                                                 stepsBefore_ / kContactStepsPerEstimate;
    if (mobility_.target() == 0 || !kinematics_.anyFree() || !due) return true;
    const bool inContact = denseStep.inContact || denseStep.used < 1;
    const Trajectory::Frame end = solver_.frameAt(
        denseStep.end(), denseStep.at(denseStep.used), inContact ? stepper_.slack() : 0,
        denseStep.length, MobilitySolver::Detail::Estimate, waiting());
    if (refinesFor(end)) {
      stepper_.takeBack(denseStep);
      return false;
    }
    denseStep.errorRates = pathErrorRates(end.solution, fluid_);
    return true;
  }

  bool refinesFor(const Trajectory::Frame& frame) {
    if (!mobility_.isTooCoarse(frame.solution.error)) return false;
    file_.addRefinement(frame);
    return solver_.refineFor(frame, waiting());
  }

  bool refinesAt(double time, const Kinematics::State& state) {
    Trajectory::Frame place;
    place.time = time;
    place.poses = kinematics_.posesAt(time, state);
    file_.addRefinement(place);
    return solver_.refineFor(place, waiting());
  }

  void addFrame(double time, const Kinematics::State& state, bool inContact, double step) {
    std::optional<Trajectory::Frame> frame = file_.frameAt(time);
    if (!frame) {
      fieldBytes_ += fieldBytesOf(*mobility_.solver().discretized());
      const auto solve = [&] {
        return solver_.frameAt(time, state, inContact ? stepper_.slack() : 0, step,
                               fieldBytes_ <= timing_.fieldBytes ? MobilitySolver::Detail::Fields
                                                                 : MobilitySolver::Detail::Loads,
                               waiting());
      };
      try {
        frame = solve();
      } catch (const SolveError&) {
        // A prescribed motion can close a gap so far between two frames that the solve fails.
        if (mobility_.target() == 0 || !refinesAt(time, state)) throw;
        stepper_.restart();
        frame = solve();
      }
      if (refinesFor(*frame)) {
        stepper_.restart();
        frame = solve();
      }
      noteWarnings(frame->solution.warnings);
      file_.add(*frame);
    }
    result_.frames.push_back(std::move(*frame));
    reached_ = time;
  }

  // Records only the first warning of each kind.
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
    const ErrorEstimate& error = worst->solution.error;
    if (mobility_.target() == 0) {
      result_.warnings.add(largeErrorWarning(
          error, message("That is at its worst, at time ", worst->time, ". ", kRefineRemedy)));
    } else if (!error.empty() && error.ofBody.maxCoeff() > mobility_.target() &&
               (!mobility_.shortfall().empty() ||
                error.ofBody.maxCoeff() > 2 * mobility_.target())) {
      result_.warnings.add(
          WarningKind::TargetMissed,
          message("At time ", worst->time, " the estimated error is ",
                  100 * error.ofBody.maxCoeff(), "%, for a target of ", 100 * mobility_.target(),
                  "%. ", mobility_.shortfall().empty() ? kGeometryRemedy : mobility_.shortfall()));
    }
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
  const Fluid& fluid_;
  RunFile& file_;
  const Progress& progress_;
  FrameSolver& solver_;
  AdaptiveMobility& mobility_;
  const Kinematics& kinematics_;
  Stepper stepper_;
  PositionErrors positionErrors_;
  double reached_ = 0;
  int stepsBefore_ = 0;  // the steps attempted up to the end of the last accepted step
  double fieldBytes_ = 0;
  std::set<WarningKind> warned_;
};

}  // namespace

void record(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid, RunFile& file,
            bool keepsFramesIfCancelled, const Progress& progress) {
  Recorder(result, timing, fluid, file, progress).run(keepsFramesIfCancelled);
}

}  // namespace stokeslet
