#include "stokeslet/motion/frame_solver.h"

#include "stokeslet/motion/contact_limits.h"

namespace stokeslet {
namespace {

void dropFields(Solution& solution) {
  for (Vectors* field : {&solution.flow.density, &solution.forceDensity, &solution.velocity,
                         &solution.traction, &solution.normals})
    *field = Vectors();
  solution.error.residual = solution.error.share = Eigen::VectorXd();
  solution.error.roughness = Eigen::Matrix2Xd();
  solution.flow.motions = std::vector<RigidMotion>();
}

Instant startOf(const Kinematics& kinematics) {
  return {0, kinematics.posesAt(0, kinematics.startState())};
}

}  // namespace

FrameSolver::FrameSolver(std::shared_ptr<RefiningMover> mover, const Fluid& fluid, double leastGap,
                         const Ranks& ranks)
    : mover_(std::move(mover)),
      watch_(*mover_, startOf(*mover_->kinematics()), fluid, leastGap, ranks),
      viscosity_(fluid.viscosity) {}

Trajectory::Frame FrameSolver::frameAt(double time, Kinematics::State state, double slack,
                                       double step, Mover::Detail detail,
                                       const Progress& progress) {
  const bool withFields = detail == Mover::Detail::Fields;
  if (time > 0) {
    if (const GapWatch::Obstacle obstacle = keepApart(watch_, time, state))
      throw SolveError(obstacle.text());
  }
  Mover::Question question{{time, mover_->kinematics()->posesAt(time, state)}, detail};
  std::optional<ContactLimits> closed;
  if (slack > 0) {
    constexpr double kBrief = 1e-5;
    question.limits = closed.emplace(watch_, time, state, slack).holding(kBrief * step);
  }
  Mover::Answer answer = mover_->solve(question, progress);
  Trajectory::Frame frame{
      time, std::move(question.at.poses), std::move(answer.solution), {}, withFields};
  if (closed) frame.contacts = closed->contactsWith(answer.contactForces);
  judgeAgainstContacts(frame.contacts, watch_.radii(), viscosity_, frame.solution.error);
  if (withFields) {
    frame.kinematics = mover_->discretized();
  } else {
    dropFields(frame.solution);
  }
  return frame;
}

bool FrameSolver::refineFor(const Trajectory::Frame& frame, const Progress& progress) {
  return mover_->refine(
      [&](Mover& mover, const Progress& part) {
        return solveUnderContacts(mover, frame, Mover::Detail::Estimate, part);
      },
      progress);
}

Solution FrameSolver::solveAgain(const Trajectory::Frame& frame, const Progress& progress) {
  return solveUnderContacts(*mover_, frame, Mover::Detail::Fields, progress);
}

Solution FrameSolver::solveUnderContacts(Mover& mover, const Trajectory::Frame& frame,
                                         Mover::Detail detail, const Progress& progress) const {
  Solution solution =
      mover.solve({{frame.time, frame.poses}, detail, {}, frame.contacts}, progress).solution;
  judgeAgainstContacts(frame.contacts, watch_.radii(), viscosity_, solution.error);
  return solution;
}

}  // namespace stokeslet
