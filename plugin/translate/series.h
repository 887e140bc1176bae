#pragma once

#include <optional>

#include "stokeslet/motion/stroke.h"
#include "translate/bodies.h"

namespace stokeslet {

/// Collects the inputs at each of their time steps, as the pipeline brings them one by one.
class SeriesCollector {
 public:
  /// The time steps of each of the filter's inputs; none for one that does not change.
  explicit SeriesCollector(std::vector<std::vector<double>> times) : times_(std::move(times)) {}

  /// What to ask an input for next. Once all is collected it stays the same.
  std::optional<double> nextTime(int connection) const;
  bool isComplete() const;
  /// Whether the meshes differ from the first ones in no more than the places of their points.
  bool fits(const BodyInputs& inputs) const { return firstMisfit(inputs) < 0; }
  /// Throws an InputError unless they fit.
  void add(BodyInputs inputs);

  const BodyInputs& first() const { return *first_; }
  /// With times from 0, multiplied by `timeScale`.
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
