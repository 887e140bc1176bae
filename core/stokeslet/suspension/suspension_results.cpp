#include "stokeslet/base/parallel.h"
#include "stokeslet/estimate/thin_gaps.h"
#include "stokeslet/linalg/gmres.h"
#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/post/smooth_traction.h"
#include "stokeslet/suspension/gathering.h"
#include "stokeslet/suspension/suspension_solver.h"

namespace stokeslet {
namespace {

// Transforms each body's results from its own frame and assembles them into one `Solution`.
class SuspensionReport {
 public:
  SuspensionReport(const SuspensionFlow& flow, const SolveOptions& options, bool withFields)
      : flow_(flow),
        suspension_(*flow.suspension),
        options_(options),
        withFields_(withFields),
        firstPoint_(startsOfBodies(suspension_,
                                   [](const ReferenceBody& reference) -> Index {
                                     return reference.surface().mesh().pointCount();
                                   })),
        firstNode_(startsOfBodies(
            suspension_, [](const ReferenceBody& reference) { return reference.unknowns() / 3; })),
        dissipations_(suspension_.size()) {
    whole.flow = {nullptr, flow.fluid, {}, flow.motions, flow.frameMotion};
    whole.motions = flow.motions;
    whole.loads.resize(suspension_.size());
    whole.report = flow.report;
    if (flow.fluid.cell) {
      whole.meanVelocity = flow.frameMotion.velocity;
      whole.meanPressureGradient = flow.netForce() / flow.fluid.cell->volume();
    }
    for (int b = 0; b < suspension_.size(); ++b)
      whole.flow.creaseAngles.push_back(suspension_.referenceOf(b).combined().creaseAngles[0]);
    if (!withFields) return;
    whole.flow.density.setZero(3, firstNode_.back());
    whole.forceDensity = whole.velocity = Vectors::Zero(3, firstPoint_.back());
    if (options.traction) whole.traction = whole.velocity;
    if (options.traction && suspension_.referenceOf(0).discretization()->method() == Method::Flat)
      whole.normals = whole.velocity;
  }

  void addBodies() {
    // The error of a mean over many triangles and samples is far below the tolerance.
    const double tolerance = std::min(0.01, 10 * options_.usedTolerance());
    Eigen::VectorXd pressures;
    if (whole.traction.size() > 0) {
      const std::unique_ptr<InterBodyFmm> fmm =
          suspension_.fmmAt(flow_.placements, flow_.fluid, ReferenceBody::Places::Deep, tolerance);
      pressures.setZero(fmm->size());
      fmm->add(flow_.densities, pressures);
      pressures *= flow_.fluid.viscosity;
    }
    Index next = 0;
    for (const Suspension::Run& run : suspension_.runs()) {
      const Vectors deep =
          options_.traction ? run.reference->tractionSolver().interiorSamplePoints() : Vectors();
      const Index places = deep.cols();
      if (whole.normals.size() > 0) run.reference->smoothSurface();
      const auto add = [&](int i) {
        Eigen::VectorXd own = Eigen::VectorXd::Zero(places);
        const Placement& at = flow_.placements[suspension_.mine()[run.first + i]];
        for (Index k = 0; k < places && withFields_; ++k)
          own[k] = pressures[3 * (next + i * places + k)] +
                   at.scale * drivePressureAt(whole, at(deep.col(k)));
        addBody(run.first + i, own);
      };
      const auto strains = [&](int i) {
        const int body = suspension_.mine()[run.first + i];
        return suspension_[body].slip.size() > 0 || body == suspension_.container();
      };
      parallelFor(run.size, [&](Index i) {
        if (!strains(static_cast<int>(i))) add(static_cast<int>(i));
      });
      for (int i = 0; i < run.size; ++i) {
        if (strains(i)) add(i);
      }
      next += places * run.size;
    }
  }

  void share() {
    shareEntries(suspension_, whole.loads);
    shareEntries(suspension_, dissipations_);
    for (Vectors* field : {&whole.flow.density, &whole.forceDensity, &whole.velocity,
                           &whole.traction, &whole.normals}) {
      suspension_.ranks().sum(field->data(), field->size());
      if (!holdsSurface(options_)) field->resize(3, 0);
    }
    const int outer = suspension_.container();
    for (int b = 0; b < suspension_.size() && outer >= 0; ++b) {
      if (b == outer) continue;
      const BodyLoads& inner = whole.loads[b];
      const Vec3 arm = flow_.motions[b].center - flow_.motions[outer].center;
      whole.loads[outer].force -= inner.force;
      whole.loads[outer].torque -= inner.torque + arm.cross(inner.force);
    }
  }

  void requireSound() const {
    if (flow_.hasContactForces) return;
    Dissipation all;
    for (const Dissipation& own : dissipations_) {
      const Dissipation& stronger = own.strongest > all.strongest ? own : all;
      all = {all.net + own.net, all.gross + own.gross, stronger.strongest, stronger.place};
    }
    requireDissipation(all);
  }

  Solution whole;

