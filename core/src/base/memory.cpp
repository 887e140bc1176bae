#include "base/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <new>
#include <optional>

#include "base/error.h"

namespace stokeslet {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20U;

// The number after `key` in a /proc or /sys file, or the file's first number if the key is empty.
std::optional<double> readSystemNumber(const std::string& path, const std::string& key = "") {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  std::string word;
  while (!key.empty() && file >> word && word != key) {
  }
  double value = 0;
  if (file >> value) return value;
  return std::nullopt;
}

// Batch systems and containers limit memory on any level of the process's cgroup.
double cgroupHeadroom() {
  std::ifstream file("/proc/self/cgroup");
  double headroom = kInfinity;
  for (std::string line; std::getline(file, line);) {
    const bool unified = line.rfind("0::", 0) == 0;
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    const std::string root = unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    std::string folder = root + line.substr(line.rfind(':') + 1);
    for (; folder.size() >= root.size(); folder.erase(folder.rfind('/'))) {
      const auto limit =
          readSystemNumber(folder + (unified ? "/memory.max" : "/memory.limit_in_bytes"));
      const auto used = readSystemNumber(folder + "/memory.stat", unified ? "anon" : "total_rss");
      if (limit) headroom = std::min(headroom, *limit - used.value_or(0));
    }
  }
  return headroom;
}

}  // namespace

double availableMemory() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const auto kilobytes = readSystemNumber("/proc/meminfo", "MemAvailable:");
  double bytes =
      kilobytes ? 1024 * *kilobytes : page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    const double mapped = page * readSystemNumber("/proc/self/statm").value_or(0);
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) - mapped);
  }
  return std::max(0.0, std::min(bytes, cgroupHeadroom()));
}

void requireMemory(double bytes, const std::string& job, const std::string& remedy) {
  // Asking the system costs more than a small job does.
  if (bytes < 1e7) return;
  const double available = availableMemory();
  if (bytes > available) {
    throw SolveError(message(job, " needs ", bytes / 1e9, " GB of memory, and ", available / 1e9,
                             " GB are available. ", remedy));
  }
}

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(kHugePage, kHugePage, data, bytes) != nullptr)
    madvise(data, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

void releaseFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void releaseFreedArrays(std::size_t bytesOfEach) {
  if (bytesOfEach >= 4 * kHugePage) releaseFreedMemory();
}

Buffer::Buffer(std::size_t bytes) : bytes_(bytes) {
  const std::size_t alignment = bytes >= 2 * kHugePage ? kHugePage : 64;
  const std::size_t padded = (bytes / alignment + 1) * alignment;
  data_.reset(std::aligned_alloc(alignment, padded));
  if (!data_) throw std::bad_alloc();
  preferHugePages(data_.get(), padded);
}

void Buffer::Release::operator()(void* data) const { std::free(data); }

double* Arena::take(std::size_t numbers) {
  const std::size_t bytes = (sizeof(double) * numbers + 63) / 64 * 64;
  const std::lock_guard lock(taking_);
  const std::size_t last = buffers_.empty() ? 0 : buffers_.back().bytes();
  if (buffers_.empty() || used_ + bytes > last) {
    buffers_.emplace_back(std::max(bytes, std::min(4 * last, 16 * kHugePage)));
    used_ = 0;
  }
  used_ += bytes;
  return buffers_.back().as<double>() + (used_ - bytes) / sizeof(double);
}

}  // namespace stokeslet
