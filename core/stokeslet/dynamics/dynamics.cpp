#include "stokeslet/dynamics/dynamics.h"

#include <utility>

namespace stokeslet {
namespace {

Solution withoutSurface(Solution solution) {
  solution.flow.discretization.reset();
  solution.origin.reset();
  return solution;
}

}  // namespace

Dynamics::Dynamics(std::shared_ptr<const Kinematics> kinematics, Fluid fluid, SolveOptions options)
    : kinematics_(std::move(kinematics)), fluid_(std::move(fluid)), options_(std::move(options)) {
  options_.prepareRigidMotions = false;
  options_.warnOfEstimate = false;  // the warning is given once, for the worst frame
  solver_.setUp().update(kinematics_->start(), fluid_, options_);
}

std::shared_ptr<const CombinedSurface> Dynamics::surfaceAt(double time,
                                                           const std::vector<Pose>& poses) {
  if (time != lastTime_ || poses != lastPoses_) {
    lastSurface_ = kinematics_->surfaceAt(time, poses);
    lastTime_ = time;
    lastPoses_ = poses;
  }
  return lastSurface_;
}

SolveOptions Dynamics::optionsOfNextSolve(MobilitySolver::Detail detail) {
  ++solves_;
  SolveOptions options = options_;
  const bool inFull =
      detail == MobilitySolver::Detail::Loads || detail == MobilitySolver::Detail::Fields;
  options.traction = options.traction && inFull;
  options.estimateError =
      detail == MobilitySolver::Detail::Estimate || (options.estimateError && inFull);
  options.locateError = detail == MobilitySolver::Detail::Estimate;
  return options;
}

Solution Dynamics::solveAt(double time, const std::vector<Pose>& poses,
                           MobilitySolver::Detail detail, const Progress& progress) {
  if (poses.size() == 1 && kinematics_->start()->surface->ports().empty() &&
      !kinematics_->anyChangesShape() && fluid_.domain()->isUnbounded() &&
      fluid_.background.kind != BackgroundFlow::Kind::Duct)
    return withoutSurface(solveInBodyFrame(time, poses[0], optionsOfNextSolve(detail), progress));
  return solveUnder({}, time, poses, detail, progress);
}

Solution Dynamics::solveUnder(const std::vector<Vec6>& loads, double time,
                              const std::vector<Pose>& poses, MobilitySolver::Detail detail,
                              const Progress& progress) {
  const auto combined = surfaceAt(time, poses);
  BoundaryConditions given = kinematics_->conditionsAt(time, poses, *combined->surface);
  if (!loads.empty()) given.appliedLoads = loads;
  return withoutSurface(
      solver_.solveOn(combined, std::move(given), fluid_, optionsOfNextSolve(detail), progress));
}

std::vector<RigidMotion> Dynamics::motionsOfUnitLoad(Index load, double time,
                                                     const std::vector<Pose>& poses,
                                                     const Progress& progress) {
  const auto combined = surfaceAt(time, poses);
  BoundaryConditions given = kinematics_->conditionsAt(time, poses, *combined->surface);
  given.velocity.setZero();
  for (RigidMotion& motion : given.motions) motion = {motion.center};
  for (PortCondition& port : given.ports) port.value = 0;
  for (Vec6& loads : given.appliedLoads) loads.setZero();
  given.appliedLoads[load / 6][load % 6] = 1;
  Fluid still = fluid_;
  still.background = {};
  if (still.cell) still.cell->meanVelocity = still.cell->meanPressureGradient = Vec3::Zero();
  return solver_
      .solveOn(combined, std::move(given), still,
               optionsOfNextSolve(MobilitySolver::Detail::Motions), progress)
      .motions;
}

// In the body's frame the surface never moves, so one set-up serves the whole run.
Solution Dynamics::solveInBodyFrame(double time, const Pose& pose, const SolveOptions& options,
                                    const Progress& progress) {
  const Mat3 rotation = pose.rotation.toRotationMatrix();
  Fluid seen = fluid_;
  BackgroundFlow& flow = seen.background;
  flow.velocity = rotation.transpose() * (flow.velocity + flow.gradient * pose(Vec3::Zero()));
  flow.gradient = rotation.transpose() * flow.gradient * rotation;
  Solution solution = solver_.solveOn(
      kinematics_->start(), kinematics_->conditionsSeenFrom(time, pose), seen, options, progress);

  solution.flow.fluid = fluid_;
  for (Vectors* field : {&solution.flow.density, &solution.forceDensity, &solution.velocity,
                         &solution.traction, &solution.normals})
    *field = rotation * *field;
  for (RigidMotion* motion : {solution.motions.data(), &solution.flow.frameMotion})
    *motion = {pose(motion->center), rotation * motion->velocity,
               rotation * motion->angularVelocity};
  solution.flow.motions = solution.motions;
  BodyLoads& loads = solution.loads[0];
  loads = {rotation * loads.force, rotation * loads.torque,
           rotation * loads.stresslet * rotation.transpose(), loads.power};
  return solution;
}

}  // namespace stokeslet
