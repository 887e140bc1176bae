#include "stokeslet/crowd/crowd_system.h"

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {

CrowdSystem::CrowdSystem(const Crowd& crowd, const Placements& placements,
                         const BodyConditions& conditions, const Fluid& fluid, Limits limits,
                         double tolerance, const Progress& progress)
    : crowd_(crowd), conditions_(conditions), hasLimits_(limits.size() > 0) {
  for (const int b : crowd.mine()) {
    const Placement& at = placements[b];
    Mat6& toOwn = toOwn_.emplace_back(Mat6::Zero());
    scales_.push_back(at.scale);
    if (conditions.groupOfBody[b] < 0) continue;
    const Vec3 arm = at(crowd.moldOf(b).surface().bodies()[0].centroid) -
                     conditions.leadOf(conditions.groupOfBody[b]);
    const Mat3 back = at.turn.transpose();
    toOwn << back, -back * crossMatrix(arm), Mat3::Zero(), at.scale * back;
  }
  resistance_ = resistance();
  balance_.emplace(resistance_, std::move(limits));
  interaction_ = crowd.interactionAt(placements, fluid, Mold::Places::Nodes, tolerance, progress);
}

// Of each group of free bodies, as if no body felt another.
Eigen::SparseMatrix<double> CrowdSystem::resistance() const {
  const Index size = Index{6} * count(conditions_.freeBodies);
  Eigen::MatrixXd blocks = Eigen::MatrixXd::Zero(6, size);
  for (const Crowd::Run& run : crowd_.runs()) {
    std::optional<Mat6> own;
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[crowd_.mine()[i]];
      if (group < 0) continue;
      if (!own) own = run.mold->loadReadings().transpose().lazyProduct(run.mold->rigidDensities());
      blocks.middleCols<6>(6 * group) += scales_[i] * toOwn_[i].transpose() * *own * toOwn_[i];
    }
  }
  crowd_.ranks().sum(blocks);
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.reserve(6 * size);
  for (Index column = 0; column < size; ++column) {
    matrix.startVec(column);
    for (int k = 0; k < 6; ++k) matrix.insertBack(column / 6 * 6 + k, column) = blocks(k, column);
  }
  matrix.finalize();
  return matrix;
}

CrowdSystem::Answer CrowdSystem::heldAgainst(Eigen::VectorXd velocities) const {
  Answer answer{Eigen::VectorXd(velocities.size())};
  crowd_.forEachRun([&](const Crowd::Run& run) {
    run.mold->guess(run.columnsOf(velocities), run.columnsOf(answer.densities));
  });
  answer.missed = std::move(velocities);
  return answer;
}

Eigen::VectorXd CrowdSystem::loadsOf(const Eigen::VectorXd& densities) const {
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(resistance_.rows());
  for (const Crowd::Run& run : crowd_.runs()) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(6, run.size);
    multiplyTransposedAdd(run.mold->loadReadings(), run.columnsOf(densities), own);
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[crowd_.mine()[i]];
      if (group >= 0)
        loads.segment<6>(6 * group) +=
            scales_[i] * toOwn_[i].transpose() * Vec6(own.col(i - run.first));
    }
  }
  crowd_.ranks().sum(loads.data(), loads.size());
  return loads;
}

void CrowdSystem::addMotions(Answer& answer) const {
  for (const Crowd::Run& run : crowd_.runs()) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(6, run.size);
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[crowd_.mine()[i]];
      if (group >= 0) own.col(i - run.first) = toOwn_[i] * answer.motions.segment<6>(6 * group);
    }
    if (!own.isZero(0))
      multiplyAdd(1, run.mold->rigidDensities(), own, run.columnsOf(answer.densities));
  }
}

CrowdSystem::Answer CrowdSystem::answerTo(const Drive& drive, const Eigen::VectorXd& incoming) {
  Answer answer = heldAgainst(drive.velocities - incoming);
  answer.densities += drive.densities;
  answer.motions = balance_->settle(drive.loads - loadsOf(answer.densities));
  answer.contactForces = balance_->forces();
  addMotions(answer);
  return answer;
}

Eigen::MatrixXd CrowdSystem::apply(const Eigen::MatrixXd& vectors) const {
  Answer answer = heldAgainst(-vectors);
  answer.motions = balance_->change(-loadsOf(answer.densities));
  addMotions(answer);
  return vectors - interaction_->apply(answer.densities) + answer.missed;
}

// The length of the velocities that the loads would give if nothing held the bodies back.
double CrowdSystem::freeSpeeds(const Drive& drive) const {
  const Eigen::VectorXd motions = ContactBalance(resistance_, {}).change(drive.loads);
  Eigen::VectorXd lengths = Eigen::VectorXd::Zero(count(toOwn_));
  for (int i = 0; i < lengths.size(); ++i) {
    const int body = crowd_.mine()[i];
    const Index group = conditions_.groupOfBody[body];
    if (group < 0) continue;
    const Vec6 own = toOwn_[i] * motions.segment<6>(6 * group);
    lengths[i] = crowd_.moldOf(body).linearMotions().leftCols<6>().lazyProduct(own).norm();
  }
  return lengthOver(crowd_.ranks(), lengths);
}

CrowdSystem::Answer CrowdSystem::solve(const Drive& drive, double speeds, double tolerance,
                                       Eigen::VectorXd& incoming, const Progress& progress) {
  constexpr int kMostRounds = 40;
  const Ranks& ranks = crowd_.ranks();
  SolverReport report{"Iterative, by body"};
  double scale = speeds + freeSpeeds(drive) + lengthOver(ranks, drive.velocities);
  Answer answer = answerTo(drive, incoming);
  Eigen::VectorXd step;
  // Contacts that open or close change the equations, and so take further rounds.
  double before = kInfinity;
  for (int round = 0;; ++round) {
    const Eigen::VectorXd found = interaction_->apply(answer.densities) - answer.missed;
    if (round == 0 && lengthOver(ranks, incoming) != 0 &&
        !(lengthOver(ranks, found - incoming) < std::max(scale, lengthOver(ranks, incoming) / 2))) {
      // A wild guess would swell the scale, and so loosen the tolerance.
      incoming.setZero();
      return solve(drive, speeds, tolerance, incoming, progress);
    }
    if (round == 0) scale = std::max(scale, lengthOver(ranks, found));
    report.residual = scale > 0 ? lengthOver(ranks, found - incoming) / scale : 0;
    if (report.residual <= tolerance) break;
    if (round == kMostRounds)
      throw SolveError("The contact forces did not settle. Raise MinimumGap, or refine the mesh.");
    if (report.residual > before && round > 3) {
      before = kInfinity;
      incoming -= step / 2;
      answer = answerTo(drive, incoming);
      continue;
    }
    before = report.residual;
    const bool last = !hasLimits_ || !balance_->changedContacts() || 0.05 * before <= tolerance;
    const GmresResult result =
        gmres(*this, found - incoming, Eigen::VectorXd::Constant(1, scale),
              {last ? tolerance : 0.05 * before, 150, 900, false, ranks}, progress);
    report.iterations += result.iterations;
    step = result.solutions;
    incoming += step;
    answer = answerTo(drive, incoming);
    report.residual = result.residual;
    if (last && !balance_->changedContacts()) break;
  }
  report.bytes = interaction_->bytes();
  for (const Crowd::Run& run : crowd_.runs()) report.bytes += run.mold->bytes();
  report.bytes = ranks.each(report.bytes).maxCoeff();
  answer.report = report;
  return answer;
}

}  // namespace stokeslet
