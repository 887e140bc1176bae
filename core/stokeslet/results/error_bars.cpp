#include "stokeslet/results/error_bars.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/results/film_bars.h"
#include "stokeslet/results/footprint.h"
#include "stokeslet/results/loads.h"
#include "stokeslet/results/yardsticks.h"
#include "stokeslet/solver/mean_flow.h"

namespace stokeslet {
namespace {

class ErrorFlows {
 public:
  ErrorFlows(const Solution& solution, const Defects& defects, const BodyConditions& conditions,
             const LayerSolver& solver, const Constraints& constraints)
      : solution_(solution),
        discretization_(*solution.flow.discretization),
        surface_(discretization_.surface()),
        defects_(defects),
        conditions_(conditions),
        solver_(solver),
        constraints_(constraints),
        groupOfBody_(surface_.bodyCount(), -1),
        straining_(strainingOf(solution)) {
    std::vector<bool> isFree(surface_.bodyCount());
    for (int g = 0; g < count(constraints.freeBodies); ++g) {
      for (const int body : constraints.freeBodies[g]) {
        groupOfBody_[body] = g;
        isFree[body] = true;
      }
    }
    sizes_ = yardsticksOf(solution, straining_, isFree);
    // Under a mean gradient, the motion of a held body against the mean flow is an unknown too.
    if (constraints.size() == constraints.firstOfOthers()) return;
    ways_ = MeanFlow(surface_).directions();
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      if (isFree[b]) continue;
      const Vec3 own = solution.flow.motions[b].at(surface_.bodies()[b].centroid);
      sizes_(2, b) = (own - solution.meanVelocity).norm();
    }
  }

  void solve(const Progress& progress) {
    const int causes = count(defects_.causes);
    const Eigen::MatrixXd velocities =
        missedVelocitiesOf(defects_, discretization_.element(), solution_.velocity);
    Eigen::MatrixXd loads = Eigen::MatrixXd::Zero(constraints_.size(), causes);
    for (int c = 0; c < causes && !conditions_.freeBodies.empty(); ++c) {
      const Eigen::VectorXd weights = conditions_.weightsOf(defects_.volumes.col(c));
      loads.col(c).segment(constraints_.firstOfFreeBody(0), weights.size()) =
          weights / solution_.flow.fluid.viscosity;
    }
    const LayerSolver::Result found =
        solver_.solveRoughly(constraints_, velocities, loads, defects_.tolerance, progress);
    for (int c = 0; c < causes; ++c) changes_.push_back(changesOf(found, c));
  }

  void writeBars(ErrorEstimate& estimate) const {
    estimate.sizes = sizes_.topRows<4>();
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      if (surface_.isChannelBody(b)) continue;
      const Vec3 arm = solution_.flow.motions[b].center - surface_.bodies()[b].centroid;
      Changes own(15, count(changes_));
      for (int c = 0; c < count(changes_); ++c) own.col(c) = changes_[c].col(b);
      writeBodyBars(own, defects_.ofMesh, sizes_.col(b), arm, b, estimate);
    }
  }

  // The density whose work against a defect is what that adds to the sum of the squares of all the
  // relative errors.
  Vectors adjointDensity(const Progress& progress) const {
    const Vectors& points = surface_.mesh().points;
    Vectors velocity = Vectors::Zero(3, points.cols());
    Eigen::VectorXd loads = Eigen::VectorXd::Zero(constraints_.size());
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      const Vec3& centroid = surface_.bodies()[b].centroid;
      // A container's loads are those of the bodies in it.
      const RigidMotion motion = surface_.isContainerBody(b)
                                     ? RigidMotion{}
                                     : RigidMotion{centroid, pullOf(b, 0), pullOf(b, 1)};
      const double strain = pullOf(b, 4).x();
      for (const int i : surface_.bodies()[b].points)
        velocity.col(i) = strain * straining_.col(i) - motion.at(points.col(i));
      if (groupOfBody_[b] < 0) {
        loads.tail(ways_.cols()) -= ways_.transpose() * pullOf(b, 2);
        continue;
      }
      auto load = loads.segment<6>(constraints_.firstOfFreeBody(groupOfBody_[b]));
      load.head<3>() -= pullOf(b, 2);
      load.tail<3>() -= pullOf(b, 3) + (centroid - leadOf(b)).cross(pullOf(b, 2));
    }
    velocity *= solution_.flow.fluid.viscosity;
    return solver_
        .solveRoughly(constraints_, discretization_.atNodes(velocity).reshaped(), loads,
                      defects_.tolerance, progress)
        .densities.reshaped(3, discretization_.nodeCount());
  }

 private:
  // The point about which the motion of a free body's group is found.
  const Vec3& leadOf(int body) const {
    return surface_.bodies()[constraints_.freeBodies[groupOfBody_[body]][0]].centroid;
  }

  Vec3 pullOf(int body, Index quantity) const {
    const double size = sizes_(quantity, body);
    if (size == 0) return Vec3::Zero();
    Vec3 sum = Vec3::Zero();
    for (int c = 0; c < defects_.ofMesh; ++c) {
      const Vec3 change = changes_[c].block<3, 1>(3 * quantity, body) / size;
      sum += (sum.dot(change) < 0 ? -1 : 1) * change;
    }
    return sum / size;
  }

  Changes changesOf(const LayerSolver::Result& found, int cause) const {
    Flow flow{solution_.flow.discretization, solution_.flow.fluid,
              solution_.flow.fluid.viscosity *
                  found.densities.col(cause).reshaped(3, discretization_.nodeCount())};
    for (const Surface::BodyShape& body : surface_.bodies())
      flow.motions.push_back({body.centroid});
    const std::vector<BodyLoads> loads = layerLoads(flow);
    Changes changes = Changes::Zero(15, surface_.bodyCount());
    changes.row(12) = integrateProduct(discretization_, flow.density, straining_);
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      const int group = groupOfBody_[b];
      // The loads on a lone free body are given, apart from its weight.
      if (group < 0 || constraints_.freeBodies[group].size() > 1) {
        changes.col(b).head<6>() << loads[b].force, loads[b].torque;
      } else {
        changes.col(b).head<6>() = -defects_.volumes(b, cause) * conditions_.unitWeights[b];
      }
      if (group < 0) {
        changes.col(b).segment<3>(6) = ways_ * found.multipliers.col(cause).tail(ways_.cols());
        continue;
      }
      const Vec6 rates = found.multipliers.block<6, 1>(constraints_.firstOfFreeBody(group), cause);
      const RigidMotion motion{leadOf(b), rates.head<3>(), rates.tail<3>()};
      changes.col(b).segment<6>(6) << motion.at(surface_.bodies()[b].centroid),
          motion.angularVelocity;
    }
    return changes;
  }

  const Solution& solution_;
  const Discretization& discretization_;
  const Surface& surface_;
  const Defects& defects_;
  const BodyConditions& conditions_;
  const LayerSolver& solver_;
  const Constraints& constraints_;
  std::vector<int> groupOfBody_;
  Vectors straining_;
  Eigen::MatrixXd sizes_;
  Vectors ways_;                  // of the MeanFlow, if there is one
  std::vector<Changes> changes_;  // for each cause
};

}  // namespace

