// Contact forces between rigid bodies, as the solution of a linear complementarity problem.
#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <vector>

#include "linalg/decompositions.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The non-penetration constraints `rows` × u ≥ `least` on the motions u of the free bodies (six
/// numbers each). A contact's force λ ≥ 0 adds λ times its row to the loads, and is 0 unless the
/// constraint is active.
struct MotionBounds {
  Eigen::SparseMatrix<double, Eigen::RowMajor> rows;
  Eigen::VectorXd least;

  Index size() const { return least.size(); }
};

/// Solves resistance × u = applied loads + contact loads, subject to the `MotionBounds`.
///
/// The constraints are enforced by a penalty: each contact is a damper 10⁷ times as stiff as the
/// fluid. So redundant contacts, as under a flat face, share their load, and inconsistent
/// constraints are met approximately.
class ComplementaritySolver {
 public:
  /// `resistance` must be nearly symmetric and positive definite.
  ComplementaritySolver(const Eigen::SparseMatrix<double>& resistance, MotionBounds limits);

  /// Returns the motions under these loads, and determines the active set of closed contacts.
  Eigen::VectorXd settle(const Eigen::VectorXd& loads);
  /// The change in the motions due to a change in the loads, with the active set unchanged.
  Eigen::VectorXd change(const Eigen::VectorXd& loads) const;

  /// The contact forces from the last call to `settle`.
  const Eigen::VectorXd& forces() const { return forces_; }
  /// Whether the last call to `settle` had to revise the active set.
  bool changedContacts() const { return changed_; }

 private:
  void factor();
  bool descend(const Eigen::VectorXd& loads, int mostSteps, Eigen::VectorXd& motions);

  Eigen::SparseMatrix<double> symmetric_;
  Eigen::SparseMatrix<double> skew_;
  MotionBounds limits_;
  Eigen::VectorXd fluidStiffness_;  // the fluid's resistance along each contact's row
  double hardness_;
  Eigen::VectorXd stiffness_;  // 0 for a contact that is open
  SparseLdlt factors_;
  Eigen::VectorXd forces_;
  bool changed_ = false;
};

}  // namespace stokeslet
