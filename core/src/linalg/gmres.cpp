#include "linalg/gmres.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/parallel.h"

namespace stokeslet {
namespace {

// The Krylov space of one right-hand side. Givens rotations keep its least-squares problem
// triangular.
class KrylovSpace {
 public:
  KrylovSpace(Index column, const Eigen::Ref<const Eigen::VectorXd>& residual, double length)
      : column_(column), projected_{length} {
    basis_.emplace_back(residual / length);
  }

  Index column() const { return column_; }
  const Eigen::MatrixXd& newest() const { return basis_.back(); }
  double residual() const { return std::abs(projected_.back()); }

  void extend(Eigen::MatrixXd image, const Ranks& holders) {
    const int k = count(basis_);
    Eigen::VectorXd h(k);
    for (int i = 0; i < k; ++i) {
      h[i] = basis_[i].col(0).dot(image.col(0));
      holders.sum(&h[i], 1);
      image -= h[i] * basis_[i];
    }
    const double below = distributedNorm(holders, image.col(0));
    for (int i = 0; i + 1 < k; ++i) rotate(rotations_[i], h[i], h[i + 1]);
    const double diagonal = std::hypot(h[k - 1], below);
    rotations_.emplace_back(h[k - 1] / diagonal, below / diagonal);
    h[k - 1] = diagonal;
    projected_.push_back(0);
    rotate(rotations_.back(), projected_[k - 1], projected_[k]);
    triangle_.push_back(std::move(h));
    if (below > 0) image /= below;
    basis_.push_back(std::move(image));
  }

  void correct(Eigen::Ref<Eigen::VectorXd> solution) const {
    Eigen::VectorXd y = Eigen::Map<const Eigen::VectorXd>(projected_.data(), count(projected_));
    for (int i = count(triangle_) - 1; i >= 0; --i) {
      const double weight = y[i] / triangle_[i][i];
      y.head(i) -= weight * triangle_[i].head(i);
      solution += weight * basis_[i].col(0);
    }
  }

 private:
  static void rotate(const Eigen::Vector2d& by, double& a, double& b) {
    const double first = by[0] * a + by[1] * b;
    b = by[0] * b - by[1] * a;
    a = first;
  }

  Index column_;
  std::vector<Eigen::MatrixXd> basis_;  // n × 1 matrices, the type that an operator takes
  std::vector<Eigen::VectorXd> triangle_;
  std::vector<Eigen::Vector2d> rotations_;
  std::vector<double> projected_;
};

void extendAll(const LinearOperator& matrix, const Ranks& holders,
               std::vector<KrylovSpace>& spaces) {
  // With a single right-hand side, avoid copying the long vectors.
  if (spaces.size() == 1) return spaces[0].extend(matrix.apply(spaces[0].newest()), holders);
  Eigen::MatrixXd newest(spaces[0].newest().rows(), count(spaces));
  for (int s = 0; s < count(spaces); ++s) newest.col(s) = spaces[s].newest();
  const Eigen::MatrixXd images = matrix.apply(newest);
  // All MPI ranks must make their collective calls in the same order, so they use a single task.
  const Index together = holders.size() > 1 ? count(spaces) : 1;
  parallelRanges(count(spaces), together, [&](Index begin, Index end) {
    for (Index s = begin; s < end; ++s) spaces[s].extend(images.col(s), holders);
  });
}

// Runs one restart cycle. Returns whether all the right-hand sides reached the tolerance.
bool runCycle(const LinearOperator& matrix, std::vector<KrylovSpace> spaces,
              const Eigen::VectorXd& scales, const GmresOptions& options, const Progress& progress,
              GmresResult& result) {
  // Aiming lower leaves room for the recomputed residual to be a little larger.
  const double aim = 0.7 * options.tolerance;
  bool reached = true;
  result.residual = 0;
  for (int step = 1; !spaces.empty(); ++step) {
    extendAll(matrix, options.holders, spaces);
    const bool last = ++result.iterations >= options.maxIterations || step >= options.restart;
    double worst = aim;
    for (int s = count(spaces) - 1; s >= 0; --s) {
      const double residual = spaces[s].residual() / scales[spaces[s].column()];
      worst = std::max(worst, residual);
      if (!last && residual > aim) continue;
      reached = reached && residual <= aim;
      result.residual = std::max(result.residual, residual);
      spaces[s].correct(result.solutions.col(spaces[s].column()));
      spaces.erase(spaces.begin() + s);
    }
    progress.report(std::max(0.0, std::log(worst) / std::log(aim)));
  }
  return reached;
}

}  // namespace

double distributedNorm(const Ranks& holders, const Eigen::Ref<const Eigen::VectorXd>& part) {
  double square = part.squaredNorm();
  holders.sum(&square, 1);
  return std::sqrt(square);
}

GmresResult gmres(const LinearOperator& matrix, const Eigen::MatrixXd& rightSides,
                  const Eigen::VectorXd& scales, const GmresOptions& options,
                  const Progress& progress) {
  GmresResult result{Eigen::MatrixXd::Zero(rightSides.rows(), rightSides.cols())};
  if (options.verify) result.images = result.solutions;
  Eigen::MatrixXd left;
  for (double previous = kInfinity;;) {
    const Eigen::MatrixXd& residuals = result.iterations == 0 ? rightSides : left;
    std::vector<KrylovSpace> spaces;
    result.residual = 0;
    for (Index j = 0; j < residuals.cols(); ++j) {
      const double norm = distributedNorm(options.holders, residuals.col(j));
      if (norm == 0) continue;
      result.residual = std::max(result.residual, norm / scales[j]);
      if (std::isnan(norm)) result.residual = kInfinity;
      if (norm > options.tolerance * scales[j]) spaces.emplace_back(j, residuals.col(j), norm);
    }
    if (result.residual <= options.tolerance) return result;
    if (result.iterations >= options.maxIterations || result.residual >= 0.5 * previous) {
      throw SolveError(message(
          "The iterative solver reached a residual of ", result.residual, " after ",
          result.iterations, " iterations, short of the tolerance of ", options.tolerance,
          ". Look for surfaces that touch or coincide, keep Regularization below the edge length, ",
          "loosen the Tolerance, or set Solver to Direct."));
    }
    previous = result.residual;
    if (runCycle(matrix, std::move(spaces), scales, options, progress, result) && !options.verify)
      return result;
    result.images = matrix.apply(result.solutions);
    left = rightSides - result.images;
  }
}

}  // namespace stokeslet
