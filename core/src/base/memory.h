// Checks of the available memory, hints to the allocator, and large aligned buffers.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace stokeslet {

/// The number of bytes that this process can still allocate, given the machine, its cgroup and its
/// rlimit.
double availableMemory();

/// Throws a SolveError that gives both sizes and the remedy if `bytes` are not available.
void requireMemory(double bytes, const std::string& job, const std::string& remedy);

/// Requests huge pages for memory that has not been touched yet. Small pages take longer to map
/// than to fill.
void preferHugePages(void* data, std::size_t bytes);

/// Returns freed memory to the system. Call it between two stages of a job that allocate blocks of
/// different sizes.
void releaseFreedMemory();
/// Calls `releaseFreedMemory`, unless the job's arrays are too small for that to be worth the time.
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

/// An arena allocator for many small arrays that are all freed together.
class Arena {
 public:
  /// Allocates an uninitialised array of `numbers` doubles. It may be called from several threads.
  double* take(std::size_t numbers);

 private:
  std::mutex taking_;
  std::vector<Buffer> buffers_;
  std::size_t used_ = 0;  // bytes in use in the last buffer
};

}  // namespace stokeslet
