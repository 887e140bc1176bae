#include "dynamics/frame_solver.h"

#include "dynamics/contact_constraints.h"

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

FrameSolver::FrameSolver(std::shared_ptr<AdaptiveMobility> mobility, const Fluid& fluid,
                         double minimumGap, const Ranks& ranks)
    : mobility_(std::move(mobility)),
      collisions_(mobility_->solver(), startOf(*mobility_->solver().kinematics()), fluid,
                  minimumGap, ranks),
      viscosity_(fluid.viscosity) {}

Trajectory::Frame FrameSolver::frameAt(double time, Kinematics::State state, double slack,
                                       double step, MobilitySolver::Detail detail,
                                       const Progress& progress) {
  const bool withFields = detail == MobilitySolver::Detail::Fields;
  if (time > 0) {
    if (const CollisionQuery::Obstacle obstacle = keepApart(collisions_, time, state))
      throw SolveError(obstacle.text());
  }
  MobilitySolver::Request request{{time, mobility_->solver().kinematics()->posesAt(time, state)},
                                  detail};
  std::optional<ContactConstraints> closed;
  if (slack > 0) {
    constexpr double kBrief = 1e-5;
    request.bounds = closed.emplace(collisions_, time, state, slack).holding(kBrief * step);
  }
  MobilitySolver::Result result = mobility_->solver().solve(request, progress);
  Trajectory::Frame frame{
      time, std::move(request.at.poses), std::move(result.solution), {}, withFields};
  if (closed) frame.contacts = closed->contactsWith(result.contactForces);
  rescaleErrorsByContacts(frame.contacts, collisions_.radii(), viscosity_, frame.solution.error);
  frame.solution.report.reason = mobility_->reason();
  if (withFields) {
    frame.kinematics = mobility_->solver().discretized();
  } else {
    dropFields(frame.solution);
  }
  return frame;
}

bool FrameSolver::refineFor(const Trajectory::Frame& frame, const Progress& progress) {
  return mobility_->refine(
      [&](MobilitySolver& mobility, const Progress& part) {
        return solveUnderContacts(mobility, frame, MobilitySolver::Detail::Estimate, part);
      },
      progress);
}

Solution FrameSolver::solveAgain(const Trajectory::Frame& frame, const Progress& progress) {
  return solveUnderContacts(mobility_->solver(), frame, MobilitySolver::Detail::Fields, progress);
}

Solution FrameSolver::solveUnderContacts(MobilitySolver& mobility, const Trajectory::Frame& frame,
                                         MobilitySolver::Detail detail,
                                         const Progress& progress) const {
  Solution solution =
      mobility.solve({{frame.time, frame.poses}, detail, {}, frame.contacts}, progress).solution;
  rescaleErrorsByContacts(frame.contacts, collisions_.radii(), viscosity_, solution.error);
  return solution;
}

}  // namespace stokeslet
