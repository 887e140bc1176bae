#include "stokeslet/solver/iterative_solver.h"

#include <Eigen/SparseLU>
#include <utility>

#include "stokeslet/solver/gmres.h"

namespace stokeslet {
namespace {

// The preconditioner times each column of C, kept only on that column's own nodes. One product
// then serves all shells, and one each of the six motions of all free bodies.
Eigen::SparseMatrix<double> localResponses(const Constraints& constraints,
                                           const LinearOperator& preconditioner) {
  const auto slot = [&](Index j) {
    return j < constraints.shells ? 0 : 1 + (j - constraints.shells) % 6;
  };
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(constraints.motions.rows(),
                                               constraints.size() > constraints.shells ? 7 : 1);
  for (Index j = 0; j < constraints.size(); ++j) sums.col(slot(j)) += constraints.motions.col(j);
  sums = preconditioner.apply(sums);
  Eigen::SparseMatrix<double> responses = constraints.motions;
  for (Index j = 0; j < constraints.size(); ++j) {
    for (Eigen::SparseMatrix<double>::InnerIterator entry(responses, j); entry; ++entry) {
      entry.valueRef() = sums(entry.row(), slot(j));
    }
  }
  return responses;
}

// Takes r to the velocity A f + C λ of the approximate solution (f, λ) for r.
class BorderedOperator : public LinearOperator {
 public:
  BorderedOperator(const LinearOperator& matrix, const LinearOperator& preconditioner,
                   const Constraints& constraints)
      : matrix_(matrix), preconditioner_(preconditioner), constraints_(constraints) {
    if (constraints.size() == 0) return;
    responses_ = localResponses(constraints, preconditioner);
    const Eigen::SparseMatrix<double> coupling = constraints.functionals.transpose() * responses_;
    rowScales_ = coupling.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
    schur_.compute(rowScales_.asDiagonal() * coupling);
    if (schur_.info() != Eigen::Success) {
      throw SolveError(
          "The bodies' constraints are singular. Separate the surfaces that coincide.");
    }
  }

  LayerSolver::Result approximate(const Eigen::MatrixXd& velocities,
                                  const Eigen::MatrixXd& loads) const {
    LayerSolver::Result result{preconditioner_.apply(velocities), loads, {}};
    if (constraints_.size() == 0) return result;
    const Eigen::MatrixXd excess = constraints_.functionals.transpose() * result.densities - loads;
    result.multipliers = schur_.solve(Eigen::MatrixXd(rowScales_.asDiagonal() * excess));
    result.densities -= responses_ * result.multipliers;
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
  const LinearOperator& preconditioner_;
  const Constraints& constraints_;
  Eigen::SparseMatrix<double> responses_;
  Eigen::VectorXd rowScales_;
  Eigen::SparseLU<Eigen::SparseMatrix<double>> schur_;
};

}  // namespace

IterativeSolver::IterativeSolver(std::unique_ptr<LinearOperator> matrix,
                                 std::unique_ptr<LinearOperator> preconditioner, double tolerance,
                                 SolverReport report)
    : matrix_(std::move(matrix)),
      preconditioner_(std::move(preconditioner)),
      tolerance_(tolerance),
      report_(std::move(report)) {}

LayerSolver::Result IterativeSolver::solve(const Constraints& constraints,
                                           const Eigen::MatrixXd& velocities,
                                           const Eigen::MatrixXd& loads,
                                           const Progress& progress) const {
  const BorderedOperator system(*matrix_, *preconditioner_, constraints);
  Eigen::MatrixXd remainder = velocities;
  Eigen::VectorXd scales = velocities.colwise().norm();
  if (!loads.isZero(0)) {
    const Result loaded = system.approximate(0 * velocities, loads);
    remainder -= system.velocitiesOf(loaded);
    scales += (constraints.motions * loaded.multipliers).colwise().norm();
  }
  GmresOptions options;
  options.tolerance = tolerance_;
  const GmresResult found = gmres(system, remainder, scales, options, progress);
  Result result = system.approximate(found.solutions, loads);
  result.report = report_;
  result.report.iterations = found.iterations;
  result.report.residual = found.residual;
  return result;
}

}  // namespace stokeslet
