#include "stokeslet/motion/trajectory.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "stokeslet/base/error.h"
#include "stokeslet/base/memory.h"
#include "stokeslet/base/runge_kutta.h"
#include "stokeslet/motion/contact.h"
#include "stokeslet/motion/dynamics.h"

namespace stokeslet {
namespace {

class Integrator {
 public:
  Integrator(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid,
             const SolveOptions& options, const Progress& progress)
      : result_(result),
        kinematics_(*result.kinematics),
        timing_(timing),
        domain_(fluid.domain()),
        ranks_(options.ranks),
        progress_(progress),
        dynamics_(result.kinematics, fluid, options),
        state_(kinematics_.startState()) {
    const Surface& surface = *kinematics_.start()->surface;
    for (const Surface::BodyShape& body : surface.bodies()) {
      finestEdge_ = std::min(finestEdge_, std::sqrt(2 * body.area / count(body.triangles)));
      coarsestEdge_ = std::max(coarsestEdge_, std::sqrt(2 * body.area / count(body.triangles)));
    }
    // In a film of half this, the mesh's drag grows without bound and a body would hover.
    const double thinnest = 0.1 * coarsestEdge_;
    wallGap_ = std::min(thinnest, clearanceFromWall(surface, *domain_).gap / 2);
    bodyGap_ = std::min(thinnest, clearanceBetweenBodies(surface, coarsestEdge_, ranks_).gap / 2);
    if (const double gap = approachToPorts(surface).gap; gap < 1) portGap_ = gap / 2;
  }

  void run() {
    addFrame(0, state_);
    rate_ = rateFrom(state_, result_.frames[0].poses, result_.frames[0].solution);
    double step = std::min(timing_.endTime, 0.1 / rate_.cwiseAbs().maxCoeff());
    try {
      while (count(result_.frames) < timing_.frames) step = advance(step);
    } catch (const SolveError& error) {
      stop(error.what());
    } catch (const InputError& error) {
      stop(error.what());
    }
    warnOfWorstFrame();
    result_.solves = dynamics_.solves();
    result_.assemblies = dynamics_.assemblies();
  }

 private:
  using State = Kinematics::State;
  using Step = RungeKuttaStep<State>;

  // Tries a step, and returns the length of the next to try.
  double advance(double step) {
    if (++result_.steps > timing_.maximumSteps) {
      throw SolveError(message("it took all ", timing_.maximumSteps,
                               " steps. Raise MaximumSteps or StepTolerance."));
    }
    progress_.report(time_ / timing_.endTime);
    const double rest = timing_.endTime - time_;
    step = std::min({step, kinematics_.longestStep(time_), rest});
    contact_.clear();
    leaves_ = false;
    const Step next(state_, rate_, step, [&](double fraction, const State& state) {
      return rateAt(time_ + fraction * step, state);
    });
    const double excess = 2 * next.error.cwiseAbs().maxCoeff() / timing_.stepTolerance;
    if (contact_.empty() && excess <= 1) lookForContact(next, step);
    if (!contact_.empty()) {
      if (leaves_ && step * fastest_ < coarsestEdge_)
        throw SolveError(contact_ + ". To follow it further, make the channel longer.");
      if (step * fastest_ > std::min({wallGap_, bodyGap_, 0.01 * finestEdge_})) return step / 2;
      throw SolveError(contact_ + ". Lower EndTime, or refine the mesh to follow a thinner gap.");
    }
    if (!(excess <= 1)) return step * stepFactor(excess);

    for (int frame = count(result_.frames); frame < timing_.frames; ++frame) {
      const double fraction = (timing_.timeOf(frame) - time_) / step;
      if (fraction > 1 + 1e-9 && step < rest) break;
      addFrame(timing_.timeOf(frame), next.between(state_, rate_, step, fraction));
    }
    time_ += step;
    state_ = next.end;
    rate_ = next.endRate;
    return step * stepFactor(excess);
  }

  bool mayMeet() const {
    return !domain_->isUnbounded() || kinematics_.start()->surface->bodyCount() > 1;
  }

  // Between the bodies. Notes any contact.
  double gapOf(const Surface& surface) {
    const Clearance fromWall = clearanceFromWall(surface, *domain_);
    if (fromWall.gap <= wallGap_) contact_ = fromWall.place;
    const Clearance clearance = clearanceBetweenBodies(surface, coarsestEdge_, ranks_);
    if (clearance.gap <= bodyGap_) contact_ = clearance.place;
    if (const PortApproach near = approachToPorts(surface); near.gap < portGap_) {
      contact_ = message("body ", near.body, " leaves by port ", near.port);
      leaves_ = true;
    }
    return clearance.gap;
  }

