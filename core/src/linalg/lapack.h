// CBLAS and LAPACKE. Only the sources of this folder include them.
#pragma once

#include <complex>
#include <mutex>

// Without these two, LAPACKE includes C's <complex.h>, which defines the macro I.
#define lapack_complex_float std::complex<float>    // NOLINT(readability-identifier-naming)
#define lapack_complex_double std::complex<double>  // NOLINT(readability-identifier-naming)
#include <cblas.h>
#include <lapacke.h>

/// Null unless the library is OpenBLAS. It returns 0 if OpenBLAS was built without threads.
// NOLINTNEXTLINE(readability-identifier-naming,readability-redundant-declaration)
extern "C" [[gnu::weak]] int openblas_get_parallel();

namespace stokeslet {

/// Hold this lock during each call of CBLAS or LAPACKE. It locks only if the library is not
/// thread-safe.
std::unique_lock<std::mutex> lockLapack();

}  // namespace stokeslet
