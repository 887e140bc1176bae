#include "base/digest.h"

#include <cmath>
#include <cstdint>

namespace stokeslet {

void Digest::add(double number) {
  std::uint64_t bits = (static_cast<std::uint64_t>(++terms)) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 31U)) * 0xD6E8FEB86659FD93U;
  const double weight = 1 + std::ldexp(static_cast<double>(bits >> 40U), -24);
  sum += (bits >> 39U) % 2 == 0 ? weight * number : -weight * number;
  size += std::abs(number);
}

bool Digest::matches(const Digest& other, double rounding) const {
  // Rounding errors accumulate as a random walk.
  return terms == other.terms &&
         std::abs(sum - other.sum) * std::sqrt(terms) <= rounding * std::max(size, other.size);
}

}  // namespace stokeslet
