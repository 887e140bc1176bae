#include "stokeslet/motion/recorder.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "stokeslet/base/error.h"
#include "stokeslet/motion/frame_solver.h"
#include "stokeslet/motion/position_errors.h"
#include "stokeslet/motion/stepper.h"

namespace stokeslet {
namespace {

// Steps in contact are short and cheap, so the error is estimated after only one in so many.
constexpr int kContactStepsPerEstimate = 8;

Vec3 uniformStreamOf(const Fluid& fluid) {
  if (fluid.cell) return fluid.isDrivenByGradient() ? Vec3::Zero() : fluid.cell->meanVelocity;
  const bool streams = fluid.background.kind == BackgroundFlow::Kind::Linear && !fluid.wall;
  return streams ? fluid.background.velocity : Vec3::Zero();
}

// Whether two solutions of one problem agree, as closely as those of two releases may.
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
  // The loads on free bodies, and the motions of held ones, may be mere noise.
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
        mover_(solver_.mover()),
        kinematics_(*mover_.kinematics()),
        stepper_(solver_.watch(), timing, uniformStreamOf(fluid),
                 [this](const Mover::Question& question) {
                   Mover::Answer answer = solver_.watch().mover().solve(question, waiting());
                   // A stage of a step may be nearer to a surface than the path ever comes.
                   noteWarnings(answer.solution.warnings.without(WarningKind::ThinGap));
                   return answer;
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
    result_.kinematics = mover_.discretized();
    positionErrors_.writeTo(result_, fluid_);
  }

 private:
  void start() {
    result_.warnings.add(mover_.warnings());
    // A target refines the mesh toward the gaps, and its estimates take them in.
    if (mover_.target() > 0) {
      warned_.insert(WarningKind::ThinGap);
    } else {
      result_.warnings.add(solver_.watch().warnings());
    }
    for (std::size_t i = 0; i < file_.warnings().size(); ++i) {
      warned_.insert(file_.warnings().kindOf(i));
      result_.warnings.add(file_.warnings().kindOf(i), file_.warnings()[i]);
    }
    const Kinematics::State state = kinematics_.startState();
    if (mover_.refinesAtStart()) {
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
    std::optional<Leg> leg = file_.nextLeg();
    if (leg) {
      stepper_.pass(*leg);
    } else {
      leg = stepper_.tryStep();
      if (!leg || !isAccurate(*leg)) return;
      file_.add(*leg);
    }
    stepsBefore_ = leg->steps;
    positionErrors_.addRates(leg->end(), leg->errorRates);
    // A step in contact is of second order, and its first-order part is held to the root of the
    // tolerance.
    positionErrors_.addStep(std::min(leg->end(), timing_.endTime),
                            std::pow(timing_.stepTolerance, leg->inContact ? 0.75 : 1));
    for (int frame = count(result_.frames); frame < timing_.frames; ++frame) {
      const double time = timing_.timeOf(frame);
      if (time > leg->end() + 1e-9 * leg->length + 1e-14 * time) break;
      addFrame(time, leg->at((time - leg->time) / leg->length), leg->inContact, leg->length);
    }
    reached_ = std::min(leg->end(), timing_.endTime);
    if (solver_.watch().mayMeet() && kinematics_.anyFree() && leg->end() < timing_.endTime &&
        warned_.count(WarningKind::ThinGap) == 0) {
      noteWarnings(solver_.watch().mover().thinGapsAt(
          {leg->end(), kinematics_.posesAt(leg->end(), leg->at(leg->used))}));
    }
  }

  // Estimates the error at the end of a new step. If that calls for a finer discretization, the
  // step is taken back.
  bool isAccurate(Leg& leg) {
    const bool due = !leg.inContact || leg.steps / kContactStepsPerEstimate !=
                                           stepsBefore_ / kContactStepsPerEstimate;
    if (mover_.target() == 0 || !kinematics_.anyFree() || !due) return true;
    const bool inContact = leg.inContact || leg.used < 1;
    const Trajectory::Frame end =
        solver_.frameAt(leg.end(), leg.at(leg.used), inContact ? stepper_.slack() : 0, leg.length,
                        Mover::Detail::Estimate, waiting());
    if (refinesFor(end)) {
      stepper_.takeBack(leg);
      return false;
    }
    leg.errorRates = pathErrorRates(end.solution, fluid_);
    return true;
  }

  bool refinesFor(const Trajectory::Frame& frame) {
    if (!mover_.isTooCoarse(frame.solution.error)) return false;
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
      fieldBytes_ += fieldBytesOf(*mover_.discretized());
      const auto solve = [&] {
        return solver_.frameAt(
            time, state, inContact ? stepper_.slack() : 0, step,
            fieldBytes_ <= timing_.fieldBytes ? Mover::Detail::Fields : Mover::Detail::Loads,
            waiting());
      };
      try {
        frame = solve();
      } catch (const SolveError&) {
        // A given motion can close a gap so far between two frames that the solve fails.
        if (mover_.target() == 0 || !refinesAt(time, state)) throw;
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
    const ErrorEstimate& error = worst->solution.error;
    if (mover_.target() == 0) {
      result_.warnings.add(largeErrorWarning(
          error, message("That is at its worst, at time ", worst->time, ". ", kRefineRemedy)));
    } else if (!error.empty() && error.ofBody.maxCoeff() > mover_.target() &&
               (!mover_.shortfall().empty() || error.ofBody.maxCoeff() > 2 * mover_.target())) {
      result_.warnings.add(
          WarningKind::TargetMissed,
          message("At time ", worst->time, " the estimated error is ",
                  100 * error.ofBody.maxCoeff(), "%, for a target of ", 100 * mover_.target(),
                  "%. ", mover_.shortfall().empty() ? kGeometryRemedy : mover_.shortfall()));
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
  const RefiningMover& mover_;
  const Kinematics& kinematics_;
  Stepper stepper_;
  PositionErrors positionErrors_;
  double reached_ = 0;
  int stepsBefore_ = 0;  // by the end of the last step that was kept
  double fieldBytes_ = 0;
  std::set<WarningKind> warned_;
};

}  // namespace

void record(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid, RunFile& file,
            bool keepsFramesIfCancelled, const Progress& progress) {
  Recorder(result, timing, fluid, file, progress).run(keepsFramesIfCancelled);
}

}  // namespace stokeslet