  // A thin body could pass right through another between two stages.
  void lookForContact(const Step& next, double step) {
    for (double done = 0; done < step && mayMeet() && contact_.empty();) {
      progress_.report(time_ / timing_.endTime);
      const std::vector<Pose> poses =
          kinematics_.posesAt(time_ + done, next.between(state_, rate_, step, done / step));
      const double gap = gapOf(*dynamics_.surfaceAt(time_ + done, poses)->surface);
      done += std::max(gap, finestEdge_ / 4) / fastestClosing_;
    }
  }

  State rateAt(double time, const State& state) {
    if (!contact_.empty()) return state;
    const std::vector<Pose> poses = kinematics_.posesAt(time, state);
    if (mayMeet()) gapOf(*dynamics_.surfaceAt(time, poses)->surface);
    if (!contact_.empty()) return state;
    if (kinematics_.anyFree())
      return rateFrom(state, poses, dynamics_.solveAt(time, poses, false, waiting()));
    noteSpeed(
        kinematics_.conditionsAt(time, poses, *dynamics_.surfaceAt(time, poses)->surface).velocity);
    return State::Zero(state.size());
  }

  State rateFrom(const State& state, const std::vector<Pose>& poses, const Solution& solution) {
    noteSpeed(solution.velocity);
    noteWarnings(solution);
    return kinematics_.rateOf(state, poses, solution.motions);
  }

  void noteSpeed(const Vectors& velocities) {
    fastest_ = std::max(fastest_, velocities.colwise().norm().maxCoeff());
    fastestClosing_ = std::max(fastestClosing_, boundsOf(velocities).diagonal().norm());
  }

  void addFrame(double time, const State& state) {
    std::vector<Pose> poses = kinematics_.posesAt(time, state);
    Solution solution = dynamics_.solveAt(time, poses, true, waiting());
    noteWarnings(solution);
    result_.frames.push_back({time, std::move(poses), std::move(solution)});
  }

  // One of each kind.
  void noteWarnings(const Solution& solution) {
    for (std::size_t i = 0; i < solution.warnings.size(); ++i) {
      const WarningKind kind = solution.warnings.kindOf(i);
      if (warned_.insert(kind).second)
        result_.warnings.add(kind, message("From time ", time_, ": ", solution.warnings[i]));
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
                         message("The run stopped at time ", time_, ", and keeps its first ",
                                 result_.frames.size(), " frames: ", cause));
  }

  Progress waiting() const {
    return progress_.part(time_ / timing_.endTime, time_ / timing_.endTime);
  }

  Trajectory& result_;
  const Kinematics& kinematics_;
  const TrajectoryOptions& timing_;
  std::shared_ptr<const Domain> domain_;
  Ranks ranks_;
  const Progress& progress_;
  Dynamics dynamics_;
  State state_;
  State rate_;
  double time_ = 0;
  double finestEdge_ = kInfinity;  // of the bodies' means
  double coarsestEdge_ = 0;
  double wallGap_;
  double bodyGap_;
  double portGap_ = 1;
  double fastestClosing_ = 0;
  double fastest_ = 0;  // of any point so far
  std::string contact_;
  bool leaves_ = false;  // whether that is with a port
  std::set<WarningKind> warned_;
};

}  // namespace

void TrajectoryOptions::validate() const {
  requirePositive(endTime, "EndTime");
  requirePositive(maximumSteps, "MaximumSteps");
  if (frames < 2 || frames > 1000000)
    throw InputError(message("NumberOfFrames is ", frames, ". Set it between 2 and a million."));
  if (!(stepTolerance >= 1e-12 && stepTolerance <= 0.1))
    throw InputError(
        message("StepTolerance is ", stepTolerance, ". Set it between 1e-12 and 0.1."));
}

Solution Trajectory::at(int frame) const {
  const Frame& stored = frames.at(frame);
  Solution solution = stored.solution;
  solution.origin = kinematics->surfaceAt(stored.time, stored.poses);
  solution.flow.discretization = std::make_shared<Discretization>(solution.origin->surface, method);
  return solution;
}

Trajectory computeTrajectory(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid, const SolveOptions& options,
                             const std::vector<ShapeSeries>& series, const Progress& progress) {
  timing.validate();
  Trajectory result;
  result.method = options.method;
  result.kinematics = std::make_shared<Kinematics>(bodies, series, timing.endTime, options);
  const int triangles = result.kinematics->start()->surface->mesh().triangleCount();
  requireMemory(80.0 * triangles * timing.frames * options.ranks.onNode(),
                message("A run of ", timing.frames, " frames"), "Lower NumberOfFrames.");
  Integrator(result, timing, fluid, options, progress).run();
  progress.report(1);
  return result;
}

}  // namespace stokeslet
