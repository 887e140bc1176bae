#pragma once

#include <map>
#include <string>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// A checksum of numbers with pseudo-random weights. Unlike a hash it tolerates rounding errors, so
/// a run can be continued with another build or on another machine.
struct Digest {
  double sum = 0;
  double size = 0;
  double terms = 0;

  void add(double number);
  /// `rounding` is the relative precision of the numbers.
  bool matches(const Digest& other, double rounding = 1e-11) const;
};

/// A digest of each input that affects a trajectory, keyed by the name that the user knows.
class RunDigest : public std::map<std::string, Digest> {
 public:
  void add(const std::string& name, double number) { (*this)[name].add(number); }
  template <class Numbers>
  void add(const std::string& name, const Eigen::DenseBase<Numbers>& numbers) {
    Digest& digest = (*this)[name];
    for (const auto number : numbers.reshaped()) digest.add(number);
  }
  template <class Number>
  void add(const std::string& name, const std::vector<Number>& numbers) {
    add(name, stokeslet::count(numbers));
    for (const Number number : numbers) add(name, number);
  }
};

}  // namespace stokeslet
