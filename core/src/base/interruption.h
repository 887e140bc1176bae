#pragma once

#include <functional>
#include <utility>

#include "base/error.h"

namespace stokeslet {

/// A scoped cancellation check. While it exists, every parallel loop that this thread starts polls
/// it before each task, even in steps that report no progress. Unlike cancelling through a
/// `Progress`, it may leave a `Solver` or a field partly built.
class Interruption {
 public:
  explicit Interruption(std::function<bool()> isAsked)
      : isAsked_(std::move(isAsked)), outer_(std::exchange(current(), this)) {}
  ~Interruption() { current() = outer_; }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  /// Throws Cancelled if this thread is asked to stop.
  static void poll() {
    if (current() != nullptr && current()->isAsked_()) throw Cancelled();
  }

 private:
  static Interruption*& current() {
    thread_local Interruption* innermost = nullptr;
    return innermost;
  }

  std::function<bool()> isAsked_;
  Interruption* outer_;
};

}  // namespace stokeslet
