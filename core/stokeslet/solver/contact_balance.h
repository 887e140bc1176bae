#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// What contacts allow of the motions u of the free bodies, six numbers each: rows × u ≥ least.
/// A contact's force λ ≥ 0 adds its row times λ to the loads, and is 0 unless it holds them back.
struct Limits {
  Eigen::SparseMatrix<double, Eigen::RowMajor> rows;
  Eigen::VectorXd least;

  Index size() const { return least.size(); }
};

/// Solves resistance × u = loads + the contacts' loads, within the limits.
///
/// Contacts are dampers ten million times as stiff as the fluid. So those that say the same, as
/// under a flat face, share their load, and limits that cannot all be met are nearly met.
class ContactBalance {
 public:
  /// The resistance is nearly symmetric and positive definite.
  ContactBalance(const Eigen::SparseMatrix<double>& resistance, Limits limits);
  ~ContactBalance();

  /// The motions under these loads. It finds which contacts are closed.
  Eigen::VectorXd settle(const Eigen::VectorXd& loads);
  /// What a change in the loads adds to them, while those contacts stay closed and no others close.
  Eigen::VectorXd change(const Eigen::VectorXd& loads) const;

  /// Of the last call to `settle`.
  const Eigen::VectorXd& forces() const { return forces_; }
  bool changedContacts() const { return changed_; }

 private:
  struct Factors;

  void factor();
  bool descend(const Eigen::VectorXd& loads, int mostSteps, Eigen::VectorXd& motions);

  Eigen::SparseMatrix<double> symmetric_;
  Eigen::SparseMatrix<double> skew_;
  Limits limits_;
  Eigen::VectorXd fluidStiffness_;  // against each contact
  double hardness_;
  Eigen::VectorXd stiffness_;  // 0 for a contact that is open
  std::unique_ptr<Factors> factors_;
  Eigen::VectorXd forces_;
  bool changed_ = false;
};

}  // namespace stokeslet
