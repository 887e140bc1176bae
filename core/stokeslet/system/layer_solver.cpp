#include "stokeslet/system/layer_solver.h"

#include <cmath>
#include <utility>

#include "stokeslet/fmm/fmm_operator.h"
#include "stokeslet/fmm/pressure_correction.h"
#include "stokeslet/fmm/section_cap_operator.h"
#include "stokeslet/system/direct_solver.h"
#include "stokeslet/system/iterative_solver.h"
#include "stokeslet/system/preconditioner.h"

namespace stokeslet {
namespace {

// The minimum over the MPI ranks, so that they all make the same choice.
double memoryOfEachRank(const BlockSource& source) {
  return source.ranks().each(availableMemory() / source.ranks().onNode()).minCoeff();
}

// Falls back to the direct solver if GMRES fails, as it may when ε spans many edge lengths.
class WithDirectFallback : public LayerSolver {
 public:
  WithDirectFallback(BlockSource source, std::unique_ptr<LayerSolver> iterative)
      : source_(std::move(source)), solver_(std::move(iterative)) {}

  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override {
    return attempt(
        [&](const Progress& part) { return solver_->solve(constraints, velocities, loads, part); },
        progress);
  }
  Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                      const Eigen::MatrixXd& loads, double tolerance,
                      const Progress& progress) const override {
    return attempt(
        [&](const Progress& part) {
          return solver_->solveRoughly(constraints, velocities, loads, tolerance, part);
        },
        progress);
  }

 private:
  Result attempt(const std::function<Result(const Progress&)>& job,
                 const Progress& progress) const {
    try {
      return job(progress);
    } catch (const SolveError&) {
      if (direct_ || DirectSolver::bytesFor(source_.discretization()) > memoryOfEachRank(source_))
        throw;
    }
    solver_ = std::make_unique<DirectSolver>(source_, progress);
    direct_ = true;
    return job(progress.part(1, 1));
  }

  BlockSource source_;
  mutable std::unique_ptr<LayerSolver> solver_;
  mutable bool direct_ = false;
};

// The measured crossover point grows with the size of the skeletons.
bool denseIsQuicker(const BlockSource& source) {
  const double digits = -std::log10(source.settings().accuracy);
  return source.discretization().nodeCount() < 24 * digits * digits &&
         BlockMatrix::denseBytes(source) < 0.5 * memoryOfEachRank(source);
}

std::unique_ptr<LayerSolver> makeIterativeSolver(const BlockSource& source, double tolerance,
                                                 SolverKind kind, const Progress& progress) {
  std::unique_ptr<LinearOperator> matrix;
  SolverReport report;
  // Only `FmmOperator` sums over periodic images.
  if (!source.domain()->periods() &&
      (source.discretization().traits().forComparison || kind == SolverKind::IterativeDense ||
       (kind != SolverKind::IterativeFast && denseIsQuicker(source)))) {
    matrix = std::make_unique<BlockMatrix>(BlockMatrix::dense(source, progress.part(0, 0.7)));
    report.name = "Iterative, dense";
  } else {
    matrix = std::make_unique<FmmOperator>(source, progress.part(0, 0.7));
    report.name = "Iterative, fast";
  }
  matrix = withPressureCorrection(std::move(matrix), source.discretization().element());
  matrix = withSectionCaps(std::move(matrix), source, progress.part(0.7, 0.7));
  auto preconditioner = std::make_unique<Preconditioner>(source, progress.part(0.7, 1));
  report.bytes = source.ranks().each(matrix->bytes() + preconditioner->bytes()).maxCoeff();
  return std::make_unique<IterativeSolver>(std::move(matrix), std::move(preconditioner), tolerance,
                                           report);
}

}  // namespace

std::unique_ptr<LayerSolver> makeLayerSolver(BlockSource source, double tolerance, SolverKind kind,
                                             const Progress& progress) {
  const Discretization& discretization = source.discretization();
  const bool automatic = kind == SolverKind::Automatic;
  // The comparison methods can be too ill-conditioned for an iterative solver.
  const bool directIsBest = discretization.nodeCount() <= 250 ||
                            (discretization.traits().forComparison && source.ranks().size() == 1 &&
                             DirectSolver::bytesFor(discretization) < availableMemory());
  if (kind == SolverKind::Direct || (automatic && directIsBest && !source.domain()->periods()))
    return std::make_unique<DirectSolver>(source, progress);
  auto iterative = makeIterativeSolver(source, tolerance, kind, progress);
  // Above this size, the fallback's factorization would take many minutes.
  if (!automatic || discretization.nodeCount() > (source.domain()->periods() ? 2500 : 7000))
    return iterative;
  return std::make_unique<WithDirectFallback>(std::move(source), std::move(iterative));
}

}  // namespace stokeslet
