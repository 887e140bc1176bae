#include "stokeslet/solve/resistance.h"

#include <algorithm>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/problem/linear_motions.h"
#include "stokeslet/results/loads.h"
#include "stokeslet/results/suspension.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {
namespace {

bool isContainerBody(const Surface& surface, int body) {
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (surface.isContainer(s) && surface.shells()[s].body == body) return true;
  }
  return false;
}

void addErrorOfMotion(const Flow& flow, int body, int motion, SetUp& setUp, ErrorEstimate& worst) {
  const Vec6 unit = Vec6::Unit(motion);
  const RigidMotion rigid{flow.motions[body].center, unit.head<3>(), unit.tail<3>()};
  const Vectors& points = flow.surface().mesh().points;
  Vectors velocity = Vectors::Zero(3, points.cols());
  for (const int i : flow.surface().bodies()[body].points)
    velocity.col(i) = rigid.at(points.col(i));
  const ErrorEstimate found =
      estimateError(flow, velocity, setUp.smoothSurface(), {}, setUp.ranks());
  worst.ofBody[body] = std::max(worst.ofBody[body], found.ofBody[body]);
  for (const int t : flow.surface().bodies()[body].triangles)
    worst.share[t] = std::max(worst.share[t], found.share[t]);
}

// Fills the body's six columns of the whole matrix, and describes the body.
void addBody(Flow& flow, int body, const Eigen::MatrixXd& densities, SetUp& setUp,
             Resistance& result) {
  Eigen::MatrixXd own(kLinearMotions, kLinearMotions);
  for (int motion = 0; motion < kLinearMotions; ++motion) {
    flow.density = flow.fluid.viscosity * densities.col(motion).reshaped(3, densities.rows() / 3);
    const std::vector<BodyLoads> loads = netLoads(flow);
    own.col(motion).head<6>() << -loads[body].force, -loads[body].torque;
    for (int k = 0; k < 5; ++k)
      own(6 + k, motion) = -loads[body].stresslet.cwiseProduct(unitStrain(k)).sum();
    if (motion >= 6) continue;
    for (Index other = 0; other < count(loads); ++other) {
      result.matrix.block<6, 1>(6 * other, Index{6} * body + motion) << -loads[other].force,
          -loads[other].torque;
    }
    if (!result.error.empty()) addErrorOfMotion(flow, body, motion, setUp, result.error);
  }
  const bool container = isContainerBody(flow.surface(), body);
  if (container && own.topLeftCorner<6, 6>().isZero(0)) {
    throw InputError(message("Body ", body,
                             " is a container with no other body in it, so nothing resists ",
                             "its motion. Add a body, or set SplitBodies to 1."));
  }
  BodyResistance described = describeResistance((own + own.transpose()) / 2,
                                                flow.motions[body].center, flow.fluid.viscosity);
  described.volume = container ? 0 : flow.surface().bodies()[body].volume;
  if (container) described.viscosityVolume = described.highFrequencyViscosityVolume = 0;
  result.bodies.push_back(std::move(described));
}

}  // namespace

Resistance computeResistance(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid,
                             const SolveOptions& options, const Progress& progress) {
  fluid.background = {};
  setUp.update(bodies, fluid, options);
  const Discretization& discretization = *setUp.discretization();
  const Index n = discretization.surface().bodyCount();
  requireMemory(3.0 * sizeof(Mat6) * static_cast<double>(n * n),
                message("The resistance of ", n, " bodies"),
                "Set SplitBodies to 0, or give fewer bodies.");
  Flow flow{setUp.discretization(), fluid, {}, {}};
  for (const Vec3& center : bodyCenters(bodies, *setUp.combined()))
    flow.motions.push_back({center});
  const Constraints constraints(discretization, {});
  const LayerSolver& solver = setUp.solver(progress.part(0, 0.2));

  Resistance result{setUp.combined(), Eigen::MatrixXd(6 * n, 6 * n)};
  result.warnings = setUp.warnings();
  if (options.estimateError)
    result.error = {
        {}, Eigen::VectorXd::Zero(discretization.mesh().triangleCount()), Eigen::VectorXd::Zero(n)};
  for (int body = 0; body < n; ++body) {
    const double share = 0.8 / static_cast<double>(n);
    const LayerSolver::Result found =
        solver.solve(constraints, unitMotions(discretization, body, flow.motions[body].center),
                     Eigen::MatrixXd::Zero(constraints.size(), kLinearMotions),
                     progress.part(0.2 + share * body, 0.2 + share * (body + 1)));
    if (found.report.iterations >= result.report.iterations) result.report = found.report;
    addBody(flow, body, found.densities, setUp, result);
  }
  const Eigen::MatrixXd skew = (result.matrix - result.matrix.transpose()) / 2;
  const Eigen::VectorXd scales = result.matrix.diagonal().cwiseSqrt().cwiseInverse();
  result.asymmetry = (scales.asDiagonal() * skew * scales.asDiagonal()).cwiseAbs().maxCoeff();
  result.matrix = ((result.matrix + result.matrix.transpose()) / 2).eval();
  if (const auto warning = conditionWarning(result.report))
    result.warnings.add(WarningKind::IllConditioned, *warning);
  if (options.warnOfEstimate) warnOfLargeError(result.error, result.warnings);
  progress.report(1);
  return result;
}

}  // namespace stokeslet
