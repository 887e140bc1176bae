#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace stokeslet {

/// The bytes that this process can still take, given the machine, its cgroup and its rlimit.
double availableMemory();

/// Throws a SolveError that gives both sizes and the remedy if `bytes` are not available.
void requireMemory(double bytes, const std::string& job, const std::string& remedy);

/// For memory not yet touched, of which small pages take longer to map than to fill.
void preferHugePages(void* data, std::size_t bytes);

/// Before a job with many large temporaries: has the allocator keep some room for them on huge
/// pages, where it would map each one afresh. It takes no memory until that is used.
void reserveScratch();

/// Between two stages of a job that need memory in blocks of different sizes: gives back to the
/// system what the first has freed.
void releaseFreedMemory();
/// The same, unless arrays of the size that the job works on are too small to be worth the time.
void releaseFreedArrays(std::size_t bytesOfEach);

/// A large uninitialised array, aligned for SIMD and on huge pages where the system has them.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t bytes);

  template <class T>
  T* as() const {
    return static_cast<T*>(data_.get());
  }
  std::size_t bytes() const { return bytes_; }

 private:
  struct Release {
    void operator()(void* data) const;
  };
  std::unique_ptr<void, Release> data_;
  std::size_t bytes_ = 0;
};

/// Room in Buffers for many small arrays that are all freed together.
class Arena {
 public:
  /// Uninitialised. May be called from several threads.
  double* take(std::size_t numbers);

 private:
  std::mutex taking_;
  std::vector<Buffer> buffers_;
  std::size_t used_ = 0;  // bytes of the last
};

}  // namespace stokeslet
