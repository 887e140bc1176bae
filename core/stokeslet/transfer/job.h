#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "stokeslet/base/error.h"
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
  /// ParaView keeps the properties that a switch has turned off, so there they get only a warning.
  bool refusesUnusedSettings = false;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  /// Tells the user of a setting that has no effect.
  void reportUnused(const std::string& text) {
    if (refusesUnusedSettings) throw InputError(text);
    warnings.push_back(text);
  }
  void warn(const std::vector<std::string>& texts) {
    warnings.insert(warnings.end(), texts.begin(), texts.end());
  }
};

}  // namespace stokeslet
