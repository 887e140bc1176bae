#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// Identifies VTK cells and faces by the positions of their points, so that they can be matched
/// even in an unwelded mesh.
class CoincidentPoints {
 public:
  explicit CoincidentPoints(const Vectors& points) : firstAtPlace_(points.cols()) {
    std::vector<int> order(points.cols());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
      return std::lexicographical_compare(&points(0, a), &points(0, a) + 3, &points(0, b),
                                          &points(0, b) + 3);
    });
    for (int k = 0; k < count(order); ++k) {
      const bool repeats = k > 0 && points.col(order[k]) == points.col(order[k - 1]);
      firstAtPlace_[order[k]] = repeats ? firstAtPlace_[order[k - 1]] : order[k];
    }
  }

  /// Returns a key that is equal for any point lists with the same positions, in any order.
  template <class Points>
  std::vector<int> of(const Points& points) const {
    std::vector<int> places(points.begin(), points.end());
    for (int& place : places) place = firstAtPlace_[place];
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return places;
  }

 private:
  std::vector<int> firstAtPlace_;
};

}  // namespace stokeslet
