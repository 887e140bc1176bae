#include "fmm/proxy_tree.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "kernel/thin_product.h"

namespace stokeslet {

double reachOfLevel(const Extent& extent, int expansionLevel) {
  return extent.reach() * std::pow(1.6, expansionLevel);
}

PointSet proxyPointsAtLevel(const Vectors& points, const Extent& extent, int expansionLevel,
                            double threshold) {
  Extent wider = extent;
  wider.radius *= reachOfLevel(extent, expansionLevel) / extent.reach();
  const Skeleton skeleton(points, wider, threshold);
  return {wider.reach(), points(kAll, skeleton.chosen()),
          skeleton.inTermsOfChosen(skeleton.basis())};
}

class ProxyTree::Builder {
 public:
  Builder(ProxyTree& made, const Vectors& places, Fields fields)
      : made_(made),
        cells_(made.element().cells()),
        places_(places),
        accuracy_(made.source_.settings().accuracy),
        branches_(fields == Fields::Velocity),
        // Cut along the body's axes: oblique cuts would leave parts nearly as long as the whole.
        tree_(branches_
                  ? cells_.bisect(accuracy_ > 1e-5 ? 24 : 40, {}, Extent(cells_.centers()).axes)
                  : Bisection(cells_.centers(), cells_.size())),
        placesOfCell_(cells_.size()),
        leaves_(tree_.nodes.size()) {
    const Surface& surface = made.element().surface();
    for (int i = 0; i < places.cols(); ++i) {
      const int triangle = surface.tree().nearest(places.col(i)).triangle;
      placesOfCell_[surface.cellOfTriangle(triangle)].push_back(i);
    }
    parallelFor(count(leaves_), [&](Index n) {
      if (tree_.nodes[n].isLeaf()) leaves_[n] = leafOf(tree_.nodes[n]);
    });
    addNode(0);
  }

 private:
  struct Leaf {
    std::vector<int> places;
    Extent extent;
    Set skeleton;
    std::vector<Set> rules;
  };

  std::vector<int> cellsOf(const Bisection::Node& node) const {
    return {tree_.order.begin() + node.begin, tree_.order.begin() + node.end};
  }

  static Vectors joined(const Vectors& first, const Vectors& second) {
    Vectors both(3, first.cols() + second.cols());
    both.leftCols(first.cols()) = first;
    both.rightCols(second.cols()) = second;
    return both;
  }

  Leaf leafOf(const Bisection::Node& node) const {
    const std::vector<int> cells = cellsOf(node);
    std::vector<int> found;
    for (const int c : cells)
      found.insert(found.end(), placesOfCell_[c].begin(), placesOfCell_[c].end());
    Leaf leaf;
    if (!found.empty()) {
      for (const int i : Bisection(places_(kAll, found), kLanes).order)
        leaf.places.push_back(found[i]);
    }
    const Vectors targets = places_(kAll, leaf.places);
    leaf.extent = Extent(joined(cells_.outlineOf(cells), targets));
    const FarRule rule = cells_.farRule(cells, leaf.extent.reach(), accuracy_);
    Set& skeleton = leaf.skeleton;
    skeleton = {proxyPointsAtLevel(joined(rule.points, targets), leaf.extent, 0, 2 * accuracy_), -1,
                made_.element().shapesOf(cells)};
    skeleton.ofShapes = rule.integrate(skeleton.transfer.topRows(rule.points.cols()));
    skeleton.transfer = skeleton.transfer.bottomRows(targets.cols()).eval();
    // A finer quadrature rule is kept as long as it is cheaper than stored blocks would be.
    const double nodes = count(made_.source_.columnsOf(cells).nodes);
    for (double reach = leaf.extent.reach() / 2; branches_ && leaf.rules.size() < 3; reach /= 2) {
      const FarRule finer = cells_.farRule(cells, reach, accuracy_);
      const Index size = finer.points.cols();
      if (1.0 * static_cast<double>(size) * count(skeleton.shapes) > 14 * nodes * nodes) break;
      leaf.rules.insert(leaf.rules.begin(),
                        {{reach, finer.points},
                         -1,
                         skeleton.shapes,
                         {},
                         finer.integrate(Eigen::MatrixXd::Identity(size, size)).sparseView()});
    }
    return leaf;
  }

  int addSet(Set set) {
    if (!made_.sets_.empty()) set.firstRow = made_.rows();
    made_.sets_.push_back(std::move(set));
    return count(made_.sets_) - 1;
  }

  Vectors placesFrom(int first, int size) const {
    const auto begin = made_.order_.begin() + first;
    return places_(kAll, std::vector<int>(begin, begin + size));
  }

  void addWhole(Node& node, int first) {
    if (node.places > 0) node.whole = addSet({{0, placesFrom(first, node.places)}, first});
  }

  int add(Node node) {
    made_.nodes_.push_back(std::move(node));
    return made_.root();
  }

