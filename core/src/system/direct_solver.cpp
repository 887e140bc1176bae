#include "system/direct_solver.h"

#include <algorithm>
#include <numeric>

#include "base/parallel.h"
#include "fmm/fmm_operator.h"
#include "linalg/blas.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

// The size of the dense matrix, once it is known to fit in memory.
Index checkedUnknowns(const BlockSource& source) {
  const Discretization& discretization = source.discretization();
  const double bytes = DirectSolver::bytesFor(discretization);
  requireMemory(
      bytes * source.ranks().onNode(),
      message("The direct solver for ", discretization.mesh().triangleCount(), " triangles"),
      "Set Solver and Method to Automatic, or use a coarser mesh.");
  return discretization.unknowns();
}

class DenseOperator : public LinearOperator {
 public:
  explicit DenseOperator(const MatrixView& matrix) : matrix_(matrix) {}
  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    Eigen::MatrixXd product = Eigen::MatrixXd::Zero(vectors.rows(), vectors.cols());
    multiplyAdd(1, matrix_, vectors, product);
    return product;
  }

 private:
  MatrixView matrix_;
};

// Adds an operator to a matrix, by applying it to the columns of the identity.
void addColumnsOf(const LinearOperator& term, Eigen::Ref<Eigen::MatrixXd> matrix,
                  const Progress& progress) {
  constexpr Index kColumns = 24;
  const Index n = matrix.cols();
  for (Index first = 0; first < n; first += kColumns) {
    progress.report(static_cast<double>(first) / static_cast<double>(n));
    const Index columns = std::min(kColumns, n - first);
    matrix.middleCols(first, columns) +=
        term.apply(Eigen::MatrixXd::Identity(n, n).middleCols(first, columns));
  }
}

}  // namespace

void assembleDense(const BlockSource& source, Eigen::Ref<Eigen::MatrixXd> matrix,
                   const Progress& progress) {
  // Only `FmmOperator` sums over periodic images.
  if (source.domain()->periods())
    return addColumnsOf(FmmOperator(source, progress.part(0, 0)), matrix.setZero(), progress);
  const ColumnSet columns = source.allColumns();
  parallelRanges(
      count(columns.nodes), kLanes,
      [&](Index begin, Index end) {
        BlockRow blocks;
        source.fill(&columns.nodes[begin], static_cast<int>(end - begin), columns, blocks);
        for (Index c = 0; c < count(columns.nodes); ++c) {
          for (Index row = begin; row < end; ++row) {
            matrix.block<3, 3>(3 * row, 3 * c) = blocks.at(c, static_cast<int>(row - begin));
          }
        }
      },
      progress);
}

Eigen::VectorXd singularValues(const BlockSource& source) {
  const Index n = checkedUnknowns(source);
  Eigen::MatrixXd matrix(n, n);
  assembleDense(source, matrix);
  return singularValuesOf(std::move(matrix));
}

double DirectSolver::bytesFor(const Discretization& discretization) {
  const auto unknowns = static_cast<double>(discretization.unknowns());
  return sizeof(double) * unknowns * unknowns;
}

DirectSolver::DirectSolver(const BlockSource& source, const Progress& progress,
                           const SystemExtensions& extensions, SolverReport report)
    : report_(std::move(report)), lu_(checkedUnknowns(source)) {
  auto matrix = lu_.matrix();
  assembleDense(source, matrix, progress.part(0, 0.2));
  for (const auto& extension : extensions) {
    const Progress waiting = progress.part(0.2, 0.2);
    if (const auto term = extension->operatorTerm(source, DenseOperator(matrix), waiting))
      addColumnsOf(*term, matrix, waiting);
  }
  const Constraints nullModes(source.discretization());
  for (Index s = 0; s < nullModes.shells; ++s) {
    const Eigen::VectorXd mode = nullModes.deflation[s] * nullModes.motions.col(s);
    for (Eigen::SparseMatrix<double>::InnerIterator d(nullModes.functionals, s); d; ++d) {
      matrix.col(d.row()) += d.value() * mode;
    }
  }
  lu_.factor(progress.part(0.2, 1));
  report_.name = "Direct";
  report_.conditionNumber = lu_.conditionNumber();
  report_.bytes = bytesFor(source.discretization());
}

LayerSolver::Result DirectSolver::solve(const Constraints& constraints,
                                        const Eigen::MatrixXd& velocities,
                                        const Eigen::MatrixXd& loads,
                                        const Progress& progress) const {
  progress.report(0);
  Result result{lu_.solve(velocities), loads, report_};
  if (constraints.size() == 0) return result;
  const Eigen::MatrixXd responses = lu_.solve(constraints.motions);
  const Eigen::MatrixXd coupling = constraints.functionals.transpose() * responses;
  // Forces and torques have different units, so the rows are equilibrated first.
  const Eigen::VectorXd rowScales = coupling.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
  DenseLu schur(constraints.size());
  schur.matrix() = rowScales.asDiagonal() * coupling;
  schur.factor();
  result.multipliers = schur.solve(
      rowScales.asDiagonal() * (constraints.functionals.transpose() * result.densities - loads));
  result.densities -= responses * result.multipliers;
  return result;
}

}  // namespace stokeslet
