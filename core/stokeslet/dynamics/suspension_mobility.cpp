#include <algorithm>

#include "stokeslet/dynamics/mobility_solver.h"
#include "stokeslet/suspension/suspension_solver.h"

namespace stokeslet {
namespace {

class SuspensionMobility : public MobilitySolver {
 public:
  SuspensionMobility(const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
                     SolveOptions options)
      : MobilitySolver(std::make_shared<Kinematics>(suspension, options)),
        suspension_(suspension),
        fluid_(fluid),
        options_(std::move(options)),
        solver_(suspension, fluid) {
    options_.warnOfEstimate = false;  // the warning is given once, for the worst frame
  }

  std::vector<PlacedCollisionShape> hullsAt(const Instant& at) override {
    return suspension_->hullsAt(placementsAt(at));
  }

  BodyConditions conditionsAt(const Instant& at) override {
    return {suspension_->bodyGeometriesAt(placementsAt(at)), kinematics()->bodiesAt(at.poses)};
  }

  Warnings thinGapsAt(const Instant& at) override {
    return thinGapsOf(*suspension_, placementsAt(at), fluid_, options_);
  }

  Answer solve(const Question& question, const Progress& progress) override {
    ++solves_;
    BodyConditions conditions = conditionsAt(question.at);
    addLoadsOf(question.pushes, conditions);
    SuspensionFlow flow =
        solver_.solve(placementsAt(question.at), std::move(conditions), question.limits,
                      std::max(question.tolerance, options_.usedTolerance()), progress);
    Answer answer{{}, flow.contactForces};
    flow.hasContactForces = !question.pushes.empty() || !flow.contactForces.isZero(0);
    if (question.detail == Detail::Motions) {
      answer.solution.motions = flow.motions;
    } else if (question.detail == Detail::Estimate) {
      answer.solution.motions = flow.motions;
      if (fluid_.cell) answer.solution.meanVelocity = flow.frameMotion.velocity;
      answer.solution.error = errorOfTrial(flow, options_, progress);
    } else {
      answer.solution = describeFlow(flow, options_, question.detail == Detail::Fields, progress);
    }
    return answer;
  }

  int solves() const override { return solves_; }
  int assemblies() override { return 1; }

 private:
  Placements placementsAt(const Instant& at) const {
    Placements placements = suspension_->start();
    for (int b = 0; b < count(placements); ++b) {
      placements[b].position = at.poses[b](placements[b].position);
      placements[b].rotation = at.poses[b].rotation * placements[b].rotation;
    }
    return placements;
  }

  std::shared_ptr<const Suspension> suspension_;
  Fluid fluid_;
  SolveOptions options_;
  SuspensionSolver solver_;
  int solves_ = 0;
};

}  // namespace

std::shared_ptr<MobilitySolver> makeSuspensionMobility(
    const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
    const SolveOptions& options) {
  return std::make_shared<SuspensionMobility>(suspension, fluid, options);
}

}  // namespace stokeslet
