#include "stokeslet/solve/resistance.h"

#include <algorithm>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/estimate/residuals.h"
#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/physics/linear_motions.h"
#include "stokeslet/physics/port_conditions.h"
#include "stokeslet/physics/touching_motions.h"
#include "stokeslet/post/loads.h"
#include "stokeslet/solve/reciprocal_errors.h"
#include "stokeslet/solve/solve.h"

// Everything is computed about the centroids, since a distant centre would cause cancellation.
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
class UnitFlows {
 public:
  UnitFlows(Flow atRest, int body, const LayerSolver& solver, const Constraints& constraints,
            const Progress& progress)
      : atRest_(std::move(atRest)),
        body_(body),
        carries_(frameBody(*atRest_.discretization) == body) {
    const Discretization& discretization = *atRest_.discretization;
    Eigen::MatrixXd velocities = unitMotions(discretization, body, atRest_.motions[body].center);
    if (carries_) {
      for (int motion = 0; motion < 6; ++motion) {
        Vectors others = -rigid(motion).atEach(discretization.nodes());
        others(kAll, discretization.nodesOfBody(body)).setZero();
        velocities.col(motion) = others.reshaped();
      }
    }
    found_ = solver.solve(constraints, velocities,
                          Eigen::MatrixXd::Zero(constraints.size(), kLinearMotions), progress);
  }

  const SolverReport& report() const { return found_.report; }

  Flow flowOf(int motion) const {
    Flow flow = atRest_;
    flow.density = flow.fluid.viscosity *
                   found_.densities.col(motion).reshaped(3, found_.densities.rows() / 3);
    if (motion < 6) flow.motions[body_] = rigid(motion);
    if (motion < 6 && carries_) flow.frameMotion = rigid(motion);
    return flow;
  }

  Vectors velocityOf(int motion) const {
    const Vectors& points = atRest_.surface().mesh().points;
    Vectors velocity = Vectors::Zero(3, points.cols());
    for (const int i : atRest_.surface().bodies()[body_].points)
      velocity.col(i) = rigid(motion).at(points.col(i));
    return velocity;
  }

 private:
  RigidMotion rigid(int motion) const {
    const Vec6 unit = Vec6::Unit(motion);
    return {atRest_.motions[body_].center, unit.head<3>(), unit.tail<3>()};
  }

  Flow atRest_;
  int body_;
  bool carries_;
  LayerSolver::Result found_;
};

void addErrors(const UnitFlows& flows, int body, SetUp& setUp, Resistance& result,
               const Progress& progress) {
  const ReciprocalErrors errors(
      result.bodies[body].resistance, [&](int motion) { return flows.flowOf(motion); },
      [&](int motion) { return flows.velocityOf(motion); }, setUp, result.error, progress);
  result.bodies[body].errorBound = errors.bound;
  result.error.ofBody[body] = errors.relative;
  result.error.ofGeometry[body] = errors.ofGeometry;
}

// Fills the body's six columns of the grand resistance matrix, and appends its `BodyResistance`.
void addBody(const UnitFlows& flows, int body, const Surface& surface, double viscosity,
             Resistance& result) {
  Eigen::MatrixXd own(kLinearMotions, kLinearMotions);
  for (int motion = 0; motion < kLinearMotions; ++motion) {
    const std::vector<BodyLoads> loads = netLoads(flows.flowOf(motion));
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

Resistance resistanceOfMesh(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid,
                            const SolveOptions& options, const Progress& progress) {
  fluid = fluid.atRest();
  setUp.update(bodies, fluid, options);
  return resistanceOn(setUp, bodies, fluid, options, progress);
}

Resistance resistanceOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                        const SolveOptions& options, const Progress& progress) {
  requireNoChannel(bodies, "A resistance matrix");
  const Surface& surface = setUp.discretization()->surface();
  requireNoTouches(surface, "A resistance matrix", options.ranks);
  requireNoPercolatingBody(surface, "A resistance matrix");
  const Index n = surface.bodyCount();
  requireMemory(3.0 * sizeof(Mat6) * static_cast<double>(n * n),
                message("The resistance of ", n, " bodies"),
                "Set SplitBodies to 0, or give fewer bodies.");
  Flow atRest{setUp.discretization(), fluid, {}, {}};
  for (const Surface::BodyShape& body : surface.bodies()) atRest.motions.push_back({body.centroid});
  const Constraints constraints(*setUp.discretization(), {});
  const LayerSolver& solver = setUp.solver(progress.part(0, 0.2));

  Resistance result{setUp.combined(), Eigen::MatrixXd(6 * n, 6 * n)};
  result.warnings = setUp.warnings();
  if (options.estimateError) result.error = ErrorEstimate::none(surface);
  result.error.residual.resize(0);
  for (int body = 0; body < n; ++body) {
    const double share = 0.8 / static_cast<double>(n);
    const Progress own = progress.part(0.2 + share * body, 0.2 + share * (body + 1));
    const UnitFlows flows(atRest, body, solver, constraints, own.part(0, 0.7));
    if (flows.report().iterations >= result.report.iterations) result.report = flows.report();
    addBody(flows, body, surface, fluid.viscosity, result);
    if (options.estimateError) addErrors(flows, body, setUp, result, own.part(0.7, 1));
  }
  const Eigen::MatrixXd skew = (result.matrix - result.matrix.transpose()) / 2;
  const Eigen::VectorXd scales = result.matrix.diagonal().cwiseSqrt().cwiseInverse();
  result.asymmetry = (scales.asDiagonal() * skew * scales.asDiagonal()).cwiseAbs().maxCoeff();
  moveToCenters(result, bodies);
  if (const auto warning = conditionWarning(result.report))
    result.warnings.add(WarningKind::IllConditioned, *warning);
  if (options.warnOfEstimate) result.warnings.add(largeErrorWarning(result.error));
  progress.report(1);
  return result;
}

}  // namespace stokeslet
