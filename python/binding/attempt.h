// Runs one task for Python, with cancellation, and converts its exceptions to a status.
#pragma once

#include <functional>
#include <string>

#include "binding/call.h"

namespace stokeslet {

/// How a task ended, with the error message if it failed.
struct Outcome {
  enum class Kind { Done, InputError, SolveError, Stopped };

  Kind kind = Kind::Done;
  std::string text;
};

/// Runs a task, on all threads if `threads` is 0. Up to ten times a second it calls `goesOn` on
/// this thread with the fraction done. The task is cancelled if `goesOn` returns false.
Outcome attempt(const std::string& task, Call& call, int threads,
                const std::function<bool(double)>& goesOn);

}  // namespace stokeslet
