#pragma once

#include <optional>

#include "translate/bodies.h"

namespace stokeslet {

/// Collects the inputs at each of their time steps, as the pipeline delivers them one by one.
class SeriesCollector {
 public:
  /// `times` holds the time steps of each of the filter's inputs, and none for a static input.
  explicit SeriesCollector(std::vector<std::vector<double>> times) : times_(std::move(times)) {}

  /// The time to request next from an input. It stays the same once all steps are collected.
  std::optional<double> nextTime(int connection) const;
  bool isComplete() const;
  /// Whether the meshes differ from those of the first step only in the positions of their points.
  bool fits(const BodyInputs& inputs) const { return firstMisfit(inputs) < 0; }
  /// Adds one time step. Throws an `InputError` unless `fits(inputs)`.
  void add(BodyInputs inputs);

  const BodyInputs& first() const { return *first_; }
  /// The collected series, with times that start at 0 and are multiplied by `timeScale`.
  std::vector<ShapeSeries> series(double timeScale, bool repeat) const;

 private:
  bool collects(int input) const;
  int firstMisfit(const BodyInputs& inputs) const;

  std::vector<std::vector<double>> times_;
  int collected_ = 0;
  std::optional<BodyInputs> first_;
  std::vector<ShapeSeries> series_;
};

}  // namespace stokeslet
