#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/base/units.h"

namespace stokeslet {

/// One run for a front end, and its ways to reach the user.
struct Job {
  Progress progress;
  Ranks ranks;
  Units units;                        ///< the outputs are labelled with them
  std::vector<std::string> warnings;  ///< shown if the run succeeds
  std::vector<std::string> notes;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  void warn(const std::vector<std::string>& texts) {
    warnings.insert(warnings.end(), texts.begin(), texts.end());
  }
};

}  // namespace stokeslet
