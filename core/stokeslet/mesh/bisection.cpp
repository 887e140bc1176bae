#include "stokeslet/mesh/bisection.h"

#include <algorithm>

#include "stokeslet/base/parallel.h"

namespace stokeslet {

Bisection::Bisection(const Vectors& points, int leafSize) : order(points.cols()) {
  struct Item {
    Vec3 point;
    int index;
  };
  std::vector<Item> items(order.size());
  for (int i = 0; i < count(items); ++i) items[i] = {points.col(i), i};
  const auto halve = [&](const Node& node) {
    Box box;
    for (int i = node.begin; i < node.end; ++i) box.extend(items[i].point);
    Index axis = 0;
    box.sizes().maxCoeff(&axis);
    std::nth_element(
        items.begin() + node.begin, items.begin() + nodes[node.child].end, items.begin() + node.end,
        [axis](const Item& a, const Item& b) { return a.point[axis] < b.point[axis]; });
  };
  nodes.push_back({0, count(items)});
  for (int first = 0; first < count(nodes);) {
    const int last = count(nodes);
    for (int i = first; i < last; ++i) {
      const Node node = nodes[i];
      const int leaves = (node.size() + leafSize - 1) / leafSize;
      if (leaves < 2) continue;
      const int middle = node.begin + leaves / 2 * leafSize;
      nodes[i].child = count(nodes);
      nodes.push_back({node.begin, middle});
      nodes.push_back({middle, node.end});
    }
    parallelRanges(last - first, 1 + 4096 / (nodes[first].size() + 1), [&](Index from, Index to) {
      for (Index i = first + from; i < first + to; ++i) {
        if (!nodes[i].isLeaf()) halve(nodes[i]);
      }
    });
    first = last;
  }
  for (int i = 0; i < count(items); ++i) order[i] = items[i].index;
}

}  // namespace stokeslet
