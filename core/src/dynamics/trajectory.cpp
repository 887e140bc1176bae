#include "stokeslet/trajectory.h"
#include "dynamics/kinematics.h"
#include "stokeslet/errors.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/memory.h"
#include "dynamics/frame_solver.h"
#include "dynamics/recorder.h"
#include "dynamics/run_file.h"
#include "physics/automatic_motion.h"

namespace stokeslet {
namespace {

constexpr double kRowBytesOfBody = 500;

// The defaults of format 1: a body is `Rigid` with velocity (1, 0, 0), a run has no target
// accuracy, and a run from a C++ program has no error estimate.
void takeDefaultsOfFormat1(std::vector<Body>& bodies, SolveOptions& options, const RunFile& file) {
  for (Body& body : bodies) {
    if (body.motion == Motion::Automatic) body.motion = Motion::Rigid;
    if (!body.velocity.isGiven()) body.velocity = Vec3::UnitX();
  }
  if (!options.targetAccuracy) options.targetAccuracy = 0;
  options.estimateError = options.estimateError && file.hasEstimates();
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
  const Kinematics& own = stored.hasFields ? *stored.kinematics : *kinematics;
  if (!own.start()) return solution;
  solution.origin = own.surfaceAndInputsAt(stored.time, stored.poses);
  solution.flow.discretization = own.scene()->discretizationOn(solution.origin->surface);
  return solution;
}

std::vector<std::string> completeRunSettings(std::vector<Body>& bodies, SolveOptions& options,
                                             const TrajectoryOptions& timing, const Fluid& fluid,
                                             const std::vector<ShapeSeries>& series) {
  if (formatOfRunFile(timing.runFile, options.ranks) == 1)
    takeDefaultsOfFormat1(bodies, options, RunFile(timing.runFile, options.ranks));
  // A solver tolerance that is looser than the step tolerance would shorten the steps.
  if (!options.tolerance && options.usedTarget() > 0)
    options.tolerance = std::clamp(options.usedTarget() / 100, 1e-12, timing.stepTolerance);
  for (int i = 0; i < count(series) && i < count(bodies); ++i) {
    if (series[i].times.empty()) continue;
    bodies[i].motion = impliedMotion(bodies[i]);
    if (bodies[i].motion != Motion::FromArray) setStrokeVelocity(bodies[i], series[i], 0);
  }
  return chooseMotions(bodies, fluid);
}

Trajectory computeTrajectory(std::vector<Body> bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid, SolveOptions options,
                             const std::vector<ShapeSeries>& series, const Progress& progress) {
  timing.validate();
  validate(fluid, Vectors());
  Trajectory result;
  result.notes = completeRunSettings(bodies, options, timing, fluid, series);
  const RunDigest digest =
      timing.runFile.empty() ? RunDigest() : digestOf(bodies, timing, fluid, options, series);
  const auto mobility =
      std::make_shared<AdaptiveMobility>(std::move(bodies), series, timing.endTime, fluid, options);

  const int bodyCount = count(mobility->solver().kinematics()->areas());
  const double fields = fieldBytesOf(*mobility->solver().kinematics()) * timing.frames;
  requireMemory(options.ranks.onNode() * (std::min(fields, timing.fieldBytes) +
                                          kRowBytesOfBody * bodyCount * timing.frames),
                message("A run of ", timing.frames, " frames"), "Lower NumberOfFrames.");
  result.frameSolver =
      std::make_shared<FrameSolver>(mobility, fluid, timing.minimumGap, options.ranks);
  RunFile file(timing.runFile, options.ranks);
  file.open(bodyCount, digest);
  record(result, timing, fluid, file, timing.keepsFramesIfCancelled && options.ranks.size() == 1,
         progress);
  result.solves = mobility->solver().solves();
  result.assemblies = mobility->solver().assemblies();
  const auto hasFields = [](const Trajectory::Frame& frame) { return frame.hasFields; };
  if (std::all_of(result.frames.begin(), result.frames.end(), hasFields)) {
    result.frameSolver.reset();
    for (const Trajectory::Frame& frame : result.frames) frame.kinematics->scene()->forgetSolvers();
  }
  if (count(result.frames) == timing.frames) progress.report(1);
  return result;
}

}  // namespace stokeslet
