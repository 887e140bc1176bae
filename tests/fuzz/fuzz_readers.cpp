#include <cstdint>
#include <cstdlib>

#include "check_readers.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (!stokeslet::readersCope({reinterpret_cast<const char*>(data), size})) std::abort();
  return 0;
}
