#include "geometry/mesh/edges.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace stokeslet {

Edges::Edges(const Triangles& triangles) : uses_(triangles.size()), edgeOfSide_(triangles.size()) {
  // Bucketing by the lower point first leaves only a handful of uses to sort at a time.
  const auto forEachUse = [&](const auto& visit) {
    for (int t = 0; t < triangles.cols(); ++t) {
      for (int k = 0; k < 3; ++k) {
        const int from = triangles(k, t);
        const int to = triangles((k + 1) % 3, t);
        visit(Use{std::min(from, to), std::max(from, to), t, k, from < to});
      }
    }
  };
  std::vector<int> next(triangles.size() == 0 ? 1 : triangles.maxCoeff() + 2, 0);
  forEachUse([&](const Use& use) { ++next[use.low + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  forEachUse([&](const Use& use) { uses_[next[use.low]++] = use; });
  int begin = 0;
  for (const int end : next) {
    std::sort(uses_.begin() + begin, uses_.begin() + end, [](const Use& a, const Use& b) {
      return std::tie(a.high, a.triangle) < std::tie(b.high, b.triangle);
    });
    begin = end;
  }
  for (int i = 0; i < count(uses_); ++i) {
    const Use& use = uses_[i];
    if (i == 0 || use.low != uses_[i - 1].low || use.high != uses_[i - 1].high) {
      starts_.push_back(i);
    }
    edgeOfSide_[3 * use.triangle + use.corner] = count(starts_) - 1;
  }
  starts_.push_back(count(uses_));
}

}  // namespace stokeslet
