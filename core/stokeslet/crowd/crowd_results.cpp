#include "stokeslet/base/parallel.h"
#include "stokeslet/crowd/crowd_solver.h"
#include "stokeslet/crowd/gathering.h"
#include "stokeslet/problem/cell_conditions.h"
#include "stokeslet/results/even_traction.h"
#include "stokeslet/results/thin_gaps.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {
namespace {

// Carries each body's results from its own frame to the whole.
class CrowdReport {
 public:
  CrowdReport(const CrowdFlow& flow, const SolveOptions& options, bool withFields)
      : flow_(flow),
        crowd_(*flow.crowd),
        options_(options),
        withFields_(withFields),
        firstPoint_(startsOfBodies(
            crowd_, [](const Mold& mold) -> Index { return mold.surface().mesh().pointCount(); })),
        firstNode_(startsOfBodies(crowd_, [](const Mold& mold) { return mold.unknowns() / 3; })),
        dissipations_(crowd_.size()) {
    whole.flow = {nullptr, flow.fluid, {}, flow.motions, flow.carrier};
    whole.motions = flow.motions;
    whole.loads.resize(crowd_.size());
    whole.report = flow.report;
    if (flow.fluid.cell) {
      whole.meanVelocity = flow.carrier.velocity;
      whole.meanPressureGradient = flow.netForce() / flow.fluid.cell->volume();
    }
    for (int b = 0; b < crowd_.size(); ++b)
      whole.flow.creaseAngles.push_back(crowd_.moldOf(b).combined().creaseAngles[0]);
    if (!withFields) return;
    whole.flow.density.setZero(3, firstNode_.back());
    whole.forceDensity = whole.velocity = Vectors::Zero(3, firstPoint_.back());
    if (options.traction) whole.traction = whole.velocity;
    if (options.traction && crowd_.moldOf(0).discretization()->method() == Method::Flat)
      whole.normals = whole.velocity;
  }

