#include "stokeslet/estimate/load_errors.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/estimate/film_errors.h"
#include "stokeslet/estimate/footprint.h"
#include "stokeslet/estimate/reference_scales.h"
#include "stokeslet/post/loads.h"
#include "stokeslet/system/mean_flow.h"

namespace stokeslet {
namespace {

class ErrorFlows {
 public:
  ErrorFlows(const Solution& solution, const Residuals& residuals, const BodyConditions& conditions,
             const LayerSolver& solver, const Constraints& constraints)
      : solution_(solution),
        discretization_(*solution.flow.discretization),
        surface_(discretization_.surface()),
        residuals_(residuals),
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
    sizes_ = referenceScalesOf(solution, straining_, isFree);
    // Under a mean pressure gradient, a fixed body's velocity relative to the mean flow is also
    // unknown.
    if (constraints.size() == constraints.firstOfOthers()) return;
    directions_ = MeanFlow(surface_).directions();
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      if (isFree[b]) continue;
      const Vec3 own = solution.flow.motions[b].at(surface_.bodies()[b].centroid);
      sizes_(2, b) = (own - solution.meanVelocity).norm();
    }
  }

  void solve(const Progress& progress) {
    const int terms = count(residuals_.terms);
    const Eigen::MatrixXd velocities =
        residualVelocitiesOf(residuals_, discretization_.element(), solution_.velocity);
    Eigen::MatrixXd loads = Eigen::MatrixXd::Zero(constraints_.size(), terms);
    for (int c = 0; c < terms && !conditions_.freeBodies.empty(); ++c) {
      const Eigen::VectorXd weights = conditions_.weightsOf(residuals_.volumes.col(c));
      loads.col(c).segment(constraints_.firstOfFreeBody(0), weights.size()) =
          weights / solution_.flow.fluid.viscosity;
    }
    const LayerSolver::Result found =
        solver_.solveRoughly(constraints_, velocities, loads, residuals_.tolerance, progress);
    for (int c = 0; c < terms; ++c) changes_.push_back(changesOf(found, c));
  }

  void writeErrors(ErrorEstimate& estimate) const {
    estimate.sizes = sizes_.topRows<4>();
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      if (surface_.isChannelBody(b)) continue;
      const Vec3 arm = solution_.flow.motions[b].center - surface_.bodies()[b].centroid;
      Changes own(15, count(changes_));
      for (int c = 0; c < count(changes_); ++c) own.col(c) = changes_[c].col(b);
      writeBodyErrors(own, residuals_.ofMesh, sizes_.col(b), arm, b, estimate);
    }
  }

  // The adjoint density. Its work against a residual is that residual's contribution to the sum of
  // the squares of all relative errors.
  Vectors adjointDensity(const Progress& progress) const {
    const Vectors& points = surface_.mesh().points;
    Vectors velocity = Vectors::Zero(3, points.cols());
    Eigen::VectorXd loads = Eigen::VectorXd::Zero(constraints_.size());
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      const Vec3& centroid = surface_.bodies()[b].centroid;
      // A container's loads follow from those of the bodies in it.
      const RigidMotion motion =
          surface_.isContainerBody(b)
              ? RigidMotion{}
              : RigidMotion{centroid, adjointWeightOf(b, 0), adjointWeightOf(b, 1)};
      const double strain = adjointWeightOf(b, 4).x();
      for (const int i : surface_.bodies()[b].points)
        velocity.col(i) = strain * straining_.col(i) - motion.at(points.col(i));
      if (groupOfBody_[b] < 0) {
        loads.tail(directions_.cols()) -= directions_.transpose() * adjointWeightOf(b, 2);
        continue;
      }
      auto load = loads.segment<6>(constraints_.firstOfFreeBody(groupOfBody_[b]));
      load.head<3>() -= adjointWeightOf(b, 2);
      load.tail<3>() -= adjointWeightOf(b, 3) + (centroid - leadOf(b)).cross(adjointWeightOf(b, 2));
    }
    velocity *= solution_.flow.fluid.viscosity;
    return solver_
        .solveRoughly(constraints_, discretization_.atNodes(velocity).reshaped(), loads,
                      residuals_.tolerance, progress)
        .densities.reshaped(3, discretization_.nodeCount());
  }

 private:
  // The reference point for the motion of a free body's group.
  const Vec3& leadOf(int body) const {
    return surface_.bodies()[constraints_.freeBodies[groupOfBody_[body]][0]].centroid;
  }

  Vec3 adjointWeightOf(int body, Index quantity) const {
    const double size = sizes_(quantity, body);
    if (size == 0) return Vec3::Zero();
    Vec3 sum = Vec3::Zero();
    for (int c = 0; c < residuals_.ofMesh; ++c) {
      const Vec3 change = changes_[c].block<3, 1>(3 * quantity, body) / size;
      sum += (sum.dot(change) < 0 ? -1 : 1) * change;
    }
    return sum / size;
  }

  Changes changesOf(const LayerSolver::Result& found, int term) const {
    Flow flow{solution_.flow.discretization, solution_.flow.fluid,
              solution_.flow.fluid.viscosity *
                  found.densities.col(term).reshaped(3, discretization_.nodeCount())};
    for (const Surface::BodyShape& body : surface_.bodies())
      flow.motions.push_back({body.centroid});
    const std::vector<BodyLoads> loads = layerLoads(flow);
    Changes changes = Changes::Zero(15, surface_.bodyCount());
    changes.row(12) = integrateProduct(discretization_, flow.density, straining_);
    for (int b = 0; b < surface_.bodyCount(); ++b) {
      const int group = groupOfBody_[b];
      // The loads on a free body without attachments are prescribed, except for its weight.
      if (group < 0 || constraints_.freeBodies[group].size() > 1) {
        changes.col(b).head<6>() << loads[b].force, loads[b].torque;
      } else {
        changes.col(b).head<6>() = -residuals_.volumes(b, term) * conditions_.unitWeights[b];
      }
      if (group < 0) {
        changes.col(b).segment<3>(6) =
            directions_ * found.multipliers.col(term).tail(directions_.cols());
        continue;
      }
      const Vec6 rates = found.multipliers.block<6, 1>(constraints_.firstOfFreeBody(group), term);
      const RigidMotion motion{leadOf(b), rates.head<3>(), rates.tail<3>()};
      changes.col(b).segment<6>(6) << motion.at(surface_.bodies()[b].centroid),
          motion.angularVelocity;
    }
    return changes;
  }

  const Solution& solution_;
  const Discretization& discretization_;
  const Surface& surface_;
  const Residuals& residuals_;
  const BodyConditions& conditions_;
  const LayerSolver& solver_;
  const Constraints& constraints_;
  std::vector<int> groupOfBody_;
  Vectors straining_;
  Eigen::MatrixXd sizes_;
  Vectors directions_;            // the directions of the `MeanFlow`, if there is one
  std::vector<Changes> changes_;  // for each residual term
};

}  // namespace

