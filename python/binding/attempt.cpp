#include "binding/attempt.h"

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

void run(const std::string& task, Call& call, Watch& watch) {
  Tasks tasks = solveTasks();
  tasks.merge(fieldTasks());
  tasks.merge(meshTasks());
  call.progress = Progress([&](double fraction) { return !watch.isStopped(fraction); });
  // A trajectory's solver cannot be rebuilt, so the "frame" task can be cancelled only where it
  // reports progress.
  const Interruption interruption(
      [&, anywhere = task != "frame"] { return anywhere && watch.isStopped(); });
  tasks.at(task)(call);
  for (const Data& output : call.outputs)
    labelUnits(call.units, {Arrays(output.points), Arrays(output.cells)}, Arrays(output.fields));
}

}  // namespace

Outcome attempt(const std::string& task, Call& call, int threads,
                const std::function<bool(double)>& goesOn) {
  Watch watch(goesOn);
  std::unique_lock lock(call.kept.inUse, std::defer_lock);
  while (!lock.try_lock_for(kBetweenQuestions)) {
    if (watch.isStopped()) return {Outcome::Kind::Stopped};
  }
  const Threads used(threads);
  Outcome outcome;
  try {
    run(task, call, watch);
    return outcome;
  } catch (const Cancelled&) {
    outcome = {Outcome::Kind::Stopped};
  } catch (const InputError& error) {
    outcome = {Outcome::Kind::InputError, error.what()};
  } catch (const std::bad_alloc&) {
    outcome = {Outcome::Kind::SolveError, "Out of memory. Use a coarser mesh or fewer points."};
  } catch (const std::exception& error) {
    outcome = {Outcome::Kind::SolveError, error.what()};
  }
  call.outputs.clear();
  call.kept.dropSetUps();
  return outcome;
}

}  // namespace stokeslet
