#include "stokeslet/flow/resistance.h"

#include <algorithm>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/flow/boundary_conditions.h"
#include "stokeslet/flow/linear_motions.h"
#include "stokeslet/flow/loads.h"
#include "stokeslet/flow/solve.h"
#include "stokeslet/flow/suspension.h"

namespace stokeslet {
namespace {

bool isContainerBody(const Surface& surface, int body) {
  for (int s = 0; s < count(surface.shells()); ++s) {
    if (surface.isContainer(s) && surface.shells()[s].body == body) return true;
  }
  return false;
}

}  // namespace

Resistance computeResistance(SetUp& setUp, const std::vector<Body>& bodies, Fluid fluid,
                             const SolveOptions& options, const Progress& progress) {
  fluid.background = {};
  setUp.update(bodies, fluid, options);
  const Discretization& discretization = *setUp.discretization();
  const Surface& surface = discretization.surface();
  const Index n = surface.bodyCount();
  requireMemory(3.0 * sizeof(Mat6) * static_cast<double>(n * n),
                message("The resistance of ", n, " bodies"),
                "Set SplitBodies to 0, or give fewer bodies.");
  Flow flow{setUp.discretization(), fluid, {}, {}};
  for (const Vec3& center : bodyCenters(bodies, *setUp.combined()))
    flow.motions.push_back({center});
  const Constraints constraints(discretization, {});
  const LayerSolver& solver = setUp.solver(progress.part(0, 0.2));

  Resistance result;
  result.origin = setUp.combined();
  Eigen::MatrixXd matrix(6 * n, 6 * n);
  for (int body = 0; body < n; ++body) {
    const Vec3 center = flow.motions[body].center;
    const double share = 0.8 / static_cast<double>(n);
    const LayerSolver::Result found =
        solver.solve(constraints, unitMotions(discretization, body, center),
                     Eigen::MatrixXd::Zero(constraints.size(), kLinearMotions),
                     progress.part(0.2 + share * body, 0.2 + share * (body + 1)));
    if (found.report.iterations >= result.report.iterations) result.report = found.report;
    Eigen::MatrixXd own(kLinearMotions, kLinearMotions);
    for (int motion = 0; motion < kLinearMotions; ++motion) {
      flow.density =
          fluid.viscosity * found.densities.col(motion).reshaped(3, discretization.nodeCount());
      const std::vector<BodyLoads> loads = netLoads(flow);
      own.col(motion).head<6>() << -loads[body].force, -loads[body].torque;
      for (int k = 0; k < 5; ++k)
        own(6 + k, motion) = -loads[body].stresslet.cwiseProduct(unitStrain(k)).sum();
      for (Index other = 0; other < n && motion < 6; ++other) {
        matrix.block<6, 1>(6 * other, Index{6} * body + motion) << -loads[other].force,
            -loads[other].torque;
      }
    }
    const bool container = isContainerBody(surface, body);
    if (container && own.topLeftCorner<6, 6>().isZero(0)) {
      throw InputError(message("Body ", body,
                               " is a container with no other body in it, so nothing resists ",
                               "its motion. Add a body, or set SplitBodies to 1."));
    }
    BodyResistance described =
        describeResistance((own + own.transpose()) / 2, center, fluid.viscosity);
    described.volume = container ? 0 : surface.bodies()[body].volume;
    if (container) described.viscosityVolume = described.highFrequencyViscosityVolume = 0;
    result.bodies.push_back(std::move(described));
  }
  result.matrix = (matrix + matrix.transpose()) / 2;
  const Eigen::VectorXd scales = matrix.diagonal().cwiseSqrt().cwiseInverse();
  result.asymmetry =
      (scales.asDiagonal() * (matrix - result.matrix) * scales.asDiagonal()).cwiseAbs().maxCoeff();
  if (const auto warning = conditionWarning(result.report)) result.warnings.push_back(*warning);
  progress.report(1);
  return result;
}

}  // namespace stokeslet
