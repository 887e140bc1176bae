#pragma once

#include "stokeslet/options.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// The paper's method, with no error estimate. The mesh stays as it is if the method is changed.
inline SolveOptions asPublished() {
  SolveOptions options;
  options.method = Method::Linear;
  options.estimateError = false;
  options.targetAccuracy = 0;
  return options;
}

}  // namespace stokeslet
