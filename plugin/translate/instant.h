#pragma once

#include <optional>
#include <vector>

#include "translate/series.h"

namespace stokeslet {

/// Collects the time steps near one instant, so that a solve can find how fast the inputs' shapes
/// change there. The pipeline brings them one by one, and the instant itself last.
class InstantCollector {
 public:
  /// `times` are as a SeriesCollector takes them.
  InstantCollector(const std::vector<std::vector<double>>& times, double instant);

  /// Whether a change of shape counts as a motion if no InputTimeScale says so: if a body that has
  /// time steps is free, or if nothing else drives the flow.
  static bool isImplied(const BodyInputs& inputs, const std::vector<std::vector<double>>& times,
                        const Fluid& fluid);

  double nextTime(int connection) const;
  /// Returns whether these inputs are those of the instant. They then get their velocities.
  bool add(BodyInputs& inputs, double timeScale);

 private:
  double instant_;
  std::vector<double> firstTimes_;  // of each connection's steps that are collected
  std::vector<double> ownTimes_;    // of each connection's step at the instant
  SeriesCollector steps_;
  bool keepsCells_ = true;
};

}  // namespace stokeslet
