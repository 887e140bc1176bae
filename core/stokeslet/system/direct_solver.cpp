#include "stokeslet/system/direct_solver.h"

#include <algorithm>
#include <numeric>

#include "stokeslet/base/parallel.h"
#include "stokeslet/fmm/fmm_operator.h"
#include "stokeslet/fmm/pressure_correction.h"
#include "stokeslet/fmm/section_cap_operator.h"
#include "stokeslet/linalg/decompositions.h"

namespace stokeslet {
namespace {

double checkedDirectBytes(const BlockSource& source) {
  const Discretization& discretization = source.discretization();
  const double bytes = DirectSolver::bytesFor(discretization);
  requireMemory(
      bytes * source.ranks().onNode(),
      message("The direct solver for ", discretization.mesh().triangleCount(), " triangles"),
      "Set Solver and Method to Automatic, or use a coarser mesh.");
  return bytes;
}

// Only `FmmOperator` sums over periodic images, so it is applied to the columns of the identity.
void assembleByProducts(const BlockSource& source, Eigen::Ref<Eigen::MatrixXd>& matrix,
                        const Progress& progress) {
  constexpr Index kColumns = 24;
  const Progress before = progress.part(0, 0);
  const auto fast = withSectionCaps(std::make_unique<FmmOperator>(source, before), source, before);
  const Index n = matrix.cols();
  for (Index first = 0; first < n; first += kColumns) {
    progress.report(static_cast<double>(first) / static_cast<double>(n));
    const Index columns = std::min(kColumns, n - first);
    matrix.middleCols(first, columns) =
        fast->apply(Eigen::MatrixXd::Identity(n, n).middleCols(first, columns));
  }
}

}  // namespace

void assembleDense(const BlockSource& source, Eigen::Ref<Eigen::MatrixXd> matrix,
                   const Progress& progress) {
  if (source.domain()->periods()) return assembleByProducts(source, matrix, progress);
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
  checkedDirectBytes(source);
  const int n = static_cast<int>(source.discretization().unknowns());
  Eigen::MatrixXd matrix(n, n);
  assembleDense(source, matrix);
  return singularValuesOf(std::move(matrix));
}

double DirectSolver::bytesFor(const Discretization& discretization) {
  const auto unknowns = static_cast<double>(discretization.unknowns());
  return sizeof(double) * unknowns * unknowns;
}

DirectSolver::DirectSolver(const BlockSource& source, const Progress& progress)
    : bytes_(checkedDirectBytes(source)), lu_(source.discretization().unknowns()) {
  auto matrix = lu_.matrix();
  assembleDense(source, matrix, progress.part(0, 0.2));
  matrix -= pressureLeak(source.discretization().element(),
                         [&](const Eigen::VectorXd& density) { return matrix * density; });
  const Constraints nullModes(source.discretization(), {});
  for (Index s = 0; s < nullModes.shells; ++s) {
    const Eigen::VectorXd mode = nullModes.deflation[s] * nullModes.motions.col(s);
    for (Eigen::SparseMatrix<double>::InnerIterator d(nullModes.functionals, s); d; ++d) {
      matrix.col(d.row()) += d.value() * mode;
    }
  }
  lu_.factor(progress.part(0.2, 1));
}

LayerSolver::Result DirectSolver::solve(const Constraints& constraints,
                                        const Eigen::MatrixXd& velocities,
                                        const Eigen::MatrixXd& loads,
                                        const Progress& progress) const {
  progress.report(0);
  Result result{lu_.solve(velocities), loads, {"Direct", 0, 0, lu_.conditionNumber(), bytes_}};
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
