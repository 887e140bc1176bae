#include "geometry/mesh/bisection.h"

#include <algorithm>

#include "base/parallel.h"

namespace stokeslet {

Bisection::Bisection(const Vectors& points, int leafSize, int grain, const Ranks& ranks)
    : order(points.cols()) {
  struct Item {
    Vec3 point;
    int index;
  };
  std::vector<Item> items(order.size());
  for (int i = 0; i < count(items); ++i) items[i] = {points.col(i), i};
  const auto halve = [&](const Node& node, int middle) {
    Box box;
    for (int i = node.begin; i < node.end; ++i) box.extend(items[i].point);
    Index axis = 0;
    box.sizes().maxCoeff(&axis);
    std::nth_element(
        items.begin() + node.begin, items.begin() + middle, items.begin() + node.end,
        [axis](const Item& a, const Item& b) { return a.point[axis] < b.point[axis]; });
  };
  const auto orderLeaf = [&](const Node& leaf) {
    if (grain == 0) return;
    for (std::vector<Node> open{leaf}; !open.empty();) {
      const Node run = open.back();
      open.pop_back();
      if (run.size() <= grain) continue;
      const int middle = run.begin + (run.size() + grain - 1) / grain / 2 * grain;
      halve(run, middle);
      open.insert(open.end(), {{run.begin, middle}, {middle, run.end}});
    }
  };
  const Ranks::Share mine = ranks.share(count(items));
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
        if (nodes[i].end <= mine.begin || nodes[i].begin >= mine.end) continue;
        if (nodes[i].isLeaf()) {
          orderLeaf(nodes[i]);
        } else {
          halve(nodes[i], nodes[nodes[i].child].end);
        }
      }
    });
    first = last;
  }
  Eigen::MatrixXd sorted = Eigen::MatrixXd::Zero(1, count(items));
  for (int i = mine.begin; i < mine.end; ++i) sorted(i) = items[i].index;
  ranks.sum(sorted);
  for (int i = 0; i < count(items); ++i) order[i] = static_cast<int>(sorted(i));
}

}  // namespace stokeslet
