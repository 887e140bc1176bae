#include "scene/surface_scene.h"

#include <algorithm>

#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "physics/touching_motions.h"
#include "post/near_surface_extrapolation.h"
#include "scene/bordered_system.h"
#include "scene/scene_flow.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

SurfaceScene::SurfaceScene(const std::shared_ptr<SetUp>& setUp, const Fluid& fluid,
                           std::vector<BodyMotion> bodies, Vectors velocity)
    : Scene(std::move(bodies), setUp->numerics()) {
  validate(fluid, setUp->surface().mesh().points);
  Warnings ofPhysics;
  for (const auto& physics : allPhysics())
    physics->check(setUp->surface(), this->bodies(), fluid, numerics().method, ofPhysics);
  warn(setUp->check());
  warn(ofPhysics);
  add(setUp, {}, std::move(velocity));
  distribute({}, {0});
}

std::unique_ptr<System> SurfaceScene::systemOf(std::shared_ptr<const Problem> problem,
                                               const PhysicsList& physics) const {
  requireNoMotionAtTouches(surfaceOf(0), problem->conditionsOn(0), numerics().ranks);
  return std::make_unique<BorderedSystem>(std::move(problem), physics);
}

void SurfaceScene::forEachResidual(const std::vector<const SceneFlow*>& flows,
                                   const ResidualVisit& visit, const Progress& progress) const {
  const double share = 1.0 / count(flows);
  for (int j = 0; j < count(flows); ++j) {
    const Solution own = flows[j]->own(0);
    visit(j, 0, own,
          setUp().residualsOf(own.flow, own.velocity, progress.part(j * share, (j + 1) * share)));
  }
}

std::vector<Eigen::VectorXd> SurfaceScene::interiorPressures(const SceneFlow& flow,
                                                             const Progress& progress) const {
  return {interiorPressuresOf(flow.own(0).flow, setUp(), progress)};
}

std::shared_ptr<const Discretization> SurfaceScene::discretizationOn(
    std::shared_ptr<const Surface> surface) const {
  if (surface.get() == &surfaceOf(0)) return setUp().discretization();
  return std::make_shared<Discretization>(std::move(surface), numerics().method);
}

Eigen::VectorXd interiorPressuresOf(const Flow& flow, SetUp& setUp, const Progress& progress) {
  const Vectors points = setUp.tractionSolver().interiorSamplePoints();
  Eigen::VectorXd pressures(points.cols());
  if (points.cols() == 0) return pressures;
  // A mean over many triangles and samples has a far smaller error than the worst source-target
  // pair, for which the tolerance is set.
  const double tolerance = std::min(0.1, 30 * setUp.numerics().usedTolerance());
  Index next = 0;
  for (const FieldValue& value :
       FlowField(flow, Fields::Pressure, tolerance, setUp.numerics().ranks)
           .atEach(points, progress))
    pressures[next++] = value.pressure;
  return pressures;
}

}  // namespace stokeslet
