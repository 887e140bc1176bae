#pragma once

#include <optional>

#include "stokeslet/solver/layer_solver.h"

namespace stokeslet {

constexpr double kDefaultTarget = 0.01;

struct SolveOptions {
  /// The relative error allowed to quadrature, fast summation and iteration. If it is not given,
  /// it follows the target accuracy.
  std::optional<double> tolerance;
  SolverKind solver = SolverKind::Automatic;
  Method method = Method::Automatic;
  /// Without it, the solution has no traction, and its power includes the flow in the bodies.
  bool traction = true;
  bool estimateError = true;
  /// The relative error to which the discretization is refined. 0 solves the mesh as it is.
  std::optional<double> targetAccuracy;
  int maximumTriangles = 100000;  ///< where refining stops
  /// A lone body's second rigid motion then solves all six, so that any later one is a sum.
  bool prepareRigidMotions = true;
  Ranks ranks;
  /// Off for a caller that has its own way to report a large error estimate.
  bool warnOfEstimate = true;
  /// One more rough solve then traces each body's error to the cells that cause it.
  bool locateError = false;
  /// Of the density on curved cells. 0 chooses.
  int degree = 0;
  /// If it is not 0, the relative error that the caller is after. Error bars are then found only
  /// well enough to compare with it, and an error within it is not located.
  double goal = 0;
  /// The matrix is this many times finer than the tolerance, as a narrow gap needs.
  double cancellation = 1;
  /// Off, ranks but the first may get only the loads, motions and error bars of many bodies, and so
  /// never hold their whole surface.
  bool surfaceOnAllRanks = true;

  double usedTolerance() const { return tolerance.value_or(1e-6); }
  /// If none is given: 1% for the Automatic method with an error estimate, and else 0.
  double usedTarget() const {
    return targetAccuracy.value_or(method == Method::Automatic && estimateError ? kDefaultTarget
                                                                                : 0);
  }
};

}  // namespace stokeslet
