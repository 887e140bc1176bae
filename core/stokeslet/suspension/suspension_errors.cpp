#include "stokeslet/base/error.h"
#include "stokeslet/estimate/load_errors.h"
#include "stokeslet/estimate/reference_scales.h"
#include "stokeslet/linalg/gmres.h"
#include "stokeslet/suspension/gathering.h"
#include "stokeslet/suspension/suspension_residuals.h"

namespace stokeslet {
namespace {

constexpr int kTerms = SuspensionResiduals::kTerms;

// The a posteriori error estimate for a suspension. As in `ErrorFlows` for a single surface, the
// residuals drive flows whose loads and motions are the errors.
class SuspensionErrors {
 public:
  SuspensionErrors(const SuspensionFlow& flow, const SolveOptions& options)
      : flow_(flow),
        suspension_(*flow.suspension),
        options_(options),
        firstCell_(startsOfBodies(suspension_,
                                  [](const ReferenceBody& reference) -> Index {
                                    return reference.surface().cellCount();
                                  })),
        residualVelocities_(Eigen::MatrixXd::Zero(flow.densities.size(), kTerms)),
        straining_(Eigen::VectorXd::Zero(flow.densities.size())),
        volumes_(Eigen::MatrixXd::Zero(suspension_.size(), kTerms)),
        measures_(suspension_.size()),
        tolerances_(suspension_.size(), kInfinity),
        changes_(suspension_.size(), ChangesOfBody::Zero()),
        estimate_(Eigen::VectorXd::Zero(firstCell_.back()),
                  Eigen::VectorXd::Zero(firstCell_.back()),
                  Eigen::VectorXd::Zero(suspension_.size())) {}

  void findResiduals(const Progress& progress) {
    SuspensionResiduals(flow_, options_.usedTolerance(), progress)
        .forEachBody(flow_, [&](int position, const Solution& own, const Residuals& residuals) {
          addResiduals(position, own, residuals);
        });
    shareEntries(suspension_, measures_);
    shareEntries(suspension_, tolerances_);
    suspension_.ranks().sum(volumes_.data(), volumes_.size());
  }

  void solve(const Progress& progress) {
    const double tolerance = *std::min_element(tolerances_.begin(), tolerances_.end());
    if (tolerance == kInfinity) return;
    // Rounding the tolerance to a power of ten lets the reference bodies cache few proxy trees.
    const double enough = std::min(tolerance / 2, 0.005 / suspension_.inputs().cancellation());
    const double sums =
        std::max(options_.usedTolerance(), std::pow(10, std::floor(std::log10(enough))));
    SuspensionSystem system(suspension_, flow_.placements, flow_.conditions, flow_.fluid, {}, sums,
                            progress.part(0, 0.2));
    for (int term = 0; term < kTerms; ++term) {
      if (distributedNorm(suspension_.ranks(), residualVelocities_.col(term)) == 0) continue;
      Eigen::VectorXd incoming = Eigen::VectorXd::Zero(residualVelocities_.rows());
      const double done = 0.2 + 0.8 * term / kTerms;
      const Eigen::VectorXd loads =
          flow_.conditions.weightsOf(volumes_.col(term)) / flow_.fluid.viscosity;
      addChanges(system.solve({{}, residualVelocities_.col(term), loads}, 0, tolerance, incoming,
                              progress.part(done, done + 0.8 / kTerms)),
                 term);
    }
    shareEntries(suspension_, changes_);
  }

  ErrorEstimate finish(const std::vector<BodyLoads>& loads) {
    if (suspension_.container() >= 0) balanceContainer(loads[suspension_.container()]);
    Eigen::MatrixXd sizes = referenceScalesOf(measures_, flow_.fluid);
    // Under a given mean gradient, a fixed body's velocity relative to the mean flow is also
    // unknown.
    for (int b = 0; b < suspension_.size() && flow_.fluid.isDrivenByGradient(); ++b) {
      if (!measures_[b].isFree)
        sizes(2, b) = (measures_[b].motion.velocity - flow_.frameMotion.velocity).norm();
    }
    estimate_.sizes = sizes.topRows<4>();
    for (int b = 0; b < suspension_.size(); ++b) {
      writeBodyErrors(changes_[b], SuspensionResiduals::kTermsOfMesh, sizes.col(b),
                      flow_.motions[b].center - centroidOf(b), b, estimate_);
    }
    // With a target accuracy, the summation and iteration tolerances are loose enough to
    // contribute.
    const double slack = options_.goal > 0 ? 3 * options_.usedTolerance() : 0;
    estimate_.ofBody.array() += slack;
    estimate_.absoluteErrors +=
        slack * estimate_.absoluteErrors.cwiseSign().cwiseProduct(estimate_.sizes);
    for (Eigen::VectorXd* ofCells : {&estimate_.residual, &estimate_.share})
      suspension_.ranks().sum(ofCells->data(), ofCells->size());
    if (estimate_.share.sum() > 0)
      estimate_.share *= (estimate_.ofBody - estimate_.ofGeometry).sum() / estimate_.share.sum();
    return std::move(estimate_);
  }

 private:
  using ChangesOfBody = Eigen::Matrix<double, 15, kTerms>;

  const Vec3& centroidOf(int body) const { return measures_[body].motion.center; }

