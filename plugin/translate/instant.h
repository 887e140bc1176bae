#pragma once

#include <optional>
#include <vector>

#include "translate/series.h"

namespace stokeslet {

/// Collects the time steps near one instant, so that a solve can find the inputs' rate of
/// deformation at that instant. The pipeline delivers the steps one by one, and the instant itself
/// last.
class InstantCollector {
 public:
  /// `times` has the same meaning as for `SeriesCollector`.
  InstantCollector(const std::vector<std::vector<double>>& times, double instant);

  /// Whether a change of shape counts as a motion when `InputTimeScale` is not set. It does if a
  /// body that has time steps is free, or if nothing else drives the flow.
  static bool isImplied(const BodyInputs& inputs, const std::vector<std::vector<double>>& times,
                        const Fluid& fluid);

  /// The time to request next from an input connection.
  double nextTime(int connection) const;
  /// Adds one time step. Returns whether `inputs` are those of the instant itself, in which case
  /// their surface velocities are set.
  bool add(BodyInputs& inputs, double timeScale);

 private:
  double instant_;
  std::vector<double> firstTimes_;  // each connection's first collected time
  std::vector<double> ownTimes_;    // the time of each connection's step at the instant
  SeriesCollector steps_;
  bool keepsCells_ = true;
};

}  // namespace stokeslet