Eigen::MatrixXd residualVelocitiesOf(const Residuals& residuals, const Element& element,
                                     const Vectors& velocity) {
  const int terms = count(residuals.terms);
  Eigen::MatrixXd integrals(element.nodeCount(), 3 * terms);
  for (Index c = 0; c < terms; ++c)
    integrals.middleCols<3>(3 * c) = element.sumCells(residuals.terms[c]).transpose();
  const Eigen::MatrixXd spread = element.spread(integrals);
  Eigen::MatrixXd velocities(element.nodes().size(), terms);
  for (Index c = 0; c < terms; ++c)
    velocities.col(c) = spread.middleCols<3>(3 * c).transpose().reshaped();
  // Geometric uncertainty at the level of rounding error is not worth a solve.
  const double rounding = 1e-13 * residuals.cancellation * element.atNodes(velocity).norm();
  for (Index c = residuals.ofMesh; c < terms; ++c) {
    if (velocities.col(c).norm() < rounding) velocities.col(c).setZero();
  }
  return velocities;
}

void writeBodyErrors(const Changes& ofTerms, int ofMesh, const Eigen::VectorXd& sizes,
                     const Vec3& arm, int body, ErrorEstimate& estimate) {
  constexpr int kQuantities = 5;
  Eigen::Array<double, kQuantities, 1> all = Eigen::Array<double, kQuantities, 1>::Zero();
  Eigen::Array<double, kQuantities, 1> uncertainties = all;
  for (int c = 0; c < ofTerms.cols(); ++c) {
    Eigen::Matrix<double, 3, kQuantities> change(ofTerms.col(c).data());
    const Eigen::Array<double, kQuantities, 1> lengths = change.colwise().norm();
    all += lengths;
    if (c >= ofMesh) uncertainties += lengths;
    change.col(1) -= arm.cross(Vec3(change.col(0)));
    change.col(2) -= arm.cross(Vec3(change.col(3)));
    estimate.absoluteErrors.col(body) += change.leftCols<4>().colwise().norm();
  }
  for (int q = 0; q < kQuantities; ++q) {
    if (all[q] == 0) continue;
    const double size = std::max(sizes[q], 1e-3 * all[q]);
    estimate.ofBody[body] = std::max(estimate.ofBody[body], all[q] / size);
    estimate.ofGeometry[body] = std::max(estimate.ofGeometry[body], uncertainties[q] / size);
  }
}

ErrorEstimate estimateLoadErrors(const Solution& solution, const Residuals& residuals,
                                 const BodyConditions& conditions, const LayerSolver& solver,
                                 const Constraints& constraints, const SolveOptions& options,
                                 const Progress& progress) {
  ErrorFlows flows(solution, residuals, conditions, solver, constraints);
  const double solved = options.locateError ? 0.6 : 1;
  flows.solve(progress.part(0, solved));
  ErrorEstimate estimate = ErrorEstimate::none(solution.flow.surface());
  estimate.residual = residuals.residual;
  estimate.roughness = residuals.roughness;
  estimate.cancellation = residuals.cancellation;
  flows.writeErrors(estimate);
  addFootprintErrors(solution.flow, residuals, estimate);
  // A flow that one body drives is nearly its own adjoint.
  const Element& element = solution.flow.discretization->element();
  const bool locate = options.locateError && estimate.ofBody.maxCoeff() > options.goal;
  const Vectors adjoint = element.onCells(locate ? flows.adjointDensity(progress.part(solved, 1))
                                                 : solution.flow.density);
  for (int term = 0; term < residuals.ofMesh; ++term)
    estimate.share += residuals.workOf(element.cells(), adjoint, term);
  if (estimate.share.sum() > 0)
    estimate.share *= (estimate.ofBody - estimate.ofGeometry).sum() / estimate.share.sum();
  addFilmErrors(solution.flow, estimate);
  return estimate;
}

}  // namespace stokeslet
