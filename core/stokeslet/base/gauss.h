#pragma once

#include <vector>

namespace stokeslet {

struct LinePoint {
  double place;
  double weight;
};
using LineRule = std::vector<LinePoint>;

constexpr int kMostGaussPoints = 96;

/// Gauss's rule on [0, 1] for the weight (1 − x)^power, where that is 0 or 1. The weights sum to 1.
const LineRule& gaussRule(int points, int power = 0);

}  // namespace stokeslet
