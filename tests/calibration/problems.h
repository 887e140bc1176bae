// Problems with known answers, against which the a posteriori error estimate is calibrated.
#pragma once

#include <string>
#include <vector>

#include "domain/domain.h"
#include "element/method.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/fluid.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The quantities of interest, in the order of the rows of `ErrorEstimate::absoluteErrors`.
enum class Quantity { Force, Torque, Velocity, AngularVelocity };

/// A problem in which one quantity of the first body is known, from theory or from an independent
/// computation.
struct KnownProblem {
  std::string name;
  std::vector<Body> bodies;
  Quantity quantity;
  Vec3 answer;
  Fluid fluid = {};
  double target = 0;  ///< the target accuracy, or 0 to solve without refinement
  Method method = Method::Flat;
  int degree = 0;
};

/// A named group of related problems.
struct ProblemKind {
  std::string name;
  std::vector<KnownProblem> problems;
};

std::vector<ProblemKind> calibrationProblems();

}  // namespace stokeslet
