#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "base/error.h"
#include "base/units.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The context of one computation for a front end: its progress callback, MPI ranks, units and
/// messages to the user.
struct Job {
  Progress progress;
  Ranks ranks;
  Units units;                        ///< the units with which the outputs are labelled
  std::vector<std::string> warnings;  ///< shown if the run succeeds
  std::vector<std::string> notes;
  /// Whether an unused setting is an error. In ParaView it is only a warning, since ParaView keeps
  /// the values of properties that a switch has disabled.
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
