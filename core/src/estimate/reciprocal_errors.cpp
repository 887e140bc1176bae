#include "estimate/reciprocal_errors.h"

#include "linalg/blas.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

// The product A M Aᵀ.
Eigen::MatrixXd congruent(const Eigen::MatrixXd& a, const Eigen::MatrixXd& m) {
  Eigen::MatrixXd half = Eigen::MatrixXd::Zero(a.rows(), m.cols());
  multiplyAdd(1, a, m, half);
  Eigen::MatrixXd whole = Eigen::MatrixXd::Zero(a.rows(), a.rows());
  multiplyAdd(1, half, a.transpose(), whole);
  return whole;
}

void raiseShares(const Residuals& residuals, const Eigen::VectorXd& shares,
                 ErrorEstimate& estimate) {
  estimate.cancellation = std::max(estimate.cancellation, residuals.cancellation);
  estimate.roughness.conservativeResizeLike(0 * residuals.roughness);
  for (Index c = 0; c < residuals.roughness.cols(); ++c) {
    if (shares[c] > estimate.share[c]) estimate.roughness.col(c) = residuals.roughness.col(c);
  }
  estimate.share = estimate.share.cwiseMax(shares);
}

// The change that each residual term makes to the matrix, side by side.
Eigen::MatrixXd changesIn(const Eigen::MatrixXd& resistance, const std::vector<SceneFlow>& flows,
                          ErrorEstimate& estimate, const Progress& progress,
                          const ReciprocalErrors::ChangesOf& changesOf) {
  const Problem& problem = *flows[0].problem;
  const Scene& scene = *problem.scene;
  const int n = count(flows);
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(n, Index{n} * Residuals::kSlots);
  std::vector<Eigen::MatrixXd> ofInstances(scene.mine().size(), sum);
  const auto visit = [&](int j, int position, const Solution& own, const Residuals& residuals) {
    const Element& element = own.flow.discretization->element();
    const auto changeOf = [&](int term) {
      return ofInstances[position].col(n * residuals.slotOf(term) + j);
    };
    const double factor =
        problem.fluid.viscosity * problem.placements[scene.mine()[position]].scale;
    for (int i = 0; i < n; ++i) {
      const Vectors density = element.onCells(flows[i].densityOn(position));
      for (int term = 0; term < count(residuals.terms); ++term)
        changeOf(term)[i] = factor * density.cwiseProduct(residuals.terms[term]).sum();
    }
    if (!scene.sharesSetUps())
      raiseShares(residuals, residuals.sharesOf(element, own.flow.density) / resistance(j, j),
                  estimate);
    if (!changesOf) return;
    // A change of shape drives no flow inside a solid, so the reciprocal theorem holds for it.
    std::vector<int> solved;
    for (int term = 0; term < residuals.ofMesh; ++term) {
      if (term != residuals.facetTerm) solved.push_back(term);
    }
    const Eigen::MatrixXd changes =
        changesOf(residuals.atNodes(element, own.velocity)(kAll, solved), residuals.tolerance);
    for (int k = 0; k < count(solved); ++k) changeOf(solved[k]) = changes.col(k);
  };
  std::vector<const SceneFlow*> all;
  all.reserve(n);
  for (const SceneFlow& flow : flows) all.push_back(&flow);
  scene.forEachResidual(all, visit, progress);
  for (const Eigen::MatrixXd& own : ofInstances) sum += own;
  scene.ranks().sum(sum);
  return sum;
}

}  // namespace

double largestEigenvalue(const Eigen::MatrixXd& matrix) {
  return eigensystem(matrix).values.maxCoeff();
}

ReciprocalErrors::ReciprocalErrors(const Eigen::MatrixXd& resistance,
                                   const std::vector<SceneFlow>& flows, ErrorEstimate& estimate,
                                   const Progress& progress, const ChangesOf& changesOf) {
  const Eigen::MatrixXd changes = changesIn(resistance, flows, estimate, progress, changesOf);
  const Index n = resistance.rows();
  const Eigen::MatrixXd none = Eigen::MatrixXd::Zero(n, n);
  // Change to a basis of motions in which the resistance is the identity.
  const Eigen::VectorXd scales = resistance.diagonal().cwiseAbs().cwiseSqrt();
  const auto modes = eigensystem(resistance.cwiseQuotient(scales.lazyProduct(scales.transpose())));
  const Eigen::VectorXd roots = modes.values.cwiseAbs().cwiseSqrt();
  const Eigen::MatrixXd root = scales.asDiagonal() * modes.vectors * roots.asDiagonal();
  const Eigen::MatrixXd inverse = roots.cwiseInverse().asDiagonal() * modes.vectors.transpose() *
                                  scales.cwiseInverse().asDiagonal();
  Eigen::MatrixXd all = none;
  Eigen::MatrixXd uncertainties = none;
  for (int slot = 0; slot < Residuals::kSlots; ++slot) {
    const Eigen::MatrixXd own = changes.middleCols(n * slot, n);
    const auto change = eigensystem(congruent(inverse, (own + own.transpose()) / 2));
    const Eigen::MatrixXd size = congruent(change.vectors, change.values.cwiseAbs().asDiagonal());
    all += size;
    if (slot >= Residuals::kSlotsOfMesh) uncertainties += size;
  }
  bound = congruent(root, all);
  relative = largestEigenvalue(all);
  ofGeometry = largestEigenvalue(uncertainties);
}

}  // namespace stokeslet
