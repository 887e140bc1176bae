#pragma once

#include <string>
#include <vector>

#include "stokeslet/element/method.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"

namespace stokeslet {

/// In the order of ErrorEstimate::bars.
enum class Quantity { Force, Torque, Velocity, AngularVelocity };

/// One quantity of the first body is known from theory, or from a computation of another kind.
struct Problem {
  std::string name;
  std::vector<Body> bodies;
  Quantity quantity;
  Vec3 answer;
  Fluid fluid = {};
  double target = 0;  ///< TargetAccuracy
  Method method = Method::Flat;
  int degree = 0;
};

struct ProblemKind {
  std::string name;
  std::vector<Problem> problems;
};

std::vector<ProblemKind> calibrationProblems();

}  // namespace stokeslet
