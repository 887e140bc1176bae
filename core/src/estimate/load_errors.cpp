#include "estimate/load_errors.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"
#include "estimate/film_errors.h"
#include "estimate/footprint.h"
#include "estimate/reference_scales.h"
#include "linalg/gmres.h"
#include "post/loads.h"
#include "post/scene_results.h"

namespace stokeslet {
namespace {

// Changes in a body's quantities of interest, about its centroid, with one column for each residual
// term. A column holds five 3-vectors: force, torque, velocity, angular velocity, and one whose
// first entry is the work against the body's straining velocity.
using Changes = Eigen::Matrix<double, 15, Residuals::kSlots>;

// `sizes` holds the body's reference scales, and `arm` is the vector from its centroid to its
// centre.
void writeBodyErrors(const Changes& ofTerms, const Eigen::VectorXd& sizes, const Vec3& arm,
                     int body, ErrorEstimate& estimate) {
  constexpr int kQuantities = 5;
  Eigen::Array<double, kQuantities, 1> all = Eigen::Array<double, kQuantities, 1>::Zero();
  Eigen::Array<double, kQuantities, 1> uncertainties = all;
  for (int c = 0; c < ofTerms.cols(); ++c) {
    Eigen::Matrix<double, 3, kQuantities> change(ofTerms.col(c).data());
    const Eigen::Array<double, kQuantities, 1> lengths = change.colwise().norm();
    all += lengths;
    if (c >= Residuals::kSlotsOfMesh) uncertainties += lengths;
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

class ErrorEquation {
 public:
  ErrorEquation(const SceneFlow& flow, const std::vector<BodyLoads>& loads, ErrorEstimate& estimate)
      : flow_(flow),
        problem_(*flow.problem),
        scene_(flow.scene()),
        loads_(loads),
        estimate_(estimate),
        firstCell_(
            scene_.offsets([](SetUp& setUp) -> Index { return setUp.surface().cellCount(); })),
        velocities_(Eigen::MatrixXd::Zero(flow.densities.size(), Residuals::kSlots)),
        volumes_(Eigen::MatrixXd::Zero(scene_.bodyCount(), Residuals::kSlots)),
        straining_(scene_.mine().size()),
        tolerances_(scene_.mine().size(), kInfinity),
        measures_(scene_.bodyCount()),
        changes_(scene_.bodyCount(), Changes::Zero()) {}

  // The residuals of a scene whose one instance has the whole flow.
  const Residuals* wholeResiduals() const { return whole_ ? &*whole_ : nullptr; }

  void findResiduals(const Progress& progress) {
    scene_.forEachResidual(
        {&flow_},
        [&](int /*flow*/, int position, const Solution& own, Residuals residuals) {
          addResiduals(position, own, residuals);
          if (!scene_.sharesSetUps()) whole_ = std::move(residuals);
        },
        progress);
    scene_.share(measures_);
    scene_.ranks().sum(volumes_);
    tolerance_ = scene_.ranks()
                     .each(std::accumulate(tolerances_.begin(), tolerances_.end(), kInfinity,
                                           [](double a, double b) { return std::min(a, b); }))
                     .minCoeff();
    sizes_ = referenceScalesOf(measures_, problem_.fluid);
    // In a free frame, a fixed body's velocity relative to the fluid is also unknown.
    for (int b = 0; b < scene_.bodyCount() && problem_.freeFrame.size() > 0; ++b) {
      if (!measures_[b].isFree)
        sizes_(2, b) =
            (flow_.motions[b].at(centroidOf(b)) - flow_.common.flow.frameMotion.velocity).norm();
    }
  }

  void solve(const Progress& progress) {
    std::vector<int> slots;
    for (int slot = 0; slot < Residuals::kSlots && tolerance_ < kInfinity; ++slot) {
      if (distributedNorm(scene_.ranks(), velocities_.col(slot)) != 0) slots.push_back(slot);
    }
    if (slots.empty()) return;
    System::Forcing forcing = flow_.system->noForcing(count(slots));
    for (int j = 0; j < count(slots); ++j) {
      forcing.velocities.col(j) = velocities_.col(slots[j]);
      forcing.loads.col(j) =
          problem_.conditions.weightsOf(volumes_.col(slots[j])) / problem_.fluid.viscosity;
    }
    velocities_ = Eigen::MatrixXd();
    const System::Response response =
        flow_.system->solvePerturbations(forcing, tolerance_, progress);
    for (int j = 0; j < count(slots); ++j) addChanges(response, j, slots[j]);
  }

  void writeErrors(bool locates, const Progress& progress) {
    estimate_.sizes = sizes_.topRows<4>();
    for (int b = 0; b < scene_.bodyCount(); ++b) {
      if (!measures_[b].isChannel)
        writeBodyErrors(changes_[b], sizes_.col(b), flow_.motions[b].center - centroidOf(b), b,
                        estimate_);
    }
    if (whole_) return completeOnWholeSurface(locates, progress);
    // With a target accuracy, the tolerance of the sums between instances is loose enough to
    // contribute.
    const double slack = scene_.numerics().goal > 0 ? 3 * scene_.numerics().usedTolerance() : 0;
    estimate_.ofBody.array() += slack;
    estimate_.absoluteErrors +=
        slack * estimate_.absoluteErrors.cwiseSign().cwiseProduct(estimate_.sizes);
    for (Eigen::VectorXd* ofCells : {&estimate_.residual, &estimate_.share})
      scene_.ranks().sum(ofCells->data(), ofCells->size());
    normalizeShares();
  }

 private:
  const Vec3& centroidOf(int body) const { return measures_[body].motion.center; }

  void addResiduals(int position, const Solution& own, const Residuals& residuals) {
    const int instance = scene_.mine()[position];
    const int firstBody = scene_[instance].firstBody;
    const Element& element = own.flow.discretization->element();
    const double scale = problem_.placements[instance].scale;
    const Vectors straining = strainingOf(own);
    measureBodies(flow_, loads_, instance, own, straining, measures_);
    if (!straining.isZero(0)) straining_[position] = straining;
    const Eigen::MatrixXd atNodes = residuals.atNodes(element, own.velocity);
    for (int term = 0; term < atNodes.cols(); ++term) {
      const int slot = residuals.slotOf(term);
      velocities_.col(slot).segment(scene_.firstUnknowns()[position], atNodes.rows()) =
          atNodes.col(term);
      volumes_.col(slot).segment(firstBody, residuals.volumes.rows()) =
          std::pow(scale, 3) * residuals.volumes.col(term);
    }
    if (disturbsFluid(own.flow, own.velocity)) tolerances_[position] = residuals.tolerance;
    const Index cells = residuals.residual.size();
    estimate_.residual.segment(firstCell_[instance], cells) = residuals.residual;
    // A flow that one body drives is nearly its own adjoint.
    estimate_.share.segment(firstCell_[instance], cells) =
        scale * residuals.sharesOf(element, own.flow.density);
  }

  // The loads on a free body without attachments are prescribed, except for its weight.
  bool hasGivenLoads(int body) const {
    const int group = problem_.conditions.groupOfBody[body];
    return group >= 0 && problem_.conditions.freeBodies[group].size() == 1;
  }

  // Writes the loads of a density on one instance, about the centroids, with the work against the
  // straining velocity in place of the power.
  void findLoads(int position, const Eigen::Ref<const Eigen::VectorXd>& density,
                 std::vector<BodyLoads>& loads) const {
    const int instance = scene_.mine()[position];
    SetUp& setUp = *scene_[instance].setUp;
    const int first = scene_[instance].firstBody;
    const int bodies = setUp.surface().bodyCount();
    if (bodies == 1 && hasGivenLoads(first) && straining_[position].size() == 0) return;
    Flow flow{setUp.discretization(), setUp.fluid(),
              problem_.fluid.viscosity * density.reshaped(3, density.size() / 3)};
    flow.fluid.viscosity = problem_.fluid.viscosity;
    for (const Surface::BodyShape& body : setUp.surface().bodies())
      flow.motions.push_back({body.centroid});
    std::vector<BodyLoads> own = netLoads(flow);
    const Eigen::VectorXd work =
        straining_[position].size() > 0
            ? integrateProduct(*flow.discretization, flow.density, straining_[position])
            : Eigen::VectorXd::Zero(bodies);
    for (int b = 0; b < bodies; ++b) {
      own[b].power = work[b];
      loads[first + b] = placedLoads(own[b], problem_.placements[instance]);
    }
  }

  void addChanges(const System::Response& response, int column, int slot) {
    const BodyConditions& conditions = problem_.conditions;
    const std::vector<Index>& first = scene_.firstUnknowns();
    std::vector<BodyLoads> loads(scene_.bodyCount());
    parallelIfMany(count(scene_.mine()), [&](Index i) {
      findLoads(static_cast<int>(i),
                response.densities.col(column).segment(first[i], first[i + 1] - first[i]), loads);
    });
    scene_.share(loads);
    std::vector<RigidMotion> centers;
    for (int b = 0; b < scene_.bodyCount(); ++b) {
      centers.push_back({centroidOf(b)});
      if (!hasGivenLoads(b)) continue;
      loads[b].force = -volumes_(b, slot) * conditions.unitWeights[b].head<3>();
      loads[b].torque = -volumes_(b, slot) * conditions.unitWeights[b].tail<3>();
    }
    balanceContainerOf(scene_, centers, loads);
    for (int b = 0; b < scene_.bodyCount(); ++b) {
      const int group = conditions.groupOfBody[b];
      const RigidMotion motion =
          group < 0 ? RigidMotion{Vec3::Zero(), -response.frameVelocities.col(column)}
                    : conditions.groupMotion(group, response.motions.col(column));
      changes_[b].col(slot) << loads[b].force, loads[b].torque, motion.at(centroidOf(b)),
          motion.angularVelocity, loads[b].power, 0, 0;
    }
  }

  void normalizeShares() {
    if (estimate_.share.sum() > 0)
      estimate_.share *= (estimate_.ofBody - estimate_.ofGeometry).sum() / estimate_.share.sum();
  }

  // Only on a whole surface can bodies touch, or single elements be refined.
  void completeOnWholeSurface(bool locates, const Progress& progress) {
    const Flow own = flow_.own(0).flow;
    estimate_.roughness = whole_->roughness;
    estimate_.cancellation = whole_->cancellation;
    addFootprintErrors(own, *whole_, estimate_);
    if (locates && estimate_.ofBody.maxCoeff() > scene_.numerics().goal)
      estimate_.share = whole_->sharesOf(own.discretization->element(), adjointDensity(progress));
    normalizeShares();
    addFilmErrors(own, estimate_);
  }

  Vec3 adjointWeightOf(int body, Index quantity) const {
    const double size = sizes_(quantity, body);
    if (size == 0) return Vec3::Zero();
    Vec3 sum = Vec3::Zero();
    for (int slot = 0; slot < Residuals::kSlotsOfMesh; ++slot) {
      const Vec3 change = changes_[body].block<3, 1>(3 * quantity, slot) / size;
      sum += (sum.dot(change) < 0 ? -1 : 1) * change;
    }
    return sum / size;
  }

  // The adjoint density. Its work against a residual is that residual's contribution to the sum of
  // the squares of all relative errors.
  Vectors adjointDensity(const Progress& progress) const {
    const Surface& surface = scene_.surfaceOf(0);
    const BodyConditions& conditions = problem_.conditions;
    System::Forcing forcing = flow_.system->noForcing(1);
    std::vector<RigidMotion> motions(surface.bodyCount());
    for (int b = 0; b < surface.bodyCount(); ++b) {
      // A container's loads follow from those of the bodies in it.
      if (!surface.isContainerBody(b))
        motions[b] = {centroidOf(b), adjointWeightOf(b, 0), adjointWeightOf(b, 1)};
      const Vec3 force = -adjointWeightOf(b, 2);
      if (const Index group = conditions.groupOfBody[b]; group < 0) {
        forcing.frameForces += force;
      } else {
        forcing.loads.block<3, 1>(6 * group, 0) += force;
        forcing.loads.block<3, 1>(6 * group + 3, 0) +=
            (centroidOf(b) - conditions.leadOf(static_cast<int>(group))).cross(force) -
            adjointWeightOf(b, 3);
      }
    }
    Vectors velocity = -rigidVelocities(surface, problem_.motionsOn(0, motions));
    for (int b = 0; b < surface.bodyCount() && straining_[0].size() > 0; ++b) {
      const double weight = adjointWeightOf(b, 4).x();
      for (const int i : surface.bodies()[b].points)
        velocity.col(i) += weight * straining_[0].col(i);
    }
    forcing.velocities =
        scene_[0].setUp->discretization()->atNodes(problem_.fluid.viscosity * velocity).reshaped();
    return flow_.system->solvePerturbations(forcing, tolerance_, progress)
        .densities.reshaped(3, forcing.velocities.size() / 3);
  }

  const SceneFlow& flow_;
  const Problem& problem_;
  const Scene& scene_;
  const std::vector<BodyLoads>& loads_;
  ErrorEstimate& estimate_;
  std::vector<Index> firstCell_;
  Eigen::MatrixXd velocities_;  // the residuals at this MPI rank's nodes
  Eigen::MatrixXd volumes_;     // as in `Residuals::volumes`
  // For each of this MPI rank's instances: its straining velocity if it has any, and the tolerance
  // that it needs, which is infinite if it does not disturb the fluid.
  std::vector<Vectors> straining_;
  std::vector<double> tolerances_;
  double tolerance_ = kInfinity;
  std::vector<BodyMeasures> measures_;
  Eigen::MatrixXd sizes_;
  std::vector<Changes> changes_;
  std::optional<Residuals> whole_;
};

// A channel's loads are estimated with its flow rates, and an undisturbed flow is exact.
bool needsErrorEquation(const SceneFlow& flow) {
  if (flow.scene().sharesSetUps()) return true;
  const Solution own = flow.own(0);
  for (int b = 0; b < flow.scene().bodyCount(); ++b) {
    if (!own.flow.surface().isChannelBody(b)) return disturbsFluid(own.flow, own.velocity);
  }
  return false;
}

}  // namespace

void estimateErrors(const SceneFlow& flow, bool locates, Solution& solution,
                    const Progress& progress) {
  solution.error = noErrorOn(flow.scene());
  ErrorEquation equation(flow, solution.loads, solution.error);
  const bool solves = needsErrorEquation(flow);
  const double split = !solves ? 0 : flow.physics.empty() ? 1 : 0.7;
  if (solves) {
    equation.findResiduals(progress.part(0, 0.45 * split));
    try {
      equation.solve(progress.part(0.45 * split, 0.85 * split));
      equation.writeErrors(locates, progress.part(0.85 * split, split));
    } catch (const SolveError& error) {
      throw SolveError(
          message("The flow was solved, but its error could not be estimated: ", error.what(),
                  " To have the flow without an estimate, set EstimateError to 0."));
    }
  }
  for (const auto& physics : flow.physics)
    physics->addErrors(flow, equation.wholeResiduals(), solution, progress.part(split, 1));
}

ErrorEstimate noErrorOn(const Scene& scene) {
  const Eigen::VectorXd zeros = Eigen::VectorXd::Zero(
      scene.offsets([](SetUp& setUp) -> Index { return setUp.surface().cellCount(); }).back());
  return {zeros, zeros, Eigen::VectorXd::Zero(scene.bodyCount())};
}

}  // namespace stokeslet
