#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// Subspace recycling: keeps earlier solutions of one linear system. A right-hand side that is a
/// linear combination of earlier ones, as after a change of speed or viscosity, then needs no
/// iteration.
class RecycledSubspace {
 public:
  /// Subtracts from each column of `rightSides` its projection onto the span of the earlier
  /// right-hand sides, and returns the solutions for those projections.
  Eigen::MatrixXd deduct(Eigen::MatrixXd& rightSides) const;
  /// Adds solutions to the subspace. Each column of `images` is the operator applied to the same
  /// column of `solutions`.
  void add(const Eigen::MatrixXd& solutions, const Eigen::MatrixXd& images);

 private:
  // The vectors in `images_` are orthonormal.
  std::vector<Eigen::VectorXd> solutions_;
  std::vector<Eigen::VectorXd> images_;
};

}  // namespace stokeslet
