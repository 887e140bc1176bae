#include "scene/suspension/block_jacobi_system.h"

#include "linalg/gmres.h"

namespace stokeslet {

// The operator and the outer iteration over contacts. It holds the FMM, and so lasts for one call.
class BlockJacobiSystem::Iteration : private LinearOperator {
 public:
  struct Drive {
    Eigen::VectorXd velocities;
    Eigen::VectorXd loads;  // on the groups of free bodies, and then on the free frame
  };
  struct Answer {
    Eigen::VectorXd densities;
    Eigen::VectorXd motions;  // laid out like `Drive::loads`
    Eigen::VectorXd contactForces;
    SolverReport report;
    Eigen::VectorXd leak;
  };

  // `tolerance` is the tolerance of the FMM sums.
  Iteration(const Suspension& suspension, const Problem& problem, MotionBounds bounds,
            double tolerance, const Progress& progress);
  // `incoming` holds an initial guess for w on entry, and w on return.
  Answer solve(const Drive& drive, double tolerance, Eigen::VectorXd& incoming,
               const Progress& progress);

 private:
  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  void precondition(Eigen::Ref<Eigen::VectorXd> vector) const;
  void addIncoming(const Eigen::VectorXd& densities, Eigen::Ref<Eigen::VectorXd> velocities) const;
  Eigen::SparseMatrix<double> resistance() const;
  void applyBodyInverses(Eigen::Ref<Eigen::VectorXd> velocities, Eigen::VectorXd& densities) const;
  Eigen::VectorXd loadsOf(const Eigen::VectorXd& densities) const;
  void addMotions(const Eigen::VectorXd& motions, Eigen::VectorXd& densities) const;
  void answerTo(const Drive& drive, const Eigen::VectorXd& incoming, Answer& answer,
                Eigen::Ref<Eigen::VectorXd> residual);
  Vec6 ownMotion(int position, const Eigen::VectorXd& motions) const;
  double speedsOf(const Eigen::VectorXd& motions) const;
  Answer iterate(const Drive& drive, double& scale, double tolerance, Eigen::VectorXd& incoming,
                 const Progress& progress);

