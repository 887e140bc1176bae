#include "stokeslet/suspension/suspension_system.h"

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/linalg/gmres.h"

namespace stokeslet {

SuspensionSystem::SuspensionSystem(const Suspension& suspension, const Placements& placements,
                                   const BodyConditions& conditions, const Fluid& fluid,
                                   MotionBounds limits, double tolerance, const Progress& progress)
    : suspension_(suspension),
      conditions_(conditions),
      meanMotions_(fluid.isDrivenByGradient() ? 3 : 0),
      hasLimits_(limits.size() > 0) {
  for (const int b : suspension.mine()) {
    const Placement& at = placements[b];
    scales_.push_back(at.scale);
    Vec3 arm = Vec3::Zero();
    if (const int group = conditions.groupOfBody[b]; group >= 0)
      arm = at(suspension.referenceOf(b).surface().bodies()[0].centroid) - conditions.leadOf(group);
    const Mat3 back = at.rotation.transpose();
    toOwn_.emplace_back() << back, -back * crossMatrix(arm), Mat3::Zero(), at.scale * back;
  }
  resistance_ = resistance();
  limits.rows.conservativeResize(limits.size(), resistance_.cols());
  balance_.emplace(resistance_, std::move(limits));
  if (suspension.inputs().isPorousSolid())
    gapRegularization_.emplace(suspension, placements, fluid);
  if (fluid.cell) waves_.emplace(suspension, placements, conditions, *fluid.cell);
  fmm_ = suspension.fmmAt(placements, fluid, ReferenceBody::Places::Nodes, tolerance, progress);
}

// The resistance matrix of each group of free bodies, without hydrodynamic interactions.
Eigen::SparseMatrix<double> SuspensionSystem::resistance() const {
  const Index size = Index{6} * count(conditions_.freeBodies);
  // The last block sums over all bodies, for their shared translation against the mean flow.
  Eigen::MatrixXd blocks = Eigen::MatrixXd::Zero(6, size + 6);
  for (const Suspension::Run& run : suspension_.runs()) {
    std::optional<Mat6> own;
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[suspension_.mine()[i]];
      if (group < 0 && meanMotions_ == 0) continue;
      if (!own)
        own =
            run.reference->loadReadings().transpose().lazyProduct(run.reference->rigidDensities());
      const Mat6 block = scales_[i] * toOwn_[i].transpose() * *own * toOwn_[i];
      blocks.rightCols<6>() += block;
      if (group >= 0) blocks.middleCols<6>(6 * group) += block;
    }
  }
  suspension_.ranks().sum(blocks);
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

Vec6 SuspensionSystem::ownMotion(int position, const Eigen::VectorXd& motions) const {
  const Index group = conditions_.groupOfBody[suspension_.mine()[position]];
  Vec6 motion = group < 0 ? Vec6::Zero() : Vec6(motions.segment<6>(6 * group));
  motion.head(meanMotions_) += motions.tail(meanMotions_);
  return toOwn_[position] * motion;
}

Eigen::VectorXd SuspensionSystem::givenLoads(const Drive& drive) const {
  Eigen::VectorXd loads(resistance_.rows());
  loads.head(drive.loads.size()) = drive.loads;
  loads.tail(meanMotions_) = drive.push.head(meanMotions_);
  return loads;
}

// Applies each body's own inverse. `velocities` is replaced by the velocities that the densities
// produce, which differ if a reference body solves only approximately.
void SuspensionSystem::applyBodyInverses(Eigen::Ref<Eigen::VectorXd> velocities,
                                         Eigen::VectorXd& densities) const {
  densities.resize(velocities.size());
  suspension_.forEachRun([&](const Suspension::Run& run) {
    run.reference->guess(run.columnsOf(velocities), run.columnsOf(densities));
  });
}

Eigen::VectorXd SuspensionSystem::loadsOf(const Eigen::VectorXd& densities) const {
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(resistance_.rows());
  for (const Suspension::Run& run : suspension_.runs()) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(6, run.size);
    multiplyTransposedAdd(run.reference->loadReadings(), run.columnsOf(densities), own);
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[suspension_.mine()[i]];
      const Vec6 load = scales_[i] * toOwn_[i].transpose() * Vec6(own.col(i - run.first));
      if (group >= 0) loads.segment<6>(6 * group) += load;
      loads.tail(meanMotions_) += load.head(meanMotions_);
    }
  }
  suspension_.ranks().sum(loads.data(), loads.size());
  return loads;
}

void SuspensionSystem::addMotions(const Eigen::VectorXd& motions,
                                  Eigen::VectorXd& densities) const {
  for (const Suspension::Run& run : suspension_.runs()) {
    Eigen::MatrixXd own(6, run.size);
    for (int i = 0; i < run.size; ++i) own.col(i) = ownMotion(run.first + i, motions);
    if (!own.isZero(0))
      multiplyAdd(1, run.reference->rigidDensities(), own, run.columnsOf(densities));
  }
}

