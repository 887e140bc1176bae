#include "base/parallel.h"

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "base/interruption.h"

namespace stokeslet {
namespace {

// A forked child would wait for ever for GNU OpenMP's threads, which only the parent has. So the
// threads are released before each fork, and both processes start new ones when they need them.
[[maybe_unused]] const int kForkHandler =
    pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);

}  // namespace

void parallelFor(Index tasks, const std::function<void(Index)>& task, const Progress& progress) {
  // The calling thread takes task 0, so it reports and can be cancelled even if the other threads
  // take all the other tasks.
  std::atomic<Index> next{1};
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const auto work = [&](bool reports) {
    try {
      for (Index i = reports ? 0 : next++; i < tasks && !failed; i = next++) {
        if (reports) Interruption::poll();
        if (reports) progress.report(static_cast<double>(i) / static_cast<double>(tasks));
        task(i);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  if (tasks < 2 || omp_in_parallel() != 0) {
    work(true);
  } else {
#pragma omp parallel default(none) shared(work)
    work(omp_get_thread_num() == 0);
  }
  if (failure) std::rethrow_exception(failure);
}

void parallelRanges(Index items, Index grain, const std::function<void(Index, Index)>& task,
                    const Progress& progress) {
  parallelFor((items + grain - 1) / grain,
              [&](Index i) { task(i * grain, std::min(items, (i + 1) * grain)); }, progress);
}

void parallelIfMany(Index tasks, const std::function<void(Index)>& task) {
  if (tasks >= Index{4} * threadCount()) return parallelFor(tasks, task);
  for (Index i = 0; i < tasks; ++i) task(i);
}

int threadCount() { return omp_get_max_threads(); }

void setThreadCount(int threads) { omp_set_num_threads(std::max(1, threads)); }

}  // namespace stokeslet
