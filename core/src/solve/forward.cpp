#include "solve/forward.h"

#include <cmath>

#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "physics/touching_motions.h"
#include "post/near_surface_extrapolation.h"
#include "post/scene_results.h"
#include "scene/surface_scene.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {
namespace {

void warnIfNotRigid(Solution& solution) {
  const Surface& surface = solution.flow.surface();
  for (const Surface::Shell& shell : surface.shells()) {
    double strain = 0;
    double total = 0;
    for (const int i : surface.bodies()[shell.body].points) {
      const Vec3 rigid = solution.flow.motions[shell.body].at(surface.mesh().points.col(i));
      strain += (solution.velocity.col(i) - rigid).squaredNorm();
      total += solution.velocity.col(i).squaredNorm();
    }
    if (strain <= 0.01 * total) continue;
    solution.warnings.add(
        WarningKind::NotRigid,
        message(
            "The velocity of body ", shell.body, " is ", 100 * std::sqrt(strain / total),
            "% away from a rigid motion, so the given array is not the traction of this flow. Set ",
            "Meaning to Force On Fluid to have the traction computed."));
    return;
  }
}

}  // namespace

Solution forwardOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options, ForceMeaning meaning, const Progress& progress) {
  const Surface& surface = setUp.surface();
  requireNoTouches(surface, "A given force density", options.ranks);
  const PhysicsList physics = physicsOf(surface, fluid);
  Solution solution;
  Flow& flow = solution.flow;
  solution.origin = setUp.combined();
  solution.report.name = "Forward";
  solution.forceDensity = (meaning == ForceMeaning::ForceOnFluid ? 1 : -1) *
                          gatherField(bodies, *solution.origin, &Body::forceDensity, "ForceDensity",
                                      [](const Body& /*body*/) { return true; });
  flow = {setUp.discretization(),
          fluid,
          setUp.discretization()->element().densityOf(solution.forceDensity),
          std::vector<RigidMotion>(surface.bodyCount()),
          {},
          solution.origin->creaseAngles};
  for (const auto& kind : physics) kind->poseForward(flow);
  solution.velocity = FlowField(flow, Fields::Velocity, options.usedTolerance(), options.ranks)
                          .velocities(surface.mesh().points, progress.part(0, 0.3));
  if (!std::isfinite(flow.density.squaredNorm() + solution.velocity.squaredNorm()))
    throw SolveError("The solution overflows double precision. Choose other units.");
  const Eigen::VectorXd areas = surface.mesh().pointAreas();
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Vec3 center =
        bodies[solution.origin->inputOfBody[b]].center.value_or(surface.bodies()[b].centroid);
    requireFinite(center, "Center");
    flow.motions[b] = motionAsAWhole(surface, b, solution.velocity, areas).about(center);
  }
  solution.motions = flow.motions;
  deriveLoads(solution);
  for (const auto& kind : physics)
    kind->record(surface, flow.density * flow.discretization->weights(), solution);

  if (meaning == ForceMeaning::TractionOnBody || options.traction)
    solution.traction = -solution.forceDensity;
  if (meaning == ForceMeaning::TractionOnBody) {
    warnIfNotRigid(solution);
  } else {
    const auto ambientPressure = [&](const Vec3& point) {
      return ambientPressureOf(physics, solution, point);
    };
    if (options.traction)
      recoverTraction(setUp, interiorPressuresOf(flow, setUp, progress.part(0.3, 0.35)), true,
                      ambientPressure, solution, progress.part(0.35, 0.8));
    for (const auto& kind : physics) kind->finish(solution);
  }
  if (options.estimateError)
    solution.error = estimateError(
        flow, solution.velocity, setUp.residualsOf(flow, solution.velocity, progress.part(0.8, 1)));
  progress.report(1);
  return solution;
}

}  // namespace stokeslet
