#include "stokeslet/base/error.h"
#include "stokeslet/crowd/crowd_defects.h"
#include "stokeslet/crowd/gathering.h"
#include "stokeslet/results/error_bars.h"
#include "stokeslet/results/yardsticks.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {
namespace {

constexpr int kCauses = CrowdDefects::kCauses;

// As ErrorFlows does for one surface: the defects drive flows, whose loads and motions are the
// errors.
class CrowdErrors {
 public:
  CrowdErrors(const CrowdFlow& flow, const SolveOptions& options)
      : flow_(flow),
        crowd_(*flow.crowd),
        options_(options),
        firstCell_(startsOfBodies(
            crowd_, [](const Mold& mold) -> Index { return mold.surface().cellCount(); })),
        missed_(Eigen::MatrixXd::Zero(flow.densities.size(), kCauses)),
        straining_(Eigen::VectorXd::Zero(flow.densities.size())),
        volumes_(Eigen::MatrixXd::Zero(crowd_.size(), kCauses)),
        measures_(crowd_.size()),
        tolerances_(crowd_.size(), kInfinity),
        changes_(crowd_.size(), ChangesOfBody::Zero()),
        estimate_(Eigen::VectorXd::Zero(firstCell_.back()),
                  Eigen::VectorXd::Zero(firstCell_.back()), Eigen::VectorXd::Zero(crowd_.size())) {}

  void findDefects(const Progress& progress) {
    CrowdDefects(flow_, options_.usedTolerance(), progress)
        .forEachBody(flow_, [&](int position, const Solution& own, const Defects& defects) {
          addDefects(position, own, defects);
        });
    shareEntries(crowd_, measures_);
    shareEntries(crowd_, tolerances_);
    crowd_.ranks().sum(volumes_.data(), volumes_.size());
  }

  void solve(const Progress& progress) {
    const double tolerance = *std::min_element(tolerances_.begin(), tolerances_.end());
    if (tolerance == kInfinity) return;
    // Powers of ten let the molds keep few stand-ins.
    const double enough = std::min(tolerance / 2, 0.005 / crowd_.inputs().cancellation());
    const double sums =
        std::max(options_.usedTolerance(), std::pow(10, std::floor(std::log10(enough))));
    CrowdSystem system(crowd_, flow_.placements, flow_.conditions, flow_.fluid, {}, sums,
                       progress.part(0, 0.2));
    for (int cause = 0; cause < kCauses; ++cause) {
      if (lengthOver(crowd_.ranks(), missed_.col(cause)) == 0) continue;
      Eigen::VectorXd incoming = Eigen::VectorXd::Zero(missed_.rows());
      const double done = 0.2 + 0.8 * cause / kCauses;
      const Eigen::VectorXd loads =
          flow_.conditions.weightsOf(volumes_.col(cause)) / flow_.fluid.viscosity;
      addChanges(system.solve({{}, missed_.col(cause), loads}, 0, tolerance, incoming,
                              progress.part(done, done + 0.8 / kCauses)),
                 cause);
    }
    shareEntries(crowd_, changes_);
  }

  ErrorEstimate finish(const std::vector<BodyLoads>& loads) {
    if (crowd_.container() >= 0) balanceContainer(loads[crowd_.container()]);
    Eigen::MatrixXd sizes = yardsticksOf(measures_, flow_.fluid);
    // Under a mean gradient, the motion of a held body against the mean flow is an unknown too.
    for (int b = 0; b < crowd_.size() && flow_.fluid.isDrivenByGradient(); ++b) {
      if (!measures_[b].isFree)
        sizes(2, b) = (measures_[b].motion.velocity - flow_.carrier.velocity).norm();
    }
    estimate_.sizes = sizes.topRows<4>();
    for (int b = 0; b < crowd_.size(); ++b) {
      writeBodyBars(changes_[b], CrowdDefects::kCausesOfMesh, sizes.col(b),
                    flow_.motions[b].center - centroidOf(b), b, estimate_);
    }
    // With a goal, the sums and the iteration are loose enough to count.
    const double slack = options_.goal > 0 ? 3 * options_.usedTolerance() : 0;
    estimate_.ofBody.array() += slack;
    estimate_.bars += slack * estimate_.bars.cwiseSign().cwiseProduct(estimate_.sizes);
    for (Eigen::VectorXd* ofCells : {&estimate_.residual, &estimate_.share})
      crowd_.ranks().sum(ofCells->data(), ofCells->size());
    if (estimate_.share.sum() > 0)
      estimate_.share *= (estimate_.ofBody - estimate_.ofGeometry).sum() / estimate_.share.sum();
    return std::move(estimate_);
  }

 private:
  using ChangesOfBody = Eigen::Matrix<double, 15, kCauses>;

