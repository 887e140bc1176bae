#include "system/complementarity_solver.h"

#include <utility>

#include "base/error.h"

namespace stokeslet {
namespace {

constexpr double kHardest = 1e7;

// Line search: the step s ≤ 1 that minimizes a convex function whose derivative is
// slope + curvature × s + Σ stiffness × rate × min(0, room + rate × s).
double bestStep(double slope, double curvature, const Eigen::ArrayXd& stiffness,
                const Eigen::ArrayXd& room, const Eigen::ArrayXd& rate) {
  const auto rises = [&](double s) {
    return slope + curvature * s + (stiffness * rate * (room + rate * s).min(0)).sum() > 0;
  };
  double low = 0;
  double high = 1;
  if (!rises(high)) return high;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (rises(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

ComplementaritySolver::ComplementaritySolver(const Eigen::SparseMatrix<double>& resistance,
                                             MotionBounds limits)
    : symmetric_(0.5 * (resistance + Eigen::SparseMatrix<double>(resistance.transpose()))),
      skew_(resistance - symmetric_),
      limits_(std::move(limits)),
      hardness_(kHardest),
      stiffness_(Eigen::VectorXd::Zero(limits_.size())),
      forces_(stiffness_) {
  if (limits_.size() == 0) limits_.rows.resize(0, resistance.cols());
  const Eigen::VectorXd mobilities = resistance.diagonal().cwiseAbs().cwiseInverse();
  fluidStiffness_ = (limits_.rows.cwiseAbs2() * mobilities).cwiseInverse();
  factor();
}

void ComplementaritySolver::factor() {
  if (symmetric_.size() == 0) return;
  const Eigen::VectorXd roots = stiffness_.cwiseSqrt();
  Eigen::SparseMatrix<double> closed = roots.asDiagonal() * limits_.rows;
  closed.prune(0.0);
  if (factors_.factor(symmetric_ + Eigen::SparseMatrix<double>(closed.transpose()) * closed))
    return;
  throw SolveError("A free body meets no drag in some direction. Refine its mesh.");
}

Eigen::VectorXd ComplementaritySolver::change(const Eigen::VectorXd& loads) const {
  if (loads.size() == 0) return loads;
  Eigen::VectorXd motions = factors_.solve(loads);
  for (int round = 0; round < 20; ++round) {
    const Eigen::VectorXd before = motions;
    motions = factors_.solve(loads - skew_ * before);
    const Eigen::VectorXd step = motions - before;
    if (step.dot(symmetric_ * step) <= 1e-26 * motions.dot(symmetric_ * motions)) break;
  }
  return motions;
}

// Newton's method, starting from the current active set. Returns whether the active set converged.
bool ComplementaritySolver::descend(const Eigen::VectorXd& loads, int mostSteps,
                                    Eigen::VectorXd& motions) {
  const Eigen::VectorXd full = hardness_ * fluidStiffness_;
  for (int step = 0;; ++step) {
    const Eigen::VectorXd aim =
        change(loads + limits_.rows.transpose() * stiffness_.cwiseProduct(limits_.least));
    const Eigen::ArrayXd room = limits_.rows * aim - limits_.least;
    forces_ = (-stiffness_.array() * room).max(0);
    const Eigen::ArrayXd unfair = (stiffness_.array() > 0).select(room, -room) * full.array();
    // A contact that is exactly at its limit may count as either open or closed.
    if ((unfair <= 1e-7 * forces_.matrix().lpNorm<Eigen::Infinity>()).all()) {
      motions = aim;
      return true;
    }
    changed_ = true;
    if (step == mostSteps) return false;
    const Eigen::VectorXd way = aim - motions;
    const Eigen::VectorXd rates = limits_.rows * way;
    motions += step == 0
                   ? way
                   : way * bestStep(way.dot(symmetric_ * motions + skew_ * aim - loads),
                                    way.dot(symmetric_ * way), full, room - rates.array(), rates);
    stiffness_ = ((limits_.rows * motions).array() < limits_.least.array()).select(full, 0);
    factor();
  }
}

Eigen::VectorXd ComplementaritySolver::settle(const Eigen::VectorXd& loads) {
  changed_ = false;
  if (limits_.size() == 0) return change(loads);
  Eigen::VectorXd motions = Eigen::VectorXd::Zero(loads.size());
  if (descend(loads, 3, motions)) return motions;
  // Continuation in the penalty: soft contacts converge in a few steps, and give the starting point
  // for stiffer ones.
  for (const double hardness : {1e1, 1e3, 1e5, kHardest}) {
    stiffness_ *= hardness / std::exchange(hardness_, hardness);
    factor();
    if (!descend(loads, 200, motions) && hardness == kHardest)
      throw SolveError("The contact forces could not be found. Raise MinimumGap.");
  }
  return motions;
}

}  // namespace stokeslet
