#pragma once

#include <functional>
#include <string>

#include "binding/call.h"

namespace stokeslet {

struct Outcome {
  enum class Kind { Done, InputError, SolveError, Stopped };

  Kind kind = Kind::Done;
  std::string text;
};

/// Runs a task, on all threads if `threads` is 0. Ten times a second `goesOn` gets the fraction
/// done, on this thread, and may stop it.
Outcome attempt(const std::string& task, Call& call, int threads,
                const std::function<bool(double)>& goesOn);

}  // namespace stokeslet
