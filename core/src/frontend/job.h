#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "base/units.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"

namespace stokeslet {

/// The context of one computation for a front end: its progress callback, MPI ranks, units and
/// messages to the user.
struct Job {
  Progress progress;
  Ranks ranks;
  Units units = Units();              ///< the units with which the outputs are labelled
  std::vector<std::string> warnings;  ///< shown if the run succeeds
  std::vector<std::string> notes;
  /// What follows from a setting that has no effect. Python refuses it. ParaView warns, since it
  /// keeps the values of properties that a switch has disabled, and is silent for a state file of
  /// version 1, which has a value for every property.
  enum class Unused { Refuse, Warn, Ignore };
  Unused unusedSettings = Unused::Warn;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  /// Tells the user of a setting that has no effect.
  void reportUnused(const std::string& text) {
    if (unusedSettings == Unused::Refuse) throw InputError(text);
    if (unusedSettings == Unused::Warn) warnings.push_back(text);
  }
  void warn(const std::vector<std::string>& texts) {
    warnings.insert(warnings.end(), texts.begin(), texts.end());
  }
};

}  // namespace stokeslet