  const Vec3& centroidOf(int body) const { return measures_[body].motion.center; }

  void addDefects(int position, const Solution& own, const Defects& defects) {
    const int body = crowd_.mine()[position];
    const Mold& mold = crowd_.moldOf(body);
    const Element& element = mold.discretization()->element();
    const Placement& at = flow_.placements[body];
    const double s = at.scale;
    const Vectors straining = strainingOf(own);
    const BodyMeasures m =
        measuresOf(own, straining, {flow_.conditions.groupOfBody[body] >= 0}, false)[0];
    measures_[body] = {
        m.isFree,         m.isContainer, flow_.motions[body].about(at(m.motion.center)),
        s * s * m.area,   s * m.length,  s * m.force,
        s * s * m.torque, s * m.gross,   s * m.work};
    const Index first = crowd_.firstUnknowns()[position];
    if (!straining.isZero(0))
      straining_.segment(first, mold.unknowns()) = element.weigh(straining).reshaped();
    const Eigen::MatrixXd missed = missedVelocitiesOf(defects, element, own.velocity);
    for (int cause = 0; cause < missed.cols(); ++cause) {
      const int column = CrowdDefects::placeOf(cause, defects);
      missed_.col(column).segment(first, mold.unknowns()) = missed.col(cause);
      volumes_(body, column) = s * s * s * defects.volumes(0, cause);
    }
    if (disturbsFluid(own.flow, own.velocity))
      tolerances_[body] = std::max(1e-3, defects.tolerance);
    const Index cells = defects.residual.size();
    estimate_.residual.segment(firstCell_[body], cells) = defects.residual;
    const Vectors onCells = element.onCells(own.flow.density);
    for (int cause = 0; cause < defects.ofMesh; ++cause)
      estimate_.share.segment(firstCell_[body], cells) +=
          s * defects.workOf(element.cells(), onCells, cause);
  }

  void addChanges(const CrowdSystem::Answer& answer, int cause) {
    const BodyConditions& conditions = flow_.conditions;
    for (int i = 0; i < count(crowd_.mine()); ++i) {
      const int body = crowd_.mine()[i];
      const Mold& mold = crowd_.moldOf(body);
      const Placement& at = flow_.placements[body];
      const Index first = crowd_.firstUnknowns()[i];
      const auto density = answer.densities.segment(first, mold.unknowns());
      const double factor = flow_.fluid.viscosity * at.scale;
      auto change = changes_[body].col(cause);
      change[12] = factor * density.dot(straining_.segment(first, mold.unknowns()));
      const int group = conditions.groupOfBody[body];
      // The loads on a lone free body are given, and a container's are those of the bodies in it.
      if ((group < 0 || conditions.freeBodies[group].size() > 1) && body != crowd_.container()) {
        const Vec6 own = -factor * mold.loadReadings().transpose().lazyProduct(density);
        change.head<6>() << at.turn * own.head<3>(), at.scale * at.turn * own.tail<3>();
      } else if (group >= 0) {
        change.head<6>() = -volumes_(body, cause) * conditions.unitWeights[body];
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
    const int outer = crowd_.container();
    measures_[outer].force = loads.force.norm();
    measures_[outer].torque =
        (loads.torque + (flow_.motions[outer].center - centroidOf(outer)).cross(loads.force))
            .norm();
    for (int b = 0; b < crowd_.size(); ++b) {
      if (b == outer) continue;
      changes_[outer].topRows<6>() -= changes_[b].topRows<6>();
      changes_[outer].middleRows<3>(3) -=
          crossMatrix(centroidOf(b) - centroidOf(outer)) * changes_[b].topRows<3>();
    }
  }

  const CrowdFlow& flow_;
  const Crowd& crowd_;
  const SolveOptions& options_;
  std::vector<Index> firstCell_;
  Eigen::MatrixXd missed_;
  Eigen::VectorXd straining_;  // weighed
  Eigen::MatrixXd volumes_;    // as in Defects
  std::vector<BodyMeasures> measures_;
  std::vector<double> tolerances_;  // infinite for a body that only drifts
  std::vector<ChangesOfBody> changes_;
  ErrorEstimate estimate_;
};

}  // namespace

ErrorEstimate estimateErrorBars(const CrowdFlow& flow, const std::vector<BodyLoads>& loads,
                                const SolveOptions& options, const Progress& progress) {
  CrowdErrors errors(flow, options);
  errors.findDefects(progress.part(0, 0.4));
  try {
    errors.solve(progress.part(0.4, 1));
  } catch (const SolveError& error) {
    throw SolveError(message("The flow was solved, but its error bars were not: ", error.what(),
                             " To have the flow without them, set EstimateError to 0."));
  }
  return errors.finish(loads);
}

}  // namespace stokeslet
