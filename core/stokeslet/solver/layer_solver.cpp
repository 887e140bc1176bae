#include "stokeslet/solver/layer_solver.h"

#include "stokeslet/operator/block_matrix.h"
#include "stokeslet/solver/direct_solver.h"
#include "stokeslet/solver/iterative_solver.h"
#include "stokeslet/solver/preconditioner.h"

namespace stokeslet {
namespace {

bool directIsBest(const BlockSource& source) {
  const Discretization& discretization = source.discretization();
  // The methods for comparison can be too ill-conditioned to iterate on.
  return discretization.method() != Method::Linear || discretization.nodeCount() <= 300;
}

}  // namespace

std::unique_ptr<LayerSolver> makeLayerSolver(
    const std::shared_ptr<const Discretization>& discretization, double regularization,
    double tolerance, SolverKind kind, const Progress& progress) {
  const BlockSource source(discretization, regularization, tolerance);
  if (kind == SolverKind::Direct || (kind == SolverKind::Automatic && directIsBest(source))) {
    return std::make_unique<DirectSolver>(source, progress);
  }
  auto matrix = std::make_unique<BlockMatrix>(BlockMatrix::dense(source, progress));
  const SolverReport report{"Iterative, dense", 0, 0, 0, static_cast<double>(matrix->bytes())};
  return std::make_unique<IterativeSolver>(
      std::move(matrix), std::make_unique<Preconditioner>(source), tolerance, report);
}

}  // namespace stokeslet
