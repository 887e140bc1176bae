// Stands in for a serial OpenBLAS, and fails if two threads are ever inside it at once.
#include <dlfcn.h>

#include <atomic>
#include <iostream>
#include <thread>

#include "../as_published.h"
#include "stokeslet/base/lapack.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/stokeslet.h"

namespace {

std::atomic<int> inside{0};
std::atomic<int> calls{0};
std::atomic<int> clashes{0};

template <class... Arguments>
void callAlone(const char* name, Arguments... arguments) {
  thread_local int depth = 0;
  if (depth++ == 0 && ++inside > 1) ++clashes;
  ++calls;
  std::this_thread::yield();
  reinterpret_cast<void (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
  if (--depth == 0) --inside;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
int openblas_get_parallel() { return 0; }

void dgetrf_(const int* m, const int* n, double* a, const int* lda, int* ipiv, int* info) {
  callAlone("dgetrf_", m, n, a, lda, ipiv, info);
}

void dgemv_(const char* trans, const int* m, const int* n, const double* alpha, const double* a,
            const int* lda, const double* x, const int* incx, const double* beta, double* y,
            const int* incy, std::size_t length) {
  callAlone("dgemv_", trans, m, n, alpha, a, lda, x, incx, beta, y, incy, length);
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
