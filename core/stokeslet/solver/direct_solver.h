#pragma once

#include "stokeslet/solver/dense_lu.h"
#include "stokeslet/solver/layer_solver.h"

namespace stokeslet {

/// Writes the whole operator into `matrix`, which is 3n × 3n.
void assembleDense(const BlockSource& source, Eigen::Ref<Eigen::MatrixXd> matrix,
                   const Progress& progress = {});

/// Those of the whole operator, largest first.
Eigen::VectorXd singularValues(const BlockSource& source);

/// Factors the dense operator once, with its null modes deflated.
class DirectSolver : public LayerSolver {
 public:
  DirectSolver(const BlockSource& source, const Progress& progress);

  static double bytesFor(const Discretization& discretization);

  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;
  /// As DenseLu::narrow.
  void narrow() { lu_.narrow(); }

 private:
  double bytes_;
  DenseLu lu_;
};

}  // namespace stokeslet
