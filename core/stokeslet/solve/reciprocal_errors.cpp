#include "stokeslet/solve/reciprocal_errors.h"

#include <Eigen/Eigenvalues>

namespace stokeslet {

double largestEigenvalue(const Eigen::MatrixXd& matrix) {
  return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix, Eigen::EigenvaluesOnly)
      .eigenvalues()
      .maxCoeff();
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
    const Defects defects =
        setUp.defectsOf(flowOf(j), velocityOf(j), progress.part(1.0 * j / n, (j + 1.0) / n));
    estimate.cancellation = std::max(estimate.cancellation, defects.cancellation);
    ofMesh = defects.ofMesh;
    changes.resize(defects.causes.size(), none);
    Eigen::VectorXd share = Eigen::VectorXd::Zero(estimate.share.size());
    const Eigen::MatrixXd solved = changesOf ? changesOf(defects) : Eigen::MatrixXd();
    for (int c = 0; c < count(defects.causes); ++c) {
      // A change of shape drives no flow inside a solid, so the reciprocal theorem holds for it.
      const bool isSolved = changesOf && c < defects.ofMesh && c != defects.ofFacets;
      for (int i = 0; i < n; ++i) {
        changes[c](i, j) =
            isSolved ? solved(i, c) : densities[i].cwiseProduct(defects.causes[c]).sum();
      }
      if (c < defects.ofMesh) share += defects.workOf(element.cells(), densities[j], c);
    }
    share /= resistance(j, j);
    estimate.roughness.conservativeResizeLike(0 * defects.roughness);
    for (Index c = 0; c < defects.roughness.cols(); ++c) {
      if (share[c] > estimate.share[c]) estimate.roughness.col(c) = defects.roughness.col(c);
    }
    estimate.share = estimate.share.cwiseMax(share);
  }
  *this = {resistance, changes, ofMesh};
}

ReciprocalErrors::ReciprocalErrors(const Eigen::MatrixXd& resistance,
                                   const std::vector<Eigen::MatrixXd>& changes, int ofMesh) {
  const Index n = resistance.rows();
  const Eigen::MatrixXd none = Eigen::MatrixXd::Zero(n, n);
  // In these motions the resistance is the identity.
  const Eigen::LLT<Eigen::MatrixXd> factors(resistance);
  const Eigen::MatrixXd root = factors.matrixL();
  const Eigen::MatrixXd inverse = factors.matrixL().solve(Eigen::MatrixXd::Identity(n, n));
  Eigen::MatrixXd all = none;
  Eigen::MatrixXd doubts = none;
  for (int c = 0; c < count(changes); ++c) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> change(
        Eigen::MatrixXd(inverse * (changes[c] + changes[c].transpose()) / 2 * inverse.transpose()));
    const Eigen::MatrixXd size = change.eigenvectors() *
                                 change.eigenvalues().cwiseAbs().asDiagonal() *
                                 change.eigenvectors().transpose();
    all += size;
    if (c >= ofMesh) doubts += size;
  }
  bound = root * all * root.transpose();
  relative = largestEigenvalue(all);
  ofGeometry = largestEigenvalue(doubts);
}

}  // namespace stokeslet
