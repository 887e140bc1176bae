#include "stokeslet/crowd/crowd_system.h"

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {

CrowdSystem::CrowdSystem(const Crowd& crowd, const Placements& placements,
                         const BodyConditions& conditions, const Fluid& fluid, Limits limits,
                         double tolerance, const Progress& progress)
    : crowd_(crowd),
      conditions_(conditions),
      meanMotions_(fluid.isDrivenByGradient() ? 3 : 0),
      hasLimits_(limits.size() > 0) {
  for (const int b : crowd.mine()) {
    const Placement& at = placements[b];
    scales_.push_back(at.scale);
    Vec3 arm = Vec3::Zero();
    if (const int group = conditions.groupOfBody[b]; group >= 0)
      arm = at(crowd.moldOf(b).surface().bodies()[0].centroid) - conditions.leadOf(group);
    const Mat3 back = at.turn.transpose();
    toOwn_.emplace_back() << back, -back * crossMatrix(arm), Mat3::Zero(), at.scale * back;
  }
  resistance_ = resistance();
  limits.rows.conservativeResize(limits.size(), resistance_.cols());
  balance_.emplace(resistance_, std::move(limits));
  if (crowd.inputs().isPorousSolid()) films_.emplace(crowd, placements, fluid);
  if (fluid.cell) waves_.emplace(crowd, placements, conditions, *fluid.cell);
  interaction_ = crowd.interactionAt(placements, fluid, Mold::Places::Nodes, tolerance, progress);
}

// Of each group of free bodies, as if no body felt another.
Eigen::SparseMatrix<double> CrowdSystem::resistance() const {
  const Index size = Index{6} * count(conditions_.freeBodies);
  // The last block is of all the bodies, in their translations.
  Eigen::MatrixXd blocks = Eigen::MatrixXd::Zero(6, size + 6);
  for (const Crowd::Run& run : crowd_.runs()) {
    std::optional<Mat6> own;
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[crowd_.mine()[i]];
      if (group < 0 && meanMotions_ == 0) continue;
      if (!own) own = run.mold->loadReadings().transpose().lazyProduct(run.mold->rigidDensities());
      const Mat6 block = scales_[i] * toOwn_[i].transpose() * *own * toOwn_[i];
      blocks.rightCols<6>() += block;
      if (group >= 0) blocks.middleCols<6>(6 * group) += block;
    }
  }
  crowd_.ranks().sum(blocks);
  std::vector<Eigen::Triplet<double, Index>> entries;
  const auto add = [&](Index row, Index column, const MatrixView& block) {
    for (Index j = 0; j < block.cols(); ++j) {
      for (Index i = 0; i < block.rows(); ++i)
        entries.emplace_back(row + i, column + j, block(i, j));
    }
  };
  for (Index first = 0; first < size; first += 6) {
    add(first, first, blocks.middleCols(first, 6));
    add(first, size, blocks.middleCols(first, meanMotions_));
    add(size, first, blocks.block(0, first, meanMotions_, 6));
  }
  add(size, size, blocks.block(0, size, meanMotions_, meanMotions_));
  Eigen::SparseMatrix<double> matrix(size + meanMotions_, size + meanMotions_);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Vec6 CrowdSystem::ownMotion(int position, const Eigen::VectorXd& motions) const {
  const Index group = conditions_.groupOfBody[crowd_.mine()[position]];
  Vec6 motion = group < 0 ? Vec6::Zero() : Vec6(motions.segment<6>(6 * group));
  motion.head(meanMotions_) += motions.tail(meanMotions_);
  return toOwn_[position] * motion;
}

Eigen::VectorXd CrowdSystem::givenLoads(const Drive& drive) const {
  Eigen::VectorXd loads(resistance_.rows());
  loads.head(drive.loads.size()) = drive.loads;
  loads.tail(meanMotions_) = drive.push.head(meanMotions_);
  return loads;
}

// Each body as if it were alone. The velocities become those that the densities give, which differ
// if a mold does not solve exactly.
void CrowdSystem::hold(Eigen::Ref<Eigen::VectorXd> velocities, Eigen::VectorXd& densities) const {
  densities.resize(velocities.size());
  crowd_.forEachRun([&](const Crowd::Run& run) {
    run.mold->guess(run.columnsOf(velocities), run.columnsOf(densities));
  });
}

Eigen::VectorXd CrowdSystem::loadsOf(const Eigen::VectorXd& densities) const {
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(resistance_.rows());
  for (const Crowd::Run& run : crowd_.runs()) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(6, run.size);
    multiplyTransposedAdd(run.mold->loadReadings(), run.columnsOf(densities), own);
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[crowd_.mine()[i]];
      const Vec6 load = scales_[i] * toOwn_[i].transpose() * Vec6(own.col(i - run.first));
      if (group >= 0) loads.segment<6>(6 * group) += load;
      loads.tail(meanMotions_) += load.head(meanMotions_);
    }
  }
  crowd_.ranks().sum(loads.data(), loads.size());
  return loads;
}

void CrowdSystem::addMotions(const Eigen::VectorXd& motions, Eigen::VectorXd& densities) const {
  for (const Crowd::Run& run : crowd_.runs()) {
    Eigen::MatrixXd own(6, run.size);
    for (int i = 0; i < run.size; ++i) own.col(i) = ownMotion(run.first + i, motions);
    if (!own.isZero(0)) multiplyAdd(1, run.mold->rigidDensities(), own, run.columnsOf(densities));
  }
}

