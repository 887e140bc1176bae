#include "scene/scene_flow.h"

#include <cmath>

#include "base/parallel.h"
#include "linalg/gmres.h"

namespace stokeslet {
namespace {

void requireNoOverflow(double number) {
  if (!std::isfinite(number))
    throw SolveError("The solution overflows double precision. Choose other units.");
}

// The rigid motion that the fluid shares with its container.
RigidMotion containerMotionOf(const Problem& problem) {
  const int outer = problem.scene->container();
  if (outer < 0) return {};
  const Surface& surface = problem.scene->surfaceOf(outer);
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const int body = (*problem.scene)[outer].firstBody + b;
    if (!surface.isContainerBody(b) || problem.conditions.groupOfBody[body] < 0) continue;
    throw InputError(message("Body ", body, " is a container and Free, but no fluid outside it ",
                             "sets its motion. Make it Fixed or Rigid."));
  }
  const Placement& at = problem.placements[outer];
  return frameMotionOf(*(*problem.scene)[outer].setUp->discretization(), problem.fluid.seenFrom(at),
                       problem.velocityOn(outer, problem.conditions.motions))
      .placedAt(at);
}

}  // namespace

SceneFlow::SceneFlow(Problem given) : physics(physicsOf(given.scene->surfaceOf(0), given.fluid)) {
  given.frameMotion = containerMotionOf(given);
  for (const auto& kind : physics) kind->pose(given);
  const Eigen::VectorXd ambient = given.conditions.ambientMotions(given.fluid, given.frameMotion);
  motions = given.conditions.motionsWith(ambient);
  if (given.bounds.size() > 0) given.bounds.least -= given.bounds.rows * ambient;
  common.flow.fluid = given.fluid;
  common.flow.frameMotion = given.frameMotion;
  common.warnings = given.warnings;
  problem = std::make_shared<const Problem>(std::move(given));
  system = scene().systemOf(problem, physics);
}

Flow SceneFlow::undisturbedFlowOn(int instance) const {
  SetUp& setUp = *scene()[instance].setUp;
  const Placement& at = problem->placements[instance];
  Flow flow = common.flow;
  flow.discretization = setUp.discretization();
  flow.fluid = flow.fluid.seenFrom(at);
  flow.fluid.wall = setUp.fluid().wall;
  if (!setUp.fluid().cell) flow.fluid.cell.reset();
  flow.motions = problem->motionsOn(instance, motions);
  flow.frameMotion = flow.frameMotion.seenFrom(at);
  flow.creaseAngles = setUp.combined()->creaseAngles;
  return flow;
}

Eigen::VectorXd SceneFlow::disturbance() const {
  const std::vector<Index>& first = scene().firstUnknowns();
  Eigen::VectorXd all(first.back());
  parallelIfMany(count(scene().mine()), [&](Index position) {
    const int instance = scene().mine()[position];
    const Flow flow = undisturbedFlowOn(instance);
    const Vectors& nodes = flow.discretization->nodes();
    Eigen::Map<Vectors> own(&all[first[position]], 3, nodes.cols());
    own = -flow.undisturbed(nodes);
    for (int b = 0; b < count(flow.motions); ++b) {
      for (const int node : flow.discretization->nodesOfBody(b))
        own.col(node) += flow.motions[b].at(nodes.col(node));
    }
    if (const Vectors& slip = scene()[instance].slip; slip.size() > 0)
      own += flow.discretization->atNodes(slip);
  });
  return all;
}

void SceneFlow::solve(const Progress& progress) {
  const double viscosity = problem->fluid.viscosity;
  System::Forcing forcing = system->noForcing(1);
  forcing.velocities = disturbance();
  for (Index g = 0; g < count(problem->conditions.appliedLoads); ++g)
    forcing.loads.middleRows(6 * g, 6) = problem->conditions.appliedLoads[g] / viscosity;
  forcing.frameForces = problem->frameForce / viscosity;
  requireNoOverflow(distributedNorm(scene().ranks(), forcing.velocities.col(0)) +
                    forcing.loads.squaredNorm());
  take(system->solve(forcing, progress), 0);
  requireNoOverflow(std::pow(viscosity * distributedNorm(scene().ranks(), densities), 2));
}

void SceneFlow::take(const System::Response& response, Index column) {
  const double viscosity = problem->fluid.viscosity;
  densities = response.densities.col(column);
  if (response.leaks.size() > 0) leak = response.leaks.col(column);
  contactForces = viscosity * response.contactForces;
  const BodyConditions& conditions = problem->conditions;
  for (int b = 0; b < count(motions); ++b) {
    if (conditions.groupOfBody[b] >= 0)
      motions[b] += conditions.groupMotion(conditions.groupOfBody[b], response.motions.col(column));
  }
  common.flow.frameMotion.velocity += response.frameVelocities.col(column);
  common.report = response.report;
  if (physics.empty()) return;
  Vec3 netDensity = Vec3::Zero();
  for (int position = 0; position < count(scene().mine()); ++position) {
    const int instance = scene().mine()[position];
    const Placement& at = problem->placements[instance];
    netDensity += at.scale * at.rotation *
                  Vec3(densityOn(position) * scene()[instance].setUp->discretization()->weights());
  }
  scene().ranks().sum(netDensity.data(), netDensity.size());
  for (const auto& kind : physics)
    kind->record(scene().surfaceOf(0), viscosity * netDensity, common);
}

void SceneFlow::releaseSystem() {
  system.reset();
  physics = physicsOf(scene().surfaceOf(0), problem->fluid);
}

Solution SceneFlow::own(int position) const {
  const int instance = scene().mine()[position];
  Solution own = common;
  own.flow = undisturbedFlowOn(instance);
  own.flow.density = problem->fluid.viscosity * densityOn(position);
  own.origin = scene()[instance].setUp->combined();
  own.velocity = problem->velocityOn(instance, motions);
  return own;
}

}  // namespace stokeslet
