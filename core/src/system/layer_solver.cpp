#include "system/layer_solver.h"

#include <algorithm>

#include "fmm/block_matrix.h"
#include "fmm/fmm_operator.h"
#include "system/direct_solver.h"
#include "system/iterative_solver.h"

namespace stokeslet {
namespace {

class OperatorSum : public LinearOperator {
 public:
  explicit OperatorSum(std::unique_ptr<LinearOperator> first) {
    terms_.push_back(std::move(first));
  }
  const LinearOperator& first() const { return *terms_[0]; }
  void add(std::unique_ptr<LinearOperator> term) {
    if (term) terms_.push_back(std::move(term));
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    Eigen::MatrixXd sum = first().apply(vectors);
    for (int k = 1; k < count(terms_); ++k) sum += terms_[k]->apply(vectors);
    return sum;
  }
  double bytes() const override { return first().bytes(); }

 private:
  std::vector<std::unique_ptr<LinearOperator>> terms_;
};

// GMRES was measured to take 50 iterations when ε is twice the node spacing, and to stall when it
// is three times the spacing. The spacing is that of the finest tenth of the mesh.
bool isSmoothedBeyondNodes(const BlockSource& source) {
  if (source.settings().epsilon == 0) return false;
  Eigen::VectorXd areas = source.discretization().weights();
  const auto tenth = areas.begin() + areas.size() / 10;
  std::nth_element(areas.begin(), tenth, areas.end());
  return source.settings().epsilon > 2.2 * std::sqrt(*tenth);
}

struct SolverChoice {
  SolverKind kind;
  const char* reason;
};

SolverChoice chooseSolver(const BlockSource& source, SolverKind wanted) {
  const int nodes = source.discretization().nodeCount();
  const bool forComparison = source.discretization().traits().forComparison;
  // Only `FmmOperator` sums over periodic images.
  const bool periodic = source.domain()->periods().has_value();
  if (wanted == SolverKind::Direct || wanted == SolverKind::IterativeFast ||
      (wanted == SolverKind::IterativeDense && !periodic))
    return {wanted, ""};
  if (periodic) return {SolverKind::IterativeFast, "Periodic images are summed by the FMM."};
  if (wanted == SolverKind::Automatic) {
    if (nodes <= 250) return {SolverKind::Direct, "The system is small enough to factor."};
    // Above these sizes, the factors take gigabytes and many minutes.
    if ((forComparison && source.ranks().size() == 1 && nodes <= 10000) ||
        (nodes <= 7000 && isSmoothedBeyondNodes(source)))
      return {SolverKind::Direct, "The system is too ill-conditioned for GMRES."};
  }
  if (forComparison) return {SolverKind::IterativeDense, "This method has no FMM."};
  // The measured crossover point grows with the size of the skeletons.
  const double digits = -std::log10(source.settings().accuracy);
  if (nodes < 24 * digits * digits)
    return {SolverKind::IterativeDense, "At this size the dense matrix is faster than the FMM."};
  return {SolverKind::IterativeFast, "At this size the FMM is faster than the dense matrix."};
}

}  // namespace

std::unique_ptr<LayerSolver> makeLayerSolver(const BlockSource& source, double tolerance,
                                             SolverKind kind, const Progress& progress,
                                             const SystemExtensions& extensions) {
  const SolverChoice choice = chooseSolver(source, kind);
  SolverReport report;
  report.reason = choice.reason;
  if (choice.kind == SolverKind::Direct)
    return std::make_unique<DirectSolver>(source, progress, extensions, report);
  std::unique_ptr<LinearOperator> layer;
  if (choice.kind == SolverKind::IterativeDense) {
    layer = std::make_unique<BlockMatrix>(BlockMatrix::dense(source, progress.part(0, 0.7)));
    report.name = "Iterative, dense";
  } else {
    layer = std::make_unique<FmmOperator>(source, progress.part(0, 0.7));
    report.name = "Iterative, fast";
  }
  auto matrix = std::make_unique<OperatorSum>(std::move(layer));
  for (const auto& extension : extensions)
    matrix->add(extension->operatorTerm(source, matrix->first(), progress.part(0.7, 0.7)));
  auto preconditioner = std::make_unique<Preconditioner>(source, progress.part(0.7, 1), extensions);
  report.bytes = source.ranks().each(matrix->bytes() + preconditioner->bytes()).maxCoeff();
  return std::make_unique<IterativeSolver>(std::move(matrix), std::move(preconditioner), tolerance,
                                           report);
}

Warnings conditionWarning(double conditionNumber) {
  Warnings warnings;
  if (conditionNumber < 1e7) return warnings;
  warnings.add(
      WarningKind::IllConditioned,
      message("The system is ill-conditioned (condition number about ", conditionNumber,
              "), so its force densities and tractions cannot be trusted. Set Method to ",
              "Automatic, keep Regularization below the edge length, and separate surfaces that ",
              "nearly coincide."));
  return warnings;
}

}  // namespace stokeslet