// The residual still lacks what the answer's densities bring in.
void CrowdSystem::answerTo(const Drive& drive, const Eigen::VectorXd& incoming, Answer& answer,
                           Eigen::Ref<Eigen::VectorXd> residual) {
  const bool isGiven = drive.velocities.size() > 0;
  residual = -incoming;
  if (isGiven) residual += drive.velocities;
  hold(residual, answer.densities);
  if (isGiven) residual -= drive.velocities;
  if (drive.densities.size() > 0) answer.densities += drive.densities;
  answer.motions = balance_->settle(givenLoads(drive) - loadsOf(answer.densities));
  answer.meanVelocity.head(meanMotions_) = -answer.motions.tail(meanMotions_);
  answer.contactForces = balance_->forces();
  addMotions(answer.motions, answer.densities);
}

void CrowdSystem::addIncoming(const Eigen::VectorXd& densities,
                              Eigen::Ref<Eigen::VectorXd> velocities) const {
  interaction_->add(densities, velocities);
  if (films_) velocities += films_->leakOf(densities);
}

void CrowdSystem::precondition(Eigen::Ref<Eigen::VectorXd> vector) const {
  if (waves_) vector = waves_->damped(vector);
}

Eigen::MatrixXd CrowdSystem::apply(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd image(vectors.rows(), 1);
  preferHugePages(image.data(), sizeof(double) * image.size());
  image = vectors;
  precondition(image.col(0));
  hold(image.col(0), trial_);
  addMotions(balance_->change(-loadsOf(trial_)), trial_);
  addIncoming(trial_, image.col(0));
  return image;
}

// The length of the velocities that they give the nodes.
double CrowdSystem::speedsOf(const Eigen::VectorXd& motions) const {
  Eigen::VectorXd lengths = Eigen::VectorXd::Zero(count(toOwn_));
  for (int i = 0; i < lengths.size(); ++i) {
    if (const Vec6 own = ownMotion(i, motions); !own.isZero(0))
      lengths[i] =
          crowd_.moldOf(crowd_.mine()[i]).linearMotions().leftCols<6>().lazyProduct(own).norm();
  }
  return lengthOver(crowd_.ranks(), lengths);
}

CrowdSystem::Answer CrowdSystem::solve(const Drive& drive, double speeds, double tolerance,
                                       Eigen::VectorXd& incoming, const Progress& progress) {
  const double given = speeds + lengthOver(crowd_.ranks(), drive.velocities);
  double scale = given + speedsOf(ContactBalance(resistance_, {}).change(givenLoads(drive)));
  Answer answer = iterate(drive, scale, tolerance, incoming, progress);
  // In a full cell, loads move the bodies and the fluid far less than they would lone bodies.
  const double reached = std::max(given + speedsOf(answer.motions), 1e-3 * scale);
  if (crowd_.inputs().periods && answer.contactForces.isZero(0) && reached < scale / 3) {
    const int earlier = answer.report.iterations;
    answer = iterate(drive, scale, tolerance * reached / scale, incoming, progress.part(1, 1));
    answer.report.iterations += earlier;
  }
  if (films_) answer.leak = films_->leakOf(answer.densities);
  SolverReport& report = answer.report;
  report.bytes = interaction_->bytes();
  for (const Crowd::Run& run : crowd_.runs()) report.bytes += run.mold->bytes();
  report.bytes = crowd_.ranks().each(report.bytes).maxCoeff();
  return answer;
}

// It may raise the scale, to the length of w.
CrowdSystem::Answer CrowdSystem::iterate(const Drive& drive, double& scale, double tolerance,
                                         Eigen::VectorXd& incoming, const Progress& progress) {
  constexpr int kMostRounds = 40;
  const Ranks& ranks = crowd_.ranks();
  SolverReport report{"Iterative, by body"};
  Answer answer;
  Eigen::MatrixXd rightSide(incoming.size(), 1);
  const Eigen::Ref<Eigen::VectorXd> residual = rightSide.col(0);
  answerTo(drive, incoming, answer, residual);
  Eigen::VectorXd step;
  // Contacts that open or close change the equations, and so take further rounds.
  double before = kInfinity;
  for (int round = 0;; ++round) {
    addIncoming(answer.densities, residual);
    const double length = lengthOver(ranks, residual);
    if (round == 0 && lengthOver(ranks, incoming) != 0 &&
        !(length < std::max(scale, lengthOver(ranks, incoming) / 2))) {
      // A wild guess would swell the scale, and so loosen the tolerance.
      incoming.setZero();
      return iterate(drive, scale, tolerance, incoming, progress);
    }
    if (round == 0)
      scale = std::max(scale, std::sqrt(ranks.each((residual + incoming).squaredNorm()).sum()));
    report.residual = scale > 0 ? length / scale : 0;
    if (report.residual <= tolerance) break;
    if (round == kMostRounds)
      throw SolveError("The contact forces did not settle. Raise MinimumGap, or refine the mesh.");
    if (report.residual > before && round > 3) {
      before = kInfinity;
      incoming -= step / 2;
      answerTo(drive, incoming, answer, residual);
      continue;
    }
    before = report.residual;
    const bool last = !hasLimits_ || !balance_->changedContacts() || 0.05 * before <= tolerance;
    const GmresResult result =
        gmres(*this, rightSide, Eigen::VectorXd::Constant(1, scale),
              {last ? tolerance : 0.05 * before, 150, 900, false, ranks}, progress);
    report.iterations += result.iterations;
    step = result.solutions;
    precondition(step);
    incoming += step;
    answerTo(drive, incoming, answer, residual);
    report.residual = result.residual;
    if (last && !balance_->changedContacts()) break;
  }
  answer.report = report;
  return answer;
}

}  // namespace stokeslet
