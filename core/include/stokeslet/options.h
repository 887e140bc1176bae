// The numerical settings of a solve.
#pragma once

#include <optional>

#include "stokeslet/ranks.h"

namespace stokeslet {

/// Stored files and state files hold these numeric values, so a new method must be added last.
enum class Method {
  Linear,      ///< a linear density on each triangle, integrated exactly
  Constant,    ///< a constant density on each triangle, integrated exactly
  Points,      ///< classical regularized Stokeslets at the mesh's points
  Quadrature,  ///< a constant density on each triangle, integrated by Gauss rules
  Flat,        ///< a linear density, enriched to represent a uniform pressure exactly
  Automatic,   ///< the best method for the input
  Curved,      ///< polynomials of high degree on curved elements
};

enum class SolverKind {
  Automatic,  ///< the solver that suits the problem's size and conditioning
  Direct,
  Iterative,  ///< GMRES on the dense or the FMM operator, whichever is faster
  IterativeDense,
  IterativeFast,
  ByBody,  ///< the suspension solver, with one set-up per shape, however few the rigid bodies are
};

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

/// The target accuracy of an adaptive refinement, and the limit on its size.
struct AccuracyGoal {
  double accuracy = 0.01;  ///< the relative error allowed in every body's loads
  int maximumTriangles = 100000;
};

inline AccuracyGoal goalOf(const SolveOptions& options) {
  return {options.usedTarget(), options.maximumTriangles};
}

}  // namespace stokeslet
