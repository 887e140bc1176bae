#include <algorithm>

#include "stokeslet/crowd/crowd_solver.h"
#include "stokeslet/motion/mover.h"

namespace stokeslet {
namespace {

class CrowdMover : public Mover {
 public:
  CrowdMover(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid, SolveOptions options)
      : Mover(std::make_shared<Kinematics>(crowd, options)),
        crowd_(crowd),
        fluid_(fluid),
        options_(std::move(options)),
        solver_(crowd, fluid) {
    options_.warnOfEstimate = false;  // that waits for the worst frame
  }

  std::vector<PlacedHull> hullsAt(const Instant& at) override {
    return crowd_->hullsAt(placementsAt(at));
  }

  BodyConditions conditionsAt(const Instant& at) override {
    return {crowd_->bulksAt(placementsAt(at)), kinematics()->bodiesAt(at.poses)};
  }

  Warnings thinGapsAt(const Instant& at) override {
    return thinGapsOf(*crowd_, placementsAt(at), fluid_, options_);
  }

  Answer solve(const Question& question, const Progress& progress) override {
    ++solves_;
    BodyConditions conditions = conditionsAt(question.at);
    addLoadsOf(question.pushes, conditions);
    CrowdFlow flow =
        solver_.solve(placementsAt(question.at), std::move(conditions), question.limits,
                      std::max(question.tolerance, options_.usedTolerance()), progress);
    Answer answer{{}, flow.contactForces};
    flow.isHeld = !question.pushes.empty() || !flow.contactForces.isZero(0);
    if (question.detail == Detail::Motions) {
      answer.solution.motions = flow.motions;
    } else if (question.detail == Detail::Estimate) {
      answer.solution.motions = flow.motions;
      if (fluid_.cell) answer.solution.meanVelocity = flow.carrier.velocity;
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
    Placements placements = crowd_->start();
    for (int b = 0; b < count(placements); ++b) {
      placements[b].position = at.poses[b](placements[b].position);
      placements[b].turn = at.poses[b].turn * placements[b].turn;
    }
    return placements;
  }

  std::shared_ptr<const Crowd> crowd_;
  Fluid fluid_;
  SolveOptions options_;
  CrowdSolver solver_;
  int solves_ = 0;
};

}  // namespace

std::shared_ptr<Mover> makeCrowdMover(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                                      const SolveOptions& options) {
  return std::make_shared<CrowdMover>(crowd, fluid, options);
}

}  // namespace stokeslet