  void addBodies() {
    // A mean over many triangles and samples errs far less than a tolerance allows for.
    const double tolerance = std::min(0.01, 10 * options_.usedTolerance());
    Eigen::VectorXd pressures;
    if (whole.traction.size() > 0) {
      const std::unique_ptr<Interaction> interaction =
          crowd_.interactionAt(flow_.placements, flow_.fluid, Mold::Places::Deep, tolerance);
      pressures.setZero(interaction->size());
      interaction->add(flow_.densities, pressures);
      pressures *= flow_.fluid.viscosity;
    }
    Index next = 0;
    for (const Crowd::Run& run : crowd_.runs()) {
      const Vectors deep = options_.traction ? run.mold->tractionSolver().deepPlaces() : Vectors();
      const Index places = deep.cols();
      if (whole.normals.size() > 0) run.mold->smoothSurface();
      const auto add = [&](int i) {
        Eigen::VectorXd own = Eigen::VectorXd::Zero(places);
        const Placement& at = flow_.placements[crowd_.mine()[run.first + i]];
        for (Index k = 0; k < places && withFields_; ++k)
          own[k] = pressures[3 * (next + i * places + k)] +
                   at.scale * drivePressureAt(whole, at(deep.col(k)));
        addBody(run.first + i, own);
      };
      const auto strains = [&](int i) {
        const int body = crowd_.mine()[run.first + i];
        return crowd_[body].slip.size() > 0 || body == crowd_.container();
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
    shareEntries(crowd_, whole.loads);
    shareEntries(crowd_, dissipations_);
    for (Vectors* field : {&whole.flow.density, &whole.forceDensity, &whole.velocity,
                           &whole.traction, &whole.normals}) {
      crowd_.ranks().sum(field->data(), field->size());
      if (!holdsSurface(options_)) field->resize(3, 0);
    }
    const int outer = crowd_.container();
    for (int b = 0; b < crowd_.size() && outer >= 0; ++b) {
      if (b == outer) continue;
      const BodyLoads& inner = whole.loads[b];
      const Vec3 arm = flow_.motions[b].center - flow_.motions[outer].center;
      whole.loads[outer].force -= inner.force;
      whole.loads[outer].torque -= inner.torque + arm.cross(inner.force);
    }
  }

  void requireSound() const {
    if (flow_.isHeld) return;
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
    const int body = crowd_.mine()[position];
    Mold& mold = crowd_.moldOf(body);
    const Placement& at = flow_.placements[body];
    const double s = at.scale;
    Solution own = flow_.ownSolution(position);
    const Dissipation found = dissipationOf(own);
    dissipations_[body] = {s * found.net, s * found.gross, found.strongest / s, at(found.place)};
    // The flow in a body that slips has a share in its power.
    const bool corrects = options_.traction && (withFields_ || crowd_[body].slip.size() > 0 ||
                                                body == crowd_.container());
    if (withFields_ || corrects)
      own.forceDensity = mold.discretization()->atPoints(own.flow.density);
    own.traction = -own.forceDensity;
    if (corrects) mold.tractionSolver().correctWith(pressures, own);
    const BodyLoads& loads = own.loads[0];
    whole.loads[body] = {s * at.turn * loads.force, s * s * at.turn * loads.torque,
                         s * s * at.turn * loads.stresslet * at.turn.transpose(), s * loads.power};
    if (!withFields_) return;
    if (whole.normals.size() > 0) {
      const double drive = s * drivePressureAt(whole, at(mold.surface().bodies()[0].centroid));
      evenOutTraction(mold.smoothSurface(), own, [drive](int /*body*/) { return drive; });
    }
    const auto place = [&](Vectors& into, Index first, const Vectors& field, double factor) {
      if (into.size() > 0)
        into.middleCols(first, field.cols()) = Mat3(factor * at.turn).lazyProduct(field);
    };
    place(whole.flow.density, firstNode_[body], own.flow.density, 1 / s);
    place(whole.forceDensity, firstPoint_[body], own.forceDensity, 1 / s);
    place(whole.velocity, firstPoint_[body], own.velocity, 1);
    place(whole.traction, firstPoint_[body], own.traction, 1 / s);
    place(whole.normals, firstPoint_[body], own.normals, 1);
  }

  const CrowdFlow& flow_;
  const Crowd& crowd_;
  const SolveOptions& options_;
  bool withFields_;
  std::vector<Index> firstPoint_;
  std::vector<Index> firstNode_;
  std::vector<Dissipation> dissipations_;
};

bool movesWithTheMean(const CrowdFlow& flow) {
  return flow.fluid.cell && !flow.fluid.isDrivenByGradient() && !flow.carrier.velocity.isZero(0) &&
         flow.conditions.freeBodies.empty() && lengthOver(flow.crowd->ranks(), flow.densities) == 0;
}

}  // namespace

Warnings thinGapsOf(const Crowd& crowd, const Placements& placements, const Fluid& fluid,
                    const SolveOptions& options) {
  Warnings warnings;
  // The error bars of curved cells that have a goal see their gaps.
  if (options.goal > 0 && crowd.moldOf(0).surface().curved() != nullptr) return warnings;
  const std::vector<PlacedHull> hulls = crowd.hullsAt(placements);
  double reach = 0;
  for (const PlacedHull& hull : hulls) reach = std::max(reach, 2 * kThinGap * hull.edge());
  double least = kThinGap;
  std::string text;
  std::map<const Hull*, Eigen::VectorXd> sizes;
  for (const Gap& gap : gapsWithin(reach, hulls, fluid, crowd.ranks())) {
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

ErrorEstimate errorOfTrial(const CrowdFlow& flow, SolveOptions options, const Progress& progress) {
  options.traction = false;
  CrowdReport report(flow, options, false);
  report.addBodies();
  report.share();
  return estimateErrorBars(flow, report.whole.loads, options, progress);
}

Solution describeFlow(const CrowdFlow& flow, const SolveOptions& options, bool withFields,
                      const Progress& progress) {
  CrowdReport report(flow, options, withFields);
  report.addBodies();
  report.share();
  report.requireSound();
  Solution& solution = report.whole;
  solution.warnings = thinGapsOf(*flow.crowd, flow.placements, flow.fluid, options);
  solution.warnings.add(flow.crowd->warnings());
  if (movesWithTheMean(flow)) warnOfNoFlow(solution.warnings);
  if (options.estimateError)
    solution.error = estimateErrorBars(flow, solution.loads, options, progress.part(0.2, 1));
  if (options.warnOfEstimate) solution.warnings.add(largeErrorWarning(solution.error));
  return std::move(solution);
}

}  // namespace stokeslet