 private:
  void addBody(int position, const Eigen::VectorXd& pressures) {
    const int body = suspension_.mine()[position];
    ReferenceBody& reference = suspension_.referenceOf(body);
    const Placement& at = flow_.placements[body];
    const double s = at.scale;
    Solution own = flow_.ownSolution(position);
    const Dissipation found = dissipationOf(own);
    dissipations_[body] = {s * found.net, s * found.gross, found.strongest / s, at(found.place)};
    // The interior flow of a body with slip contributes to its power.
    const bool corrects = options_.traction && (withFields_ || suspension_[body].slip.size() > 0 ||
                                                body == suspension_.container());
    if (withFields_ || corrects)
      own.forceDensity = reference.discretization()->atPoints(own.flow.density);
    own.traction = -own.forceDensity;
    if (corrects) reference.tractionSolver().correctWith(pressures, own);
    const BodyLoads& loads = own.loads[0];
    whole.loads[body] = {s * at.rotation * loads.force, s * s * at.rotation * loads.torque,
                         s * s * at.rotation * loads.stresslet * at.rotation.transpose(),
                         s * loads.power};
    if (!withFields_) return;
    if (whole.normals.size() > 0) {
      const double drive = s * drivePressureAt(whole, at(reference.surface().bodies()[0].centroid));
      smoothTraction(reference.smoothSurface(), own, [drive](int /*body*/) { return drive; });
    }
    const auto place = [&](Vectors& into, Index first, const Vectors& field, double factor) {
      if (into.size() > 0)
        into.middleCols(first, field.cols()) = Mat3(factor * at.rotation).lazyProduct(field);
    };
    place(whole.flow.density, firstNode_[body], own.flow.density, 1 / s);
    place(whole.forceDensity, firstPoint_[body], own.forceDensity, 1 / s);
    place(whole.velocity, firstPoint_[body], own.velocity, 1);
    place(whole.traction, firstPoint_[body], own.traction, 1 / s);
    place(whole.normals, firstPoint_[body], own.normals, 1);
  }

  const SuspensionFlow& flow_;
  const Suspension& suspension_;
  const SolveOptions& options_;
  bool withFields_;
  std::vector<Index> firstPoint_;
  std::vector<Index> firstNode_;
  std::vector<Dissipation> dissipations_;
};

bool movesWithTheMean(const SuspensionFlow& flow) {
  return flow.fluid.cell && !flow.fluid.isDrivenByGradient() &&
         !flow.frameMotion.velocity.isZero(0) && flow.conditions.freeBodies.empty() &&
         distributedNorm(flow.suspension->ranks(), flow.densities) == 0;
}

}  // namespace

Warnings thinGapsOf(const Suspension& suspension, const Placements& placements, const Fluid& fluid,
                    const SolveOptions& options) {
  Warnings warnings;
  // For curved elements with a target accuracy, the error estimate already accounts for the gaps.
  if (options.goal > 0 && suspension.referenceOf(0).surface().curved() != nullptr) return warnings;
  const std::vector<PlacedCollisionShape> hulls = suspension.hullsAt(placements);
  double reach = 0;
  for (const PlacedCollisionShape& hull : hulls)
    reach = std::max(reach, 2 * kThinGap * hull.edge());
  double least = kThinGap;
  std::string text;
  std::map<const CollisionShape*, Eigen::VectorXd> sizes;
  for (const Gap& gap : gapsWithin(reach, hulls, fluid, suspension.ranks())) {
    for (const auto& [body, point] :
         {std::pair(gap.body, gap.point), {gap.other, gap.otherPoint}}) {
      if (body == Gap::kWall) continue;
      Eigen::VectorXd& own = sizes[hulls[body].hull.get()];
      if (own.size() == 0) own = hulls[body].hull->surface->mesh().pointAreas().cwiseSqrt();
      const double fraction = gap.width / (hulls[body].placement.scale * own[point]);
      if (fraction >= least) continue;
      least = fraction;
      text = thinGapText(gap.place, fraction, body);
    }
  }
  if (!text.empty()) warnings.add(WarningKind::ThinGap, text);
  return warnings;
}

ErrorEstimate errorOfTrial(const SuspensionFlow& flow, SolveOptions options,
                           const Progress& progress) {
  options.traction = false;
  SuspensionReport report(flow, options, false);
  report.addBodies();
  report.share();
  return estimateLoadErrors(flow, report.whole.loads, options, progress);
}

Solution describeFlow(const SuspensionFlow& flow, const SolveOptions& options, bool withFields,
                      const Progress& progress) {
  SuspensionReport report(flow, options, withFields);
  report.addBodies();
  report.share();
  report.requireSound();
  Solution& solution = report.whole;
  solution.warnings = thinGapsOf(*flow.suspension, flow.placements, flow.fluid, options);
  solution.warnings.add(flow.suspension->warnings());
  if (movesWithTheMean(flow)) warnOfNoFlow(solution.warnings);
  if (options.estimateError)
    solution.error = estimateLoadErrors(flow, solution.loads, options, progress.part(0.2, 1));
  if (options.warnOfEstimate) solution.warnings.add(largeErrorWarning(solution.error));
  return std::move(solution);
}

}  // namespace stokeslet
