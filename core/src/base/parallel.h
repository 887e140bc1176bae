// Thread-parallel loops (OpenMP) with progress reports, cancellation and exception handling.
#pragma once

#include <functional>

#include "base/error.h"
#include "stokeslet/progress.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Runs task(0) … task(tasks − 1) on all threads, or on the calling thread if it is inside another
/// parallel loop. The first exception stops the loop and is rethrown on the calling thread.
void parallelFor(Index tasks, const std::function<void(Index)>& task,
                 const Progress& progress = {});

/// Like `parallelFor`, for items that are too cheap to be a task each: task(begin, end) gets up to
/// `grain` items.
void parallelRanges(Index items, Index grain, const std::function<void(Index, Index)>& task,
                    const Progress& progress = {});

/// Runs the tasks in parallel if there are enough to keep all threads busy. Otherwise it runs them
/// one after another, so that each task can use all threads.
void parallelIfMany(Index tasks, const std::function<void(Index)>& task);

int threadCount();
void setThreadCount(int threads);

}  // namespace stokeslet