  const Suspension& suspension_;
  const BodyConditions& conditions_;
  Index frameMotions_;  // 0 or 3 unknowns, which follow the groups' motions
  // For each of this MPI rank's bodies: the map from its group's motion to its motion in its own
  // frame, and its scale.
  std::vector<Mat6> toOwn_;
  std::vector<double> scales_;
  std::unique_ptr<InterBodyFmm> fmm_;
  std::optional<GapRegularization> gapRegularization_;
  std::optional<FourierCoarseSpace> waves_;
  bool hasBounds_;
  Eigen::SparseMatrix<double> resistance_;
  std::optional<ComplementaritySolver> balance_;
  mutable Eigen::VectorXd trial_;  // work array for the densities in `apply`
};

BlockJacobiSystem::Iteration::Iteration(const Suspension& suspension, const Problem& problem,
                                        MotionBounds bounds, double tolerance,
                                        const Progress& progress)
    : suspension_(suspension),
      conditions_(problem.conditions),
      frameMotions_(problem.freeFrame.size()),
      hasBounds_(bounds.size() > 0) {
  const Placements& placements = problem.placements;
  const Fluid& fluid = problem.fluid;
  suspension.forEachRun([&](const Suspension::Run& run) {
    run.reference->prepare(suspension.runs().size() < 4 ? progress.part(0, 0.3) : Progress());
  });
  for (const int b : suspension.mine()) {
    const Placement& at = placements[b];
    scales_.push_back(at.scale);
    Vec3 arm = Vec3::Zero();
    if (const int group = conditions_.groupOfBody[b]; group >= 0)
      arm =
          at(suspension.referenceOf(b).surface().bodies()[0].centroid) - conditions_.leadOf(group);
    const Mat3 back = at.rotation.transpose();
    toOwn_.emplace_back() << back, -back * crossMatrix(arm), Mat3::Zero(), at.scale * back;
  }
  resistance_ = resistance();
  bounds.rows.conservativeResize(bounds.size(), resistance_.cols());
  balance_.emplace(resistance_, std::move(bounds));
  if (suspension.inputs().isPorousSolid())
    gapRegularization_.emplace(suspension, placements, fluid);
  if (fluid.cell) waves_.emplace(suspension, placements, conditions_, *fluid.cell);
  fmm_ = suspension.fmmAt(problem, ReferenceBody::Places::Nodes, tolerance, progress.part(0.3, 1));
}

// The resistance matrix of each group of free bodies, without hydrodynamic interactions.
Eigen::SparseMatrix<double> BlockJacobiSystem::Iteration::resistance() const {
  const Index size = Index{6} * count(conditions_.freeBodies);
  // The last block sums over all bodies, for their shared translation against the free frame.
  Eigen::MatrixXd blocks = Eigen::MatrixXd::Zero(6, size + 6);
  for (const Suspension::Run& run : suspension_.runs()) {
    std::optional<Mat6> own;
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[suspension_.mine()[i]];
      if (group < 0 && frameMotions_ == 0) continue;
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
    add(first, size, blocks.middleCols(first, frameMotions_));
    add(size, first, blocks.block(0, first, frameMotions_, 6));
  }
  add(size, size, blocks.block(0, size, frameMotions_, frameMotions_));
  Eigen::SparseMatrix<double> matrix(size + frameMotions_, size + frameMotions_);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Vec6 BlockJacobiSystem::Iteration::ownMotion(int position, const Eigen::VectorXd& motions) const {
  const Index group = conditions_.groupOfBody[suspension_.mine()[position]];
  Vec6 motion = group < 0 ? Vec6::Zero() : Vec6(motions.segment<6>(6 * group));
  motion.head(frameMotions_) += motions.tail(frameMotions_);
  return toOwn_[position] * motion;
}

// Applies each body's own inverse. `velocities` is replaced by the velocities that the densities
// produce, which differ if a reference body solves only approximately.
void BlockJacobiSystem::Iteration::applyBodyInverses(Eigen::Ref<Eigen::VectorXd> velocities,
                                                     Eigen::VectorXd& densities) const {
  densities.resize(velocities.size());
  suspension_.forEachRun([&](const Suspension::Run& run) {
    run.reference->guess(run.columnsOf(velocities), run.columnsOf(densities));
  });
}

Eigen::VectorXd BlockJacobiSystem::Iteration::loadsOf(const Eigen::VectorXd& densities) const {
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(resistance_.rows());
  for (const Suspension::Run& run : suspension_.runs()) {
    Eigen::MatrixXd own = Eigen::MatrixXd::Zero(6, run.size);
    multiplyTransposedAdd(run.reference->loadReadings(), run.columnsOf(densities), own);
    for (int i = run.first; i < run.first + run.size; ++i) {
      const Index group = conditions_.groupOfBody[suspension_.mine()[i]];
      const Vec6 load = scales_[i] * toOwn_[i].transpose() * Vec6(own.col(i - run.first));
      if (group >= 0) loads.segment<6>(6 * group) += load;
      loads.tail(frameMotions_) += load.head(frameMotions_);
    }
  }
  suspension_.ranks().sum(loads.data(), loads.size());
  return loads;
}

void BlockJacobiSystem::Iteration::addMotions(const Eigen::VectorXd& motions,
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
void BlockJacobiSystem::Iteration::answerTo(const Drive& drive, const Eigen::VectorXd& incoming,
                                            Answer& answer, Eigen::Ref<Eigen::VectorXd> residual) {
  residual = drive.velocities - incoming;
  applyBodyInverses(residual, answer.densities);
  residual -= drive.velocities;
  answer.motions = balance_->settle(drive.loads - loadsOf(answer.densities));

  answer.contactForces = balance_->forces();
  addMotions(answer.motions, answer.densities);
}

void BlockJacobiSystem::Iteration::addIncoming(const Eigen::VectorXd& densities,
                                               Eigen::Ref<Eigen::VectorXd> velocities) const {
  fmm_->add(densities, velocities);
  if (gapRegularization_) velocities += gapRegularization_->leakOf(densities);
}

void BlockJacobiSystem::Iteration::precondition(Eigen::Ref<Eigen::VectorXd> vector) const {
  if (waves_) vector = waves_->damped(vector);
}

Eigen::MatrixXd BlockJacobiSystem::Iteration::apply(const Eigen::MatrixXd& vectors) const {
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
double BlockJacobiSystem::Iteration::speedsOf(const Eigen::VectorXd& motions) const {
  Eigen::VectorXd lengths = Eigen::VectorXd::Zero(count(toOwn_));
  for (int i = 0; i < lengths.size(); ++i) {
    if (const Vec6 own = ownMotion(i, motions); !own.isZero(0))
      lengths[i] =
          suspension_.referenceOf(suspension_.mine()[i]).rigidMotions().lazyProduct(own).norm();
  }
  return distributedNorm(suspension_.ranks(), lengths);
}

BlockJacobiSystem::Iteration::Answer BlockJacobiSystem::Iteration::solve(const Drive& drive,
                                                                         double tolerance,
                                                                         Eigen::VectorXd& incoming,
                                                                         const Progress& progress) {
  const double given = distributedNorm(suspension_.ranks(), drive.velocities);
  double scale = given + speedsOf(ComplementaritySolver(resistance_, {}).change(drive.loads));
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
BlockJacobiSystem::Iteration::Answer BlockJacobiSystem::Iteration::iterate(
    const Drive& drive, double& scale, double tolerance, Eigen::VectorXd& incoming,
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
    const bool last = !hasBounds_ || !balance_->changedContacts() || 0.05 * before <= tolerance;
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

// The displacements and orientations of the bodies, as the predictor's measure of nearness.
Eigen::VectorXd BlockJacobiSystem::stateOfBodies() const {
  Vectors& travelled = suspension_.history().travelled;
  if (travelled.size() == 0) travelled.setZero(3, suspension_.size());
  Eigen::MatrixXd state(12, suspension_.size());
  for (int b = 0; b < suspension_.size(); ++b) {
    const Placement& at = problem().placements[b];
    Vec3 way = at.position - suspension_.start()[b].position;
    if (problem().fluid.cell) way -= problem().fluid.cell->nearestShift(way - travelled.col(b));
    travelled.col(b) = way;
    state.col(b) << way / (at.scale * suspension_.referenceOf(b).colliders()[0].radius()),
        at.rotation.reshaped();
  }
  return state.reshaped();
}

// `incoming`, if given, is as in `Iteration::solve`, for a single column.
System::Response BlockJacobiSystem::solveColumns(Iteration& iteration, const Forcing& forcing,
                                                 double tolerance, Eigen::VectorXd* incoming,
                                                 const Progress& progress) const {
  const Index columns = forcing.velocities.cols();
  const Index groups = forcing.loads.rows();
  const Index frame = problem().freeFrame.size();
  Response response{Eigen::MatrixXd(forcing.velocities.rows(), columns), forcing.loads,
                    Vectors::Zero(3, columns)};
  const double share = 1 / static_cast<double>(columns);
  for (int j = 0; j < columns; ++j) {
    Iteration::Drive drive{forcing.velocities.col(j), Eigen::VectorXd(groups + frame)};
    drive.loads.head(groups) = forcing.loads.col(j);
    drive.loads.tail(frame) = forcing.frameForces.col(j).head(frame);
    Eigen::VectorXd none = Eigen::VectorXd::Zero(incoming != nullptr ? 0 : drive.velocities.size());
    const Iteration::Answer answer =
        iteration.solve(drive, tolerance, incoming != nullptr ? *incoming : none,
                        progress.part(j * share, (j + 1) * share));
    response.densities.col(j) = answer.densities;
    response.motions.col(j) = answer.motions.head(groups);
    response.frameVelocities.col(j).head(frame) = -answer.motions.tail(frame);
    response.contactForces = answer.contactForces;
    response.leaks.resize(answer.leak.size(), columns);
    response.leaks.col(j) = answer.leak;
    if (answer.report.iterations >= response.report.iterations) response.report = answer.report;
  }
  return response;
}

System::Response BlockJacobiSystem::solve(const Forcing& forcing, const Progress& progress) {
  Iteration iteration(suspension_, problem(), problem().bounds, problem().tolerance,
                      progress.part(0, 0.3));
  const double tolerance = std::max(problem().tolerance, problem().residualTolerance);
  if (forcing.velocities.cols() > 1)
    return solveColumns(iteration, forcing, tolerance, nullptr, progress.part(0.3, 1));
  SolveHistory& history = suspension_.history();
  Eigen::VectorXd state = stateOfBodies();
  Eigen::VectorXd incoming =
      history.predictor.at(state, forcing.velocities.rows(), problem().bounds.size() == 0);
  Response response = solveColumns(iteration, forcing, tolerance, &incoming, progress.part(0.3, 1));
  history.predictor.add(std::move(state), std::move(incoming));
  response.report.assemblies = history.solves++ == 0 ? 1 : 0;
  return response;
}

System::Response BlockJacobiSystem::solvePerturbations(const Forcing& forcing, double tolerance,
                                                       const Progress& progress) {
  tolerance = std::max(1e-3, tolerance);
  // Rounding the tolerance to a power of ten lets the reference bodies cache few proxy trees.
  const double enough = std::min(tolerance / 2, 0.005 / suspension_.inputs().cancellation());
  const double sums = std::max(suspension_.numerics().usedTolerance(),
                               std::pow(10, std::floor(std::log10(enough))));
  Iteration iteration(suspension_, problem(), {}, sums, progress.part(0, 0.2));
  return solveColumns(iteration, forcing, tolerance, nullptr, progress.part(0.2, 1));
}

}  // namespace stokeslet