  void addResiduals(int position, const Solution& own, const Residuals& residuals) {
    const int body = suspension_.mine()[position];
    const ReferenceBody& reference = suspension_.referenceOf(body);
    const Element& element = reference.discretization()->element();
    const Placement& at = flow_.placements[body];
    const double s = at.scale;
    const Vectors straining = strainingOf(own);
    const BodyMeasures m =
        measuresOf(own, straining, {flow_.conditions.groupOfBody[body] >= 0}, false)[0];
    measures_[body] = {
        m.isFree,         m.isContainer, flow_.motions[body].about(at(m.motion.center)),
        s * s * m.area,   s * m.length,  s * m.force,
        s * s * m.torque, s * m.gross,   s * m.work};
    const Index first = suspension_.firstUnknowns()[position];
    if (!straining.isZero(0))
      straining_.segment(first, reference.unknowns()) = element.weigh(straining).reshaped();
    const Eigen::MatrixXd missed = residualVelocitiesOf(residuals, element, own.velocity);
    for (int term = 0; term < missed.cols(); ++term) {
      const int column = SuspensionResiduals::placeOf(term, residuals);
      residualVelocities_.col(column).segment(first, reference.unknowns()) = missed.col(term);
      volumes_(body, column) = s * s * s * residuals.volumes(0, term);
    }
    if (disturbsFluid(own.flow, own.velocity))
      tolerances_[body] = std::max(1e-3, residuals.tolerance);
    const Index cells = residuals.residual.size();
    estimate_.residual.segment(firstCell_[body], cells) = residuals.residual;
    const Vectors onCells = element.onCells(own.flow.density);
    for (int term = 0; term < residuals.ofMesh; ++term)
      estimate_.share.segment(firstCell_[body], cells) +=
          s * residuals.workOf(element.cells(), onCells, term);
  }

  void addChanges(const SuspensionSystem::Answer& answer, int term) {
    const BodyConditions& conditions = flow_.conditions;
    for (int i = 0; i < count(suspension_.mine()); ++i) {
      const int body = suspension_.mine()[i];
      const ReferenceBody& reference = suspension_.referenceOf(body);
      const Placement& at = flow_.placements[body];
      const Index first = suspension_.firstUnknowns()[i];
      const auto density = answer.densities.segment(first, reference.unknowns());
      const double factor = flow_.fluid.viscosity * at.scale;
      auto change = changes_[body].col(term);
      change[12] = factor * density.dot(straining_.segment(first, reference.unknowns()));
      const int group = conditions.groupOfBody[body];
      // A free body outside any larger group has prescribed loads, and a container's loads follow
      // from those of the bodies inside it.
      if ((group < 0 || conditions.freeBodies[group].size() > 1) &&
          body != suspension_.container()) {
        const Vec6 own = -factor * reference.loadReadings().transpose().lazyProduct(density);
        change.head<6>() << at.rotation * own.head<3>(), at.scale * at.rotation * own.tail<3>();
      } else if (group >= 0) {
        change.head<6>() = -volumes_(body, term) * conditions.unitWeights[body];
      }
      if (group < 0) {
        change.segment<3>(6) = -answer.meanVelocity;
        continue;
      }
      const Vec6 rates = answer.motions.segment<6>(Index{6} * group);
      const RigidMotion motion{conditions.leadOf(group), rates.head<3>(), rates.tail<3>()};
      change.segment<6>(6) << motion.at(centroidOf(body)), motion.angularVelocity;
    }
  }

  void balanceContainer(const BodyLoads& loads) {
    const int outer = suspension_.container();
    measures_[outer].force = loads.force.norm();
    measures_[outer].torque =
        (loads.torque + (flow_.motions[outer].center - centroidOf(outer)).cross(loads.force))
            .norm();
    for (int b = 0; b < suspension_.size(); ++b) {
      if (b == outer) continue;
      changes_[outer].topRows<6>() -= changes_[b].topRows<6>();
      changes_[outer].middleRows<3>(3) -=
          crossMatrix(centroidOf(b) - centroidOf(outer)) * changes_[b].topRows<3>();
    }
  }

  const SuspensionFlow& flow_;
  const Suspension& suspension_;
  const SolveOptions& options_;
  std::vector<Index> firstCell_;
  Eigen::MatrixXd residualVelocities_;
  Eigen::VectorXd straining_;  // weighted by `Element::weigh`
  Eigen::MatrixXd volumes_;    // as in `Residuals::volumes`
  std::vector<BodyMeasures> measures_;
  std::vector<double> tolerances_;  // infinite for a body that does not disturb the fluid
  std::vector<ChangesOfBody> changes_;
  ErrorEstimate estimate_;
};

}  // namespace

ErrorEstimate estimateLoadErrors(const SuspensionFlow& flow, const std::vector<BodyLoads>& loads,
                                 const SolveOptions& options, const Progress& progress) {
  SuspensionErrors errors(flow, options);
  errors.findResiduals(progress.part(0, 0.4));
  try {
    errors.solve(progress.part(0.4, 1));
  } catch (const SolveError& error) {
    throw SolveError(
        message("The flow was solved, but its error could not be estimated: ", error.what(),
                " To have the flow without an estimate, set EstimateError to 0."));
  }
  return errors.finish(loads);
}

}  // namespace stokeslet
