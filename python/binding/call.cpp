#include "binding/call.h"

#include <algorithm>
#include <chrono>

#include "base/interruption.h"
#include "base/parallel.h"
#include "frontend/stored_units.h"

// These weak symbols are null unless the BLAS library is OpenBLAS.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
[[gnu::weak]] int openblas_get_parallel();
[[gnu::weak]] int openblas_get_num_threads();
[[gnu::weak]] void openblas_set_num_threads(int threads);
}
// NOLINTEND(readability-identifier-naming)

namespace stokeslet {
namespace {

constexpr std::chrono::milliseconds kBetweenQuestions(100);

// Sets the thread count for one call, and limits OpenBLAS to one thread meanwhile. NumPy often
// brings an OpenBLAS with its own threads, which spin on the cores that the solver needs.
class Threads {
 public:
  explicit Threads(int threads) : before_(threadCount()) {
    if (threads > 0) setThreadCount(threads);
    changeUsers(1);
  }
  ~Threads() {
    changeUsers(-1);
    setThreadCount(before_);
  }
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

 private:
  static void changeUsers(int change) {
    static std::mutex changing;
    static int users = 0;
    static int own = 0;
    if (openblas_get_parallel == nullptr || openblas_get_parallel() != 1) return;
    const std::lock_guard lock(changing);
    if (users == 0) own = openblas_get_num_threads();
    users += change;
    openblas_set_num_threads(users == 0 ? own : 1);
  }

  int before_;
};

class Watch {
 public:
  explicit Watch(std::function<bool(double)> goesOn) : goesOn_(std::move(goesOn)) {}

  bool isStopped(double fraction = 0) {
    fraction_ = std::max(fraction_, fraction);
    if (stopped_ || Clock::now() - asked_ < kBetweenQuestions) return stopped_;
    stopped_ = !goesOn_(fraction_);
    asked_ = Clock::now();
    return stopped_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::function<bool(double)> goesOn_;
  Clock::time_point asked_ = Clock::now();
  double fraction_ = 0;
  bool stopped_ = false;
};

void runWatched(Call& call, const std::function<void()>& task, Watch& watch) {
  call.progress = Progress([&](double fraction) { return !watch.isStopped(fraction); });
  const Interruption interruption([&] { return watch.isStopped(); });
  try {
    task();
  } catch (...) {
    call.kept->dropSetUps();
    throw;
  }
  for (const MeshData& result : call.labelled)
    labelUnits(call.units, {result.pointData, result.cellData}, result.fields);
}

}  // namespace

void attempt(Call& call, const std::function<void()>& task,
             const std::function<bool(double)>& goesOn) {
  Watch watch(goesOn);
  std::unique_lock lock(call.kept->inUse, std::defer_lock);
  while (!lock.try_lock_for(kBetweenQuestions)) {
    if (watch.isStopped()) throw Cancelled();
  }
  const Threads used(call.threads);
  try {
    runWatched(call, task, watch);
  } catch (const Cancelled&) {
    throw;
  } catch (const InputError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw SolveError("Out of memory. Use a coarser mesh or fewer points.");
  } catch (const std::exception& error) {
    throw SolveError(error.what());
  }
}

}  // namespace stokeslet
