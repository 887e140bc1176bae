#pragma once

#include <array>
#include <atomic>
#include <memory>

namespace stokeslet {

/// A thread-safe table whose entries are computed on first use and then cached.
template <class Value, int Size>
class LazyTable {
 public:
  LazyTable() = default;
  LazyTable(const LazyTable&) = delete;
  LazyTable& operator=(const LazyTable&) = delete;
  ~LazyTable() {
    for (const auto& slot : slots_) delete slot.load();
  }

  template <class Make>
  const Value& get(int index, const Make& make) {
    std::atomic<const Value*>& slot = slots_.at(index);
    const Value* kept = slot.load(std::memory_order_acquire);
    if (kept != nullptr) return *kept;
    auto made = std::make_unique<const Value>(make());
    return slot.compare_exchange_strong(kept, made.get()) ? *made.release() : *kept;
  }

 private:
  std::array<std::atomic<const Value*>, Size> slots_{};
};

}  // namespace stokeslet
