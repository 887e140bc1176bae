#pragma once

#include <functional>

#include "stokeslet/errors.h"

namespace stokeslet {

/// Reports the progress of a job to the caller, and lets the caller cancel it.
class Progress {
 public:
  /// Gets the fraction done, always on the thread that started the job. Returns false to cancel.
  using Callback = std::function<bool(double)>;

  Progress() = default;
  explicit Progress(Callback callback) : callback_(std::move(callback)) {}

  /// Throws Cancelled if the callback asks to stop.
  void report(double fraction) const {
    if (callback_ && !callback_(start_ + span_ * fraction)) throw Cancelled();
  }

  /// The progress of a step that takes this job from `from` to `to`.
  Progress part(double from, double to) const {
    Progress step = *this;
    step.start_ = start_ + span_ * from;
    step.span_ = span_ * (to - from);
    return step;
  }

 private:
  Callback callback_;
  double start_ = 0;
  double span_ = 1;
};

}  // namespace stokeslet