// Computes the bodies' response to `incoming`. The caller must still add the incoming velocities of
// `answer.densities` to `residual`.
void SuspensionSystem::answerTo(const Drive& drive, const Eigen::VectorXd& incoming, Answer& answer,
                                Eigen::Ref<Eigen::VectorXd> residual) {
  const bool isGiven = drive.velocities.size() > 0;
  residual = -incoming;
  if (isGiven) residual += drive.velocities;
  applyBodyInverses(residual, answer.densities);
  if (isGiven) residual -= drive.velocities;
  if (drive.densities.size() > 0) answer.densities += drive.densities;
  answer.motions = balance_->settle(givenLoads(drive) - loadsOf(answer.densities));
  answer.meanVelocity.head(meanMotions_) = -answer.motions.tail(meanMotions_);
  answer.contactForces = balance_->forces();
  addMotions(answer.motions, answer.densities);
}

void SuspensionSystem::addIncoming(const Eigen::VectorXd& densities,
                                   Eigen::Ref<Eigen::VectorXd> velocities) const {
  fmm_->add(densities, velocities);
  if (gapRegularization_) velocities += gapRegularization_->leakOf(densities);
}

void SuspensionSystem::precondition(Eigen::Ref<Eigen::VectorXd> vector) const {
  if (waves_) vector = waves_->damped(vector);
}

Eigen::MatrixXd SuspensionSystem::apply(const Eigen::MatrixXd& vectors) const {
  Eigen::MatrixXd image(vectors.rows(), 1);
  preferHugePages(image.data(), sizeof(double) * image.size());
  image = vectors;
  precondition(image.col(0));
  applyBodyInverses(image.col(0), trial_);
  addMotions(balance_->change(-loadsOf(trial_)), trial_);
  addIncoming(trial_, image.col(0));
  return image;
}

// The 2-norm of the nodal velocities of these motions.
double SuspensionSystem::speedsOf(const Eigen::VectorXd& motions) const {
  Eigen::VectorXd lengths = Eigen::VectorXd::Zero(count(toOwn_));
  for (int i = 0; i < lengths.size(); ++i) {
    if (const Vec6 own = ownMotion(i, motions); !own.isZero(0))
      lengths[i] = suspension_.referenceOf(suspension_.mine()[i])
                       .linearMotions()
                       .leftCols<6>()
                       .lazyProduct(own)
                       .norm();
  }
  return distributedNorm(suspension_.ranks(), lengths);
}

SuspensionSystem::Answer SuspensionSystem::solve(const Drive& drive, double speeds,
                                                 double tolerance, Eigen::VectorXd& incoming,
                                                 const Progress& progress) {
  const double given = speeds + distributedNorm(suspension_.ranks(), drive.velocities);
  double scale = given + speedsOf(ComplementaritySolver(resistance_, {}).change(givenLoads(drive)));
  Answer answer = iterate(drive, scale, tolerance, incoming, progress);
  // In a crowded periodic cell, loads move the bodies and the fluid far less than they would move
  // isolated bodies. The scale is then too large, so the solve continues to a tighter tolerance.
  const double reached = std::max(given + speedsOf(answer.motions), 1e-3 * scale);
  if (suspension_.inputs().periods && answer.contactForces.isZero(0) && reached < scale / 3) {
    const int earlier = answer.report.iterations;
    answer = iterate(drive, scale, tolerance * reached / scale, incoming, progress.part(1, 1));
    answer.report.iterations += earlier;
  }
  if (gapRegularization_) answer.leak = gapRegularization_->leakOf(answer.densities);
  SolverReport& report = answer.report;
  report.bytes = fmm_->bytes();
  for (const Suspension::Run& run : suspension_.runs()) report.bytes += run.reference->bytes();
  report.bytes = suspension_.ranks().each(report.bytes).maxCoeff();
  return answer;
}

// May raise `scale` to the 2-norm of w.
SuspensionSystem::Answer SuspensionSystem::iterate(const Drive& drive, double& scale,
                                                   double tolerance, Eigen::VectorXd& incoming,
                                                   const Progress& progress) {
  constexpr int kMostRounds = 40;
  const Ranks& ranks = suspension_.ranks();
  SolverReport report{"Iterative, by body"};
  Answer answer;
  Eigen::MatrixXd rightSide(incoming.size(), 1);
  const Eigen::Ref<Eigen::VectorXd> residual = rightSide.col(0);
  answerTo(drive, incoming, answer, residual);
  Eigen::VectorXd step;
  // Contacts that open or close change the equations, and so require further outer iterations.
  double before = kInfinity;
  for (int round = 0;; ++round) {
    addIncoming(answer.densities, residual);
    const double length = distributedNorm(ranks, residual);
    if (round == 0 && distributedNorm(ranks, incoming) != 0 &&
        !(length < std::max(scale, distributedNorm(ranks, incoming) / 2))) {
      // A poor initial guess would inflate the scale, and so loosen the tolerance.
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
