#include "stokeslet/solve/reciprocal_errors.h"

#include "stokeslet/linalg/blas.h"
#include "stokeslet/linalg/decompositions.h"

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

}  // namespace

double largestEigenvalue(const Eigen::MatrixXd& matrix) {
  return eigensystem(matrix).values.maxCoeff();
}

ReciprocalErrors::ReciprocalErrors(const Eigen::MatrixXd& resistance,
                                   const std::function<Flow(int)>& flowOf,
                                   const std::function<Vectors(int)>& velocityOf, SetUp& setUp,
                                   ErrorEstimate& estimate, const Progress& progress,
                                   const ChangesOf& changesOf) {
  const auto n = static_cast<int>(resistance.rows());
  const Eigen::MatrixXd none = Eigen::MatrixXd::Zero(n, n);
  const Element& element = setUp.discretization()->element();
  std::vector<Vectors> densities;
  densities.reserve(n);
  for (int i = 0; i < n; ++i) densities.push_back(element.onCells(flowOf(i).density));
  std::vector<Eigen::MatrixXd> changes;
  int ofMesh = 0;
  for (int j = 0; j < n; ++j) {
    const Residuals residuals =
        setUp.residualsOf(flowOf(j), velocityOf(j), progress.part(1.0 * j / n, (j + 1.0) / n));
    estimate.cancellation = std::max(estimate.cancellation, residuals.cancellation);
    ofMesh = residuals.ofMesh;
    changes.resize(residuals.terms.size(), none);
    Eigen::VectorXd share = Eigen::VectorXd::Zero(estimate.share.size());
    const Eigen::MatrixXd solved = changesOf ? changesOf(residuals) : Eigen::MatrixXd();
    for (int c = 0; c < count(residuals.terms); ++c) {
      // A change of shape drives no flow inside a solid, so the reciprocal theorem holds for it.
      const bool isSolved = changesOf && c < residuals.ofMesh && c != residuals.facetTerm;
      for (int i = 0; i < n; ++i) {
        changes[c](i, j) =
            isSolved ? solved(i, c) : densities[i].cwiseProduct(residuals.terms[c]).sum();
      }
      if (c < residuals.ofMesh) share += residuals.workOf(element.cells(), densities[j], c);
    }
    share /= resistance(j, j);
    estimate.roughness.conservativeResizeLike(0 * residuals.roughness);
    for (Index c = 0; c < residuals.roughness.cols(); ++c) {
      if (share[c] > estimate.share[c]) estimate.roughness.col(c) = residuals.roughness.col(c);
    }
    estimate.share = estimate.share.cwiseMax(share);
  }
  *this = {resistance, changes, ofMesh};
}

ReciprocalErrors::ReciprocalErrors(const Eigen::MatrixXd& resistance,
                                   const std::vector<Eigen::MatrixXd>& changes, int ofMesh) {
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
  for (int c = 0; c < count(changes); ++c) {
    const auto change = eigensystem(congruent(inverse, (changes[c] + changes[c].transpose()) / 2));
    const Eigen::MatrixXd size = congruent(change.vectors, change.values.cwiseAbs().asDiagonal());
    all += size;
    if (c >= ofMesh) uncertainties += size;
  }
  bound = congruent(root, all);
  relative = largestEigenvalue(all);
  ofGeometry = largestEigenvalue(uncertainties);
}

}  // namespace stokeslet
