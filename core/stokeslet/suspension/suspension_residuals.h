#pragma once

#include "stokeslet/suspension/suspension_solver.h"

namespace stokeslet {

/// Computes the residual on each body, for flows around a suspension in one configuration.
class SuspensionResiduals {
 public:
  /// Receives one of this MPI rank's bodies by its index in `Suspension::mine`. All data are in the
  /// body's own frame.
  using Visit = std::function<void(int position, const Solution& own, const Residuals& residuals)>;

  /// Bodies differ in their number of residual terms, so the common layout has room for the most
  /// discretization terms, and then the most geometric uncertainty terms, that any body has.
  static constexpr int kTermsOfMesh = 4;
  static constexpr int kTerms = 6;
  /// The index of one of a body's residual terms in the common layout.
  static int placeOf(int term, const Residuals& residuals) {
    return term < residuals.ofMesh ? term : term - residuals.ofMesh + kTermsOfMesh;
  }

  /// `tolerance` is the tolerance of the solve.
  SuspensionResiduals(const SuspensionFlow& flow, double tolerance, const Progress& progress);

  /// Calls `visit` for each of this MPI rank's bodies, from several threads. `flow` is the
  /// constructor's flow, or another one in the same configuration.
  void forEachBody(const SuspensionFlow& flow, const Visit& visit) const;

 private:
  double tolerance_;
  std::unique_ptr<InterBodyFmm> toChecks_;
};

}  // namespace stokeslet
