#include "solve/resistance.h"

#include <algorithm>
#include <utility>

#include "base/memory.h"
#include "estimate/reciprocal_errors.h"
#include "physics/linear_motions.h"
#include "physics/periodic/cell_conditions.h"
#include "physics/touching_motions.h"
#include "post/loads.h"

// Everything is computed about the centroids, since a distant centre would cause cancellation.

#include "estimate/load_errors.h"

namespace stokeslet {
namespace {

// The volume of a body, including any cavities that it encloses.
double displacedVolume(const Surface& surface, int body) {
  double volume = 0;
  for (const Surface::Shell& shell : surface.shells()) {
    const bool outermost = shell.enclosing < 0 || surface.shells()[shell.enclosing].body != body;
    if (shell.body == body && outermost && !shell.fluidInside) volume += shell.volume;
  }
  return volume;
}

// The flows of one body's linear motions, with the others at rest.
std::vector<SceneFlow> unitFlowsOf(const SceneFlow& atRest, int body, const Progress& progress) {
  const Discretization& discretization = *atRest.scene()[0].setUp->discretization();
  const Vec3& center = atRest.motions[body].center;
  std::vector<SceneFlow> flows(kLinearMotions, atRest);
  System::Forcing forcing = atRest.system->noForcing(kLinearMotions);
  forcing.velocities = unitMotions(discretization, body, center);
  for (int motion = 0; motion < 6; ++motion) {
    const Vec6 unit = Vec6::Unit(motion);
    flows[motion].motions[body] = {center, unit.head<3>(), unit.tail<3>()};
    if (frameBody(discretization) == body)
      flows[motion].common.flow.frameMotion = flows[motion].motions[body];
    forcing.velocities.col(motion) = flows[motion].disturbance();
  }
  const System::Response response = atRest.system->solve(forcing, progress);
  for (int motion = 0; motion < kLinearMotions; ++motion) flows[motion].take(response, motion);
  return flows;
}

// Fills the body's six columns of the grand resistance matrix, and appends its `BodyResistance`.
void addBody(const std::vector<SceneFlow>& flows, int body, const Surface& surface,
             double viscosity, Resistance& result) {
  Eigen::MatrixXd own(kLinearMotions, kLinearMotions);
  for (int motion = 0; motion < kLinearMotions; ++motion) {
    const std::vector<BodyLoads> loads = netLoads(flows[motion].own(0).flow);
    own.col(motion).head<6>() << -loads[body].force, -loads[body].torque;
    for (int k = 0; k < 5; ++k)
      own(6 + k, motion) = -loads[body].stresslet.cwiseProduct(unitStrain(k)).sum();
    for (Index other = 0; other < count(loads) && motion < 6; ++other) {
      result.matrix.block<6, 1>(6 * other, Index{6} * body + motion) << -loads[other].force,
          -loads[other].torque;
    }
  }
  const bool container = surface.isContainerBody(body);
  if (container && own.topLeftCorner<6, 6>().isZero(0)) {
    throw InputError(message("Body ", body,
                             " is a container with no other body in it, so nothing resists ",
                             "its motion. Add a body, or set SplitBodies to 1."));
  }
  BodyResistance described =
      describeResistance((own + own.transpose()) / 2, surface.bodies()[body].centroid, viscosity);
  described.volume = container ? 0 : displacedVolume(surface, body);
  if (container) described.viscosityVolume = described.highFrequencyViscosityVolume = 0;
  result.bodies.push_back(std::move(described));
}

}  // namespace

void moveToCenters(Resistance& resistance, const std::vector<Body>& bodies) {
  for (Index b = 0; b < count(resistance.bodies); ++b) {
    BodyResistance& body = resistance.bodies[b];
    const Mat6 mobilityBound = body.mobility * body.errorBound * body.mobility;
    Mat6 forth = Mat6::Identity();
    if (const std::optional<Vec3>& center = bodies[resistance.origin->inputOfBody[b]].center) {
      requireFinite(*center, "Center");
      const Mat6 back = motionShift(body.center - *center);
      forth = motionShift(*center - body.center);
      auto columns = resistance.matrix.middleCols<6>(6 * b);
      auto rows = resistance.matrix.middleRows<6>(6 * b);
      columns = columns.lazyProduct(back).eval();
      rows = back.transpose().lazyProduct(rows).eval();
      moveCenter(body, *center);
    }
    if (resistance.error.empty()) continue;
    const Mat6 moved = forth * mobilityBound * forth.transpose();
    resistance.error.absoluteErrors.col(b)
        << largestEigenvalue(body.errorBound.topLeftCorner<3, 3>()),
        largestEigenvalue(body.errorBound.bottomRightCorner<3, 3>()),
        largestEigenvalue(moved.topLeftCorner<3, 3>()),
        largestEigenvalue(moved.bottomRightCorner<3, 3>());
  }
  resistance.matrix = ((resistance.matrix + resistance.matrix.transpose()) / 2).eval();
}

Resistance resistanceOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                        bool estimates, const Progress& progress) {
  const Surface& surface = scene->surfaceOf(0);
  requireNoTouches(surface, "A resistance matrix", scene->numerics().ranks);
  requireNoPercolatingBody(surface, "A resistance matrix");
  const Index n = surface.bodyCount();
  requireMemory(3.0 * sizeof(Mat6) * static_cast<double>(n * n),
                message("The resistance of ", n, " bodies"),
                "Set SplitBodies to 0, or give fewer bodies.");
  const SceneFlow atRest({scene, fluid});
  Resistance result{scene->surface(), Eigen::MatrixXd(6 * n, 6 * n)};
  result.warnings = scene->warnings();
  if (estimates) result.error = noErrorOn(*scene);
  result.error.residual.resize(0);
  int assemblies = 0;
  for (int body = 0; body < n; ++body) {
    const double share = 1 / static_cast<double>(n);
    const Progress own = progress.part(share * body, share * (body + 1));
    std::vector<SceneFlow> flows = unitFlowsOf(atRest, body, own.part(0, 0.75));
    const SolverReport& report = flows[0].common.report;
    if (report.iterations >= result.report.iterations) result.report = report;
    result.report.assemblies = assemblies += report.assemblies;
    addBody(flows, body, surface, fluid.viscosity, result);
    if (!estimates) continue;
    flows.erase(flows.begin() + 6, flows.end());
    const ReciprocalErrors errors(result.bodies[body].resistance, flows, result.error,
                                  own.part(0.75, 1));
    result.bodies[body].errorBound = errors.bound;
    result.error.ofBody[body] = errors.relative;
    result.error.ofGeometry[body] = errors.ofGeometry;
  }
  const Eigen::MatrixXd skew = (result.matrix - result.matrix.transpose()) / 2;
  const Eigen::VectorXd scales = result.matrix.diagonal().cwiseSqrt().cwiseInverse();
  result.asymmetry = (scales.asDiagonal() * skew * scales.asDiagonal()).cwiseAbs().maxCoeff();
  result.warnings.add(conditionWarning(result.report.conditionNumber));
  return result;
}

}  // namespace stokeslet
