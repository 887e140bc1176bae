#include "dynamics/mobility_solver.h"

#include "estimate/thin_gaps.h"
#include "scene/surface_scene.h"
#include "solve/solve_flow.h"

namespace stokeslet {
namespace {

// Whether each instance keeps its shape and its surroundings in its own frame.
bool movesRigidly(const Kinematics& kinematics, const Fluid& fluid) {
  const Scene& scene = *kinematics.scene();
  return scene.sharesSetUps() ||
         (scene.bodyCount() == 1 && !kinematics.anyChangesShape() &&
          physicsOf(scene.surfaceOf(0), fluid).empty() && fluid.domain()->isUnbounded());
}

Placement movedBy(const Pose& pose, const Placement& start) {
  return {pose(start.position), pose.rotation * start.rotation, start.scale};
}

}  // namespace

MobilitySolver::MobilitySolver(std::shared_ptr<const Kinematics> kinematics, Fluid fluid,
                               SolveOptions options)
    : kinematics_(kinematics),
      discretized_(std::move(kinematics)),
      fluid_(std::move(fluid)),
      options_(std::move(options)),
      movesRigidly_(movesRigidly(*discretized_, fluid_)) {
  const Scene& scene = *discretized_->scene();
  colliders_ = scene.collidersAt(scene.start());
  if (!scene.surfaceOf(0).channels().empty()) exit_.emplace(scene.surfaceOf(0));
}

void MobilitySolver::adopt(MobilitySolver other) {
  other.kinematics_ = kinematics_;
  other.solves_ += solves_;
  other.assemblies_ += assemblies_;
  *this = std::move(other);
}

std::vector<PlacedCollisionShape> MobilitySolver::collidersAt(const Instant& at) {
  if (at.time != shapeTime_ && discretized_->anyChangesShape()) {
    colliders_ =
        collidersOf(discretized_->surfaceAt(at.time, std::vector<Pose>(at.poses.size()))->surface);
    shapeTime_ = at.time;
  }
  std::vector<PlacedCollisionShape> placed = colliders_;
  for (int b = 0; b < count(placed); ++b)
    placed[b].placement = movedBy(at.poses[b], placed[b].placement);
  return placed;
}

BodyConditions MobilitySolver::conditionsAt(const Instant& at) {
  std::vector<BodyGeometry> geometries;
  for (const auto& [collider, placement, percolating] : collidersAt(at))
    geometries.push_back(geometryOf(collider->surface->bodies()[0], placement));
  return {geometries, discretized_->bodiesAt(at.poses)};
}

std::vector<BodyTouch> MobilitySolver::touchesAtStart() const {
  const Scene& scene = *discretized_->scene();
  return scene.sharesSetUps() ? std::vector<BodyTouch>()
                              : touchingBodies(scene.surfaceOf(0), scene.numerics().ranks);
}

std::string MobilitySolver::exitAt(const Instant& at) {
  return exit_ ? exit_->on(setUpAt(at)->surface()) : "";
}

Warnings MobilitySolver::thinGapsAt(const Instant& at) {
  return ThinnestGap(*discretized_->scene(), collidersAt(at), fluid_).warnings();
}

const std::shared_ptr<SetUp>& MobilitySolver::setUpAt(const Instant& at) {
  if (!movedSetUp_ || at.time != moved_.time || at.poses != moved_.poses) {
    movedSetUp_ = std::make_shared<SetUp>(discretized_->surfaceAt(at.time, at.poses), fluid_,
                                          discretized_->scene()->numerics());
    moved_ = at;
  }
  return movedSetUp_;
}

Problem MobilitySolver::problemAt(const Instant& at) {
  std::shared_ptr<const Scene> scene = discretized_->scene();
  Placements placements = scene->start();
  if (movesRigidly_) {
    for (int b = 0; b < count(placements); ++b) placements[b] = movedBy(at.poses[b], placements[b]);
    if (discretized_->hasStrokes())
      scene = std::make_shared<SurfaceScene>((*scene)[0].setUp, fluid_, scene->bodies(),
                                             discretized_->slipAt(at.time));
  } else {
    Vectors slip = discretized_->slipAt(at.time);
    for (int i = 0; i < slip.cols(); ++i)
      slip.col(i) = at.poses[scene->surfaceOf(0).bodyOfPoint()[i]].rotation * Vec3(slip.col(i));
    scene = std::make_shared<SurfaceScene>(setUpAt(at), fluid_, scene->bodies(), std::move(slip));
  }
  return {std::move(scene), fluid_, std::move(placements), discretized_->bodiesAt(at.poses)};
}

MobilitySolver::Result MobilitySolver::solve(const Request& request, const Progress& progress) {
  ++solves_;
  Problem problem = problemAt(request.at);
  addLoadsOf(request.knownContacts, problem.conditions);
  problem.hasContactLoads = !request.knownContacts.empty();
  problem.bounds = request.bounds;
  problem.tolerance = std::max(problem.tolerance, request.tolerance);
  SceneFlow flow(std::move(problem));
  Solution solution;
  if (request.detail == Detail::Motions) {
    solveMotions(flow, progress);
    solution = flow.common;
    solution.motions = flow.motions;
  } else if (request.detail == Detail::Estimate) {
    solution = solveFlow(flow, Estimate::Located, progress);
  } else {
    solution =
        solveFlow(flow, options_.estimateError ? Estimate::Bodies : Estimate::None, progress);
    completeSolution(flow, request.detail == Detail::Fields, options_.traction, solution, progress);
    if (flow.scene().numerics().goal == 0) solution.warnings.add(thinGapsAt(request.at));
  }
  assemblies_ += solution.report.assemblies;
  return {std::move(solution), std::move(flow.contactForces)};
}

}  // namespace stokeslet
