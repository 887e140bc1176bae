#include "system/iterative_solver.h"

#include <Eigen/SparseLU>
#include <utility>

#include "linalg/gmres.h"

namespace stokeslet {

// The preconditioned operator. It maps r to the velocity A f + C λ, where (f, λ) is the
// preconditioner's approximate solution for the right-hand side r.
class IterativeSolver::System : public LinearOperator {
 public:
  System(const LinearOperator& matrix, const Preconditioner& preconditioner,
         const Constraints& constraints)
      : matrix_(matrix), preconditioner_(preconditioner), constraints_(constraints) {
    if (constraints.size() == 0) return;
    // The coarse level would make the response to each constraint dense. It is skipped when there
    // are many free bodies, since they pass no net force to one another. It is also skipped for the
    // shells' null modes, which have no net force.
    const Index free = constraints.size() - constraints.shells;
    coarse_ = free <= 24;
    responses_ = preconditioner.applySubdomains(constraints.motions);
    if (coarse_ && free > 0) {
      const Eigen::MatrixXd motions = constraints.motions.rightCols(free);
      responses_.rightCols(free) = preconditioner.apply(motions).sparseView();
    }
    const Eigen::SparseMatrix<double> coupling = constraints.functionals.transpose() * responses_;
    rowScales_ = coupling.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
    schur_.compute(rowScales_.asDiagonal() * coupling);
    if (schur_.info() != Eigen::Success) {
      throw SolveError(
          "The bodies' constraints are singular. Separate the surfaces that coincide.");
    }
  }

  const Constraints& constraints() const { return constraints_; }

  LayerSolver::Result approximate(const Eigen::MatrixXd& velocities,
                                  const Eigen::MatrixXd& loads) const {
    LayerSolver::Result result{
        coarse_ ? preconditioner_.apply(velocities) : preconditioner_.applySubdomains(velocities),
        loads,
        {}};
    if (constraints_.size() == 0) return result;
    const Eigen::MatrixXd excess = constraints_.functionals.transpose() * result.densities - loads;
    result.multipliers = schur_.solve(Eigen::MatrixXd(rowScales_.asDiagonal() * excess));
    result.densities -= responses_ * result.multipliers;
    preconditioner_.addCoarseSpaces(velocities, result.densities);
    return result;
  }

  Eigen::MatrixXd velocitiesOf(const LayerSolver::Result& guess) const {
    return matrix_.apply(guess.densities) + constraints_.motions * guess.multipliers;
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    return velocitiesOf(
        approximate(vectors, Eigen::MatrixXd::Zero(constraints_.size(), vectors.cols())));
  }

 private:
  const LinearOperator& matrix_;
  const Preconditioner& preconditioner_;
  Constraints constraints_;
  bool coarse_ = true;
  Eigen::SparseMatrix<double> responses_;
  Eigen::VectorXd rowScales_;
  Eigen::SparseLU<Eigen::SparseMatrix<double>> schur_;
};

IterativeSolver::IterativeSolver(std::unique_ptr<LinearOperator> matrix,
                                 std::unique_ptr<Preconditioner> preconditioner, double tolerance,
                                 SolverReport report)
    : matrix_(std::move(matrix)),
      preconditioner_(std::move(preconditioner)),
      tolerance_(tolerance),
      report_(std::move(report)) {}

IterativeSolver::~IterativeSolver() = default;

LayerSolver::Result IterativeSolver::solve(const Constraints& constraints,
                                           const Eigen::MatrixXd& velocities,
                                           const Eigen::MatrixXd& loads,
                                           const Progress& progress) const {
  return iterate(constraints, velocities, loads, std::nullopt, progress);
}

LayerSolver::Result IterativeSolver::solveRoughly(const Constraints& constraints,
                                                  const Eigen::MatrixXd& velocities,
                                                  const Eigen::MatrixXd& loads, double tolerance,
                                                  const Progress& progress) const {
  return iterate(constraints, velocities, loads, tolerance, progress);
}

const IterativeSolver::System& IterativeSolver::systemFor(const Constraints& constraints) const {
  if (!system_ || !(system_->constraints() == constraints)) {
    recycled_ = {};
    system_ = std::make_unique<System>(*matrix_, *preconditioner_, constraints);
  }
  return *system_;
}

Eigen::MatrixXd IterativeSolver::guess(const Constraints& constraints,
                                       Eigen::MatrixXd& velocities) const {
  const System& system = systemFor(constraints);
  Result result =
      system.approximate(velocities, Eigen::MatrixXd::Zero(constraints.size(), velocities.cols()));
  velocities -= system.velocitiesOf(result);
  return std::move(result.densities);
}

LayerSolver::Result IterativeSolver::iterate(const Constraints& constraints,
                                             const Eigen::MatrixXd& velocities,
                                             const Eigen::MatrixXd& loads,
                                             std::optional<double> roughly,
                                             const Progress& progress) const {
  const System& system = systemFor(constraints);
  Eigen::MatrixXd remainder = velocities;
  Eigen::VectorXd scales = velocities.colwise().norm();
  if (!loads.isZero(0)) {
    const Result loaded = system.approximate(0 * velocities, loads);
    remainder -= system.velocitiesOf(loaded);
    scales += (constraints.motions * loaded.multipliers).colwise().norm();
  }
  GmresOptions options;
  options.tolerance = std::max(tolerance_, roughly.value_or(0));
  options.verify = !roughly;
  const Eigen::MatrixXd known = recycled_.deduct(remainder);
  const GmresResult found = gmres(system, remainder, scales, options, progress);
  if (!roughly) recycled_.add(found.solutions, found.images);
  Result result = system.approximate(known + found.solutions, loads);
  result.report = report_;
  result.report.iterations = found.iterations;
  result.report.residual = found.residual;
  return result;
}

}  // namespace stokeslet
