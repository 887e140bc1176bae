// Dense assembly of the single-layer operator, and its direct solution by LU factorization.
#pragma once

#include "linalg/dense_lu.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Writes the whole operator into `matrix`, which is 3n × 3n.
void assembleDense(const BlockSource& source, Eigen::Ref<Eigen::MatrixXd> matrix,
                   const Progress& progress = {});

/// The singular values of the dense operator, largest first.
Eigen::VectorXd singularValues(const BlockSource& source);

/// Computes one LU factorization of the dense operator, with its null space deflated. Constraints
/// are solved through their Schur complement.
class DirectSolver : public LayerSolver {
 public:
  DirectSolver(const BlockSource& source, const Progress& progress,
               const SystemExtensions& extensions = {}, SolverReport report = {});

  static double bytesFor(const Discretization& discretization);

  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;
  /// Rounds the factors to single precision. See `DenseLu::narrow`.
  void narrow() { lu_.narrow(); }

 private:
  SolverReport report_;
  DenseLu lu_;
};

}  // namespace stokeslet
