// Stands in for a serial OpenBLAS, and fails if two threads are ever inside it at once.
#include <dlfcn.h>

#include <atomic>
#include <iostream>
#include <thread>

#include "../as_published.h"
#include "base/parallel.h"
#include "stokeslet/stokeslet.h"

namespace {

std::atomic<int> inside{0};
std::atomic<int> calls{0};
std::atomic<int> clashes{0};

struct Visit {
  Visit() {
    if (++inside > 1) ++clashes;
    ++calls;
    std::this_thread::yield();
  }
  ~Visit() { --inside; }
};

template <class Result, class... Arguments>
Result callAlone(const char* name, Arguments... arguments) {
  const Visit visit;
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
int openblas_get_parallel() { return 0; }

int LAPACKE_dgetrf_work(int layout, int m, int n, double* a, int lda, int* pivots) {
  return callAlone<int>("LAPACKE_dgetrf_work", layout, m, n, a, lda, pivots);
}

void cblas_dgemv(int layout, int transpose, int m, int n, double alpha, const double* a, int lda,
                 const double* x, int incx, double beta, double* y, int incy) {
  callAlone<void>("cblas_dgemv", layout, transpose, m, n, alpha, a, lda, x, incx, beta, y, incy);
}
}
// NOLINTEND(readability-identifier-naming)

int main() try {
  stokeslet::setThreadCount(4);
  const double force =
      stokeslet::solve({stokeslet::Body(stokeslet::makeSphere(14))}, {}, stokeslet::asPublished())
          .loads[0]
          .force.x();
  std::cout << calls << " calls, " << clashes << " at once, force " << force << '\n';
  return calls > 10 && clashes == 0 && std::abs(force / (6 * stokeslet::kPi) + 1) < 2e-3 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
