#pragma once

#include <optional>

#include "stokeslet/system/layer_solver.h"

namespace stokeslet {

/// The default for `SolveOptions::targetAccuracy`.
constexpr double kDefaultTarget = 0.01;

/// The numerical settings of a solve.
struct SolveOptions {
  /// The relative tolerance of quadrature, fast summation and iteration. If it is not given, it is
  /// derived from the target accuracy.
  std::optional<double> tolerance;
  SolverKind solver = SolverKind::Automatic;
  Method method = Method::Automatic;
  /// Whether to compute the traction. If false, the solution has no traction, and its power
  /// includes the dissipation of the flow inside the bodies.
  bool traction = true;
  bool estimateError = true;
  /// The relative error to which the discretization is refined. 0 solves on the mesh as it is.
  std::optional<double> targetAccuracy;
  int maximumTriangles = 100000;  ///< the limit for adaptive refinement

  Ranks ranks;
  /// The polynomial degree of the density on curved elements. 0 selects it automatically.
  int degree = 0;
  /// If false, MPI ranks other than the first may receive only the loads, motions and error
  /// estimates of a suspension, and so never hold its whole surface.
  bool surfaceOnAllRanks = true;

  double usedTolerance() const { return tolerance.value_or(1e-6); }
  /// The target accuracy in effect. The default is 1% for `Method::Automatic` with an error
  /// estimate, and 0 otherwise.
  double usedTarget() const {
    return targetAccuracy.value_or(method == Method::Automatic && estimateError ? kDefaultTarget
                                                                                : 0);
  }
};

}  // namespace stokeslet