Eigen::MatrixXd missedVelocitiesOf(const Defects& defects, const Element& element,
                                   const Vectors& velocity) {
  const int causes = count(defects.causes);
  Eigen::MatrixXd integrals(element.nodeCount(), 3 * causes);
  for (Index c = 0; c < causes; ++c)
    integrals.middleCols<3>(3 * c) = element.sumCells(defects.causes[c]).transpose();
  const Eigen::MatrixXd spread = element.spread(integrals);
  Eigen::MatrixXd velocities(element.nodes().size(), causes);
  for (Index c = 0; c < causes; ++c)
    velocities.col(c) = spread.middleCols<3>(3 * c).transpose().reshaped();
  // A shape that is known to rounding is not worth a solve.
  const double rounding = 1e-13 * defects.cancellation * element.atNodes(velocity).norm();
  for (Index c = defects.ofMesh; c < causes; ++c) {
    if (velocities.col(c).norm() < rounding) velocities.col(c).setZero();
  }
  return velocities;
}

void writeBodyBars(const Changes& ofCauses, int ofMesh, const Eigen::VectorXd& sizes,
                   const Vec3& arm, int body, ErrorEstimate& estimate) {
  constexpr int kQuantities = 5;
  Eigen::Array<double, kQuantities, 1> all = Eigen::Array<double, kQuantities, 1>::Zero();
  Eigen::Array<double, kQuantities, 1> doubts = all;
  for (int c = 0; c < ofCauses.cols(); ++c) {
    Eigen::Matrix<double, 3, kQuantities> change(ofCauses.col(c).data());
    const Eigen::Array<double, kQuantities, 1> lengths = change.colwise().norm();
    all += lengths;
    if (c >= ofMesh) doubts += lengths;
    change.col(1) -= arm.cross(Vec3(change.col(0)));
    change.col(2) -= arm.cross(Vec3(change.col(3)));
    estimate.bars.col(body) += change.leftCols<4>().colwise().norm();
  }
  for (int q = 0; q < kQuantities; ++q) {
    if (all[q] == 0) continue;
    const double size = std::max(sizes[q], 1e-3 * all[q]);
    estimate.ofBody[body] = std::max(estimate.ofBody[body], all[q] / size);
    estimate.ofGeometry[body] = std::max(estimate.ofGeometry[body], doubts[q] / size);
  }
}

ErrorEstimate estimateErrorBars(const Solution& solution, const Defects& defects,
                                const BodyConditions& conditions, const LayerSolver& solver,
                                const Constraints& constraints, const SolveOptions& options,
                                const Progress& progress) {
  ErrorFlows flows(solution, defects, conditions, solver, constraints);
  const double solved = options.locateError ? 0.6 : 1;
  flows.solve(progress.part(0, solved));
  ErrorEstimate estimate = ErrorEstimate::none(solution.flow.surface());
  estimate.residual = defects.residual;
  estimate.roughness = defects.roughness;
  estimate.cancellation = defects.cancellation;
  flows.writeBars(estimate);
  addFootprintBars(solution.flow, defects, estimate);
  // A flow is nearly its own adjoint where one body drives it.
  const Element& element = solution.flow.discretization->element();
  const bool locate = options.locateError && estimate.ofBody.maxCoeff() > options.goal;
  const Vectors adjoint = element.onCells(locate ? flows.adjointDensity(progress.part(solved, 1))
                                                 : solution.flow.density);
  for (int cause = 0; cause < defects.ofMesh; ++cause)
    estimate.share += defects.workOf(element.cells(), adjoint, cause);
  if (estimate.share.sum() > 0)
    estimate.share *= (estimate.ofBody - estimate.ofGeometry).sum() / estimate.share.sum();
  addFilmBars(solution.flow, estimate);
  return estimate;
}

}  // namespace stokeslet