  Node plant(Leaf leaf, const std::vector<int>& cells) {
    const int first = count(made_.order_);
    made_.order_.insert(made_.order_.end(), leaf.places.begin(), leaf.places.end());
    Node node{leaf.extent, {}, true};
    node.places = count(leaf.places);
    for (int done = 0; done < node.places; done += kLanes) {
      Node tile;
      tile.places = std::min(kLanes, node.places - done);
      addWhole(tile, first + done);
      tile.extent = Extent(made_.sets_.back().points);
      node.children.push_back(add(std::move(tile)));
    }
    addWhole(node, first);
    if (node.whole >= 0) leaf.skeleton.inputs = {node.whole};
    node.levels = {addSet(std::move(leaf.skeleton))};
    for (Set& rule : leaf.rules) node.rules.push_back(addSet(std::move(rule)));
    if (branches_) node.columns = made_.source_.columnsOf(cells);
    return node;
  }

  Node join(const Bisection::Node& own) {
    const int first = count(made_.order_);
    Node node;
    node.children = {addNode(own.child), addNode(own.child + 1)};
    node.places = count(made_.order_) - first;
    node.extent = Extent(joined(cells_.outlineOf(cellsOf(own)), placesFrom(first, node.places)));
    std::vector<int> inputs;
    Vectors points(3, 0);
    for (const int child : node.children) {
      const std::vector<int>& levels = made_.nodes_[child].levels;
      inputs.push_back(levels[0]);
      for (const int expansionLevel : levels) {
        if (made_.sets_[expansionLevel].reach <= node.extent.reach())
          inputs.back() = expansionLevel;
      }
      points = joined(points, made_.sets_[inputs.back()].points);
    }
    Set skeleton{proxyPointsAtLevel(points, node.extent, 0, 2 * accuracy_)};
    skeleton.inputs = std::move(inputs);
    if (node.places < 3 * skeleton.size() / 2) addWhole(node, first);
    node.levels = {addSet(std::move(skeleton))};
    return node;
  }

  int addNode(int number) {
    const Bisection::Node& own = tree_.nodes[number];
    Node node = own.isLeaf() ? plant(std::move(leaves_[number]), cellsOf(own)) : join(own);
    for (int expansionLevel = 1; expansionLevel < (number == 0 ? 6 : 2); ++expansionLevel) {
      const Vectors& points = made_.sets_[node.levels.back()].points;
      Set fewer{proxyPointsAtLevel(points, node.extent, expansionLevel, 2 * accuracy_)};
      fewer.inputs = {node.levels.back()};
      if (10 * fewer.size() < 9 * points.cols()) node.levels.push_back(addSet(std::move(fewer)));
    }
    return add(std::move(node));
  }

  ProxyTree& made_;
  const Cells& cells_;
  const Vectors& places_;
  double accuracy_;
  bool branches_;
  Bisection tree_;
  std::vector<std::vector<int>> placesOfCell_;
  std::vector<Leaf> leaves_;  // indexed by the nodes of `tree_`
};

ProxyTree::ProxyTree(BlockSource source, const Vectors& places, Fields fields)
    : source_(std::move(source)) {
  const Builder builder(*this, places, fields);
}

void ProxyTree::flagInputs(char* flags) const {
  for (int s = count(sets_) - 1; s >= 0; --s) {
    for (const int input : sets_[s].inputs)
      flags[input] = static_cast<char>(flags[input] | flags[s]);
  }
}

void ProxyTree::gather(const Vectors& cellField, const char* wanted,
                       Eigen::MatrixXd& forces) const {
  for (int s = 0; s < count(sets_); ++s) {
    const Set& set = sets_[s];
    if (wanted[s] == 0 || set.firstPlace >= 0) continue;
    auto own = forces.middleRows(set.firstRow, set.size());
    own.setZero();
    for (Index i = 0; i < set.sparse.cols(); ++i) {
      Vec3 force = Vec3::Zero();
      for (Eigen::SparseMatrix<double>::InnerIterator entry(set.sparse, i); entry; ++entry)
        force += entry.value() * cellField.col(set.shapes[entry.row()]);
      own.row(i) = force;
    }
    if (set.ofShapes.size() > 0) {
      addThinTransposedProduct(set.ofShapes, cellField(kAll, set.shapes).transpose(), own);
      continue;
    }
    Index row = 0;
    for (const int input : set.inputs) {
      const Set& from = sets_[input];
      addThinTransposedProduct(set.transfer.middleRows(row, from.size()),
                               forces.middleRows(from.firstRow, from.size()), own);
      row += from.size();
    }
  }
}

Vectors ProxyTree::scatter(Eigen::Ref<Eigen::MatrixXd> values, const char* live) const {
  Vectors atPlaces = Vectors::Zero(3, count(order_));
  for (int s = count(sets_) - 1; s >= 0; --s) {
    const Set& set = sets_[s];
    if (live[s] == 0) continue;
    const auto own = values.middleRows(set.firstRow, set.size());
    for (int i = 0; set.firstPlace >= 0 && i < set.size(); ++i)
      atPlaces.col(order_[set.firstPlace + i]) += own.row(i);
    Index row = 0;
    for (const int input : set.inputs) {
      const Set& to = sets_[input];
      addThinProduct(set.transfer.middleRows(row, to.size()), own,
                     values.middleRows(to.firstRow, to.size()));
      row += to.size();
    }
  }
  return atPlaces;
}

}  // namespace stokeslet
