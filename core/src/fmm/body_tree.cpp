#include "fmm/body_tree.h"

#include <algorithm>
#include <map>

#include "base/parallel.h"

namespace stokeslet {
namespace {

// With fewer bodies, a cluster's skeleton would have more points than its bodies' coarsest ones.
constexpr int kBodiesInLeaf = 8;

Extent placed(const Extent& own, const Placement& at) {
  Extent extent;
  extent.center = at(own.center);
  extent.axes = own.axes * at.rotation.transpose();
  extent.halfWidths = at.scale * own.halfWidths;
  extent.radius = at.scale * own.radius;
  return extent;
}

// For targets in `extent`, the extent of the source positions at which `image` is singular.
Extent singularExtent(const Domain& domain, const BodyTree::Image& image, Extent extent) {
  const int term = image.term;
  extent.center -= image.shift;
  if (term == 0) return extent;
  const Vec3 center = domain.singularPoint(term, extent.center);
  for (int k = 0; k < 3 && extent.radius > 0; ++k) {
    const Vec3 tip = extent.center + extent.radius * extent.axes.row(k).transpose();
    extent.axes.row(k) = (domain.singularPoint(term, tip) - center).normalized();
  }
  extent.center = center;
  return extent;
}

}  // namespace

BodyTree::BodyTree(std::vector<PlacedProxyTree> bodies,
                   const std::vector<std::vector<int>>& bodiesOfRank)
    : bodies_(std::move(bodies)) {
  for (const auto& [proxyTree, placement] : bodies_) {
    firstExpansion_.push_back(firstExpansion_.back() + count(proxyTree->sets()));
    extents_.push_back(placed(proxyTree->nodes().back().extent, placement));
  }
  for (int rank = 0; rank < count(bodiesOfRank); ++rank) {
    if (!bodiesOfRank[rank].empty()) build(bodiesOfRank[rank], rank);
  }
}

void BodyTree::build(const std::vector<int>& bodies, int rank) {
  Vectors centers(3, count(bodies));
  for (int i = 0; i < count(bodies); ++i) centers.col(i) = extents_[bodies[i]].center;
  const Bisection tree(centers, kBodiesInLeaf);
  // A skeleton chooses the outermost points first, so its leading points outline the body.
  std::vector<Vec3> outline;
  std::vector<Index> firstOfBody{0};
  for (const int i : tree.order) {
    const auto& [proxyTree, placement] = bodies_[bodies[i]];
    const Vectors& points = proxyTree->sets()[proxyTree->nodes().back().levels[0]].points;
    for (Index k = 0; k < std::min<Index>(48, points.cols()); ++k)
      outline.push_back(placement(points.col(k)));
    firstOfBody.push_back(count(outline));
  }
  const int first = count(clusters_);
  clusters_.resize(first + tree.nodes.size(), {{}, {}, rank, 0});
  for (int n = 0; n < count(tree.nodes); ++n) {
    const Bisection::Node& node = tree.nodes[n];
    Cluster& cluster = clusters_[first + n];
    for (int i = node.begin; i < node.end && node.isLeaf(); ++i) {
      const int body = bodies[tree.order[i]];
      cluster.children.push_back({body, bodies_[body].proxyTree->root()});
    }
    for (int k = 0; k < 2 && !node.isLeaf(); ++k) {
      cluster.children.push_back({-1, first + node.child + k});
      clusters_[first + node.child + k].depth = cluster.depth + 1;
    }
  }
  parallelFor(count(tree.nodes), [&](Index n) {
    const Index begin = firstOfBody[tree.nodes[n].begin];
    clusters_[first + n].extent = Extent(Eigen::Map<const Vectors>(
        outline[begin].data(), 3, firstOfBody[tree.nodes[n].end] - begin));
  });
}

int BodyTree::bodyOfExpansion(int expansion) const {
  const auto next = std::upper_bound(firstExpansion_.begin(), firstExpansion_.end(), expansion);
  return static_cast<int>(next - firstExpansion_.begin()) - 1;
}

Extent BodyTree::extentOf(Part part) const {
  if (part.body < 0) return clusters_[part.node].extent;
  const auto& [proxyTree, placement] = bodies_[part.body];
  if (part.node == proxyTree->root()) return extents_[part.body];
  return placed(proxyTree->nodes()[part.node].extent, placement);
}

int BodyTree::sourceExpansion(Part part, double gap, bool mayTakeRules) const {
  if (part.body < 0) {
    int expansionLevel = -1;
    while (expansionLevel + 1 < kExpansionLevels &&
           reachOfLevel(clusters_[part.node].extent, expansionLevel + 1) <= gap)
      ++expansionLevel;
    return expansionLevel < 0 ? -1 : expansionOf(part.node, expansionLevel);
  }
  const auto& [proxyTree, placement] = bodies_[part.body];
  const ProxyTree::Node& node = proxyTree->nodes()[part.node];
  int expansion = -1;
  for (const std::vector<int>* sets : {&node.rules, &node.levels}) {
    for (const int set : *sets) {
      if ((mayTakeRules || sets == &node.levels) &&
          placement.scale * proxyTree->sets()[set].reach <= gap)
        expansion = firstExpansion_[part.body] + set;
    }
  }
  return expansion;
}

int BodyTree::targetExpansion(Part part, double gap) const {
  const int expansion = sourceExpansion(part, gap, false);
  if (part.body < 0) return expansion;
  const ProxyTree& proxyTree = *bodies_[part.body].proxyTree;
  const ProxyTree::Node& node = proxyTree.nodes()[part.node];
  const int first = firstExpansion_[part.body];
  const bool fewer = expansion >= 0 && proxyTree.sets()[expansion - first].size() < node.places;
  return fewer || node.whole < 0 ? expansion : first + node.whole;
}

std::vector<int> BodyTree::inputsOf(int cluster) const {
  std::vector<int> expansions;
  for (const Part& child : clusters_[cluster].children) {
    const double gap = std::max(clusters_[cluster].extent.reach(), extentOf(child).reach());
    expansions.push_back(sourceExpansion(child, (1 + 1e-9) * gap, false));
  }
  return expansions;
}

std::vector<int> BodyTree::bodiesInOrder(int rank) const {
  std::vector<Part> open = rootsOf(rank);
  std::vector<int> bodies;
  while (!open.empty()) {
    const Part part = open.back();
    open.pop_back();
    if (part.body >= 0) {
      bodies.push_back(part.body);
    } else {
      addChildren(part, open);
    }
  }
  return bodies;
}

std::vector<BodyTree::Part> BodyTree::rootsOf(int rank) const {
  std::vector<Part> roots;
  for (int c = 0; c < count(clusters_); ++c) {
    if (clusters_[c].depth == 0 && clusters_[c].rank == rank) roots.push_back({-1, c});
  }
  return roots;
}

void BodyTree::addChildren(Part part, std::vector<Part>& parts) const {
  if (part.body >= 0) {
    for (const int child : bodies_[part.body].proxyTree->nodes()[part.node].children)
      parts.push_back({part.body, child});
    return;
  }
  const std::vector<Part>& children = clusters_[part.node].children;
  parts.insert(parts.end(), children.begin(), children.end());
}

std::vector<int> BodyTree::expansionsFrom(double gap, int rank, Role role) const {
  std::vector<Part> open = rootsOf(rank);
  std::vector<int> expansions;
  while (!open.empty()) {
    const Part part = open.back();
    open.pop_back();
    const int expansion =
        role == Role::Source ? sourceExpansion(part, gap, false) : targetExpansion(part, gap);
    if (expansion >= 0) {
      expansions.push_back(expansion);
    } else {
      addChildren(part, open);
    }
  }
  return expansions;
}

double BodyTree::leastGapOfExpansions() const {
  double gap = 0;
  for (const auto& [proxyTree, placement] : bodies_) {
    for (const ProxyTree::Node& node : proxyTree->nodes()) {
      if (node.isLeaf)
        gap = std::max(gap, placement.scale * proxyTree->sets()[node.levels[0]].reach);
    }
  }
  return gap;
}

Box BodyTree::bounds() const {
  Box box;
  for (const Extent& extent : extents_) {
    const Vec3 reach =
        (extent.axes.cwiseAbs().transpose() * extent.halfWidths).cwiseMin(extent.radius);
    box.extend(extent.center - reach).extend(extent.center + reach);
  }
  return box;
}

// Dual tree traversal: splits a target or its sources until they are well separated.
class BodyTree::Pairing {
 public:
  Pairing(const BodyTree& tree, const Domain& domain, bool withSelf)
      : tree_(tree), domain_(domain), withSelf_(withSelf) {}

  // If `ofBodies` is given, the traversal stops at each target body and stores its remaining
  // sources there.
  void visit(Part target, const Image& image, std::vector<Part> sources,
             std::vector<std::vector<Part>>* ofBodies = nullptr) {
    const ProxyTree::Node* node = nodeOf(target);
    if (node != nullptr && node->places == 0) return;
    const Extent extent = singularExtent(domain_, image, tree_.extentOf(target));
    const bool isTile = node != nullptr && node->levels.empty();
    const bool skipsSelf = !withSelf_ && image == Image{0};
    std::vector<Part> left;
    while (!sources.empty()) {
      const Part source = sources.back();
      sources.pop_back();
      if (skipsSelf && source.body >= 0 && source.body == target.body) continue;
      const Extent other = tree_.extentOf(source);
      const double gap = extent.gapTo(other);
      const int from = tree_.sourceExpansion(source, gap, isTile);
      const int to = tree_.targetExpansion(target, gap);
      const bool isLeaf = source.body >= 0 && nodeOf(source)->isLeaf;
      if (from >= 0 && to >= 0) {
        addFar(to, image, from);
      } else if (isTile && isLeaf) {
        taskOf(to).near.push_back({source.body, source.node, image});
      } else if (from < 0 && !isLeaf && (isTile || other.radius > extent.radius)) {
        tree_.addChildren(source, sources);
      } else {
        left.push_back(source);
      }
    }
    if (left.empty()) return;
    tree_.addChildren(target, sources);
    for (const Part& child : sources) {
      if (ofBodies != nullptr && child.body >= 0) {
        (*ofBodies)[child.body] = left;
      } else {
        visit(child, image, left, ofBodies);
      }
    }
  }

  void moveInto(std::vector<Task>& all) {
    for (auto& [expansion, task] : tasks_) all.push_back(std::move(task));
    tasks_.clear();
  }

 private:
  const ProxyTree::Node* nodeOf(Part part) const {
    return part.body < 0 ? nullptr : &tree_.bodies_[part.body].proxyTree->nodes()[part.node];
  }

  Task& taskOf(int expansion) {
    return tasks_.try_emplace(expansion, Task{expansion}).first->second;
  }

  void addFar(int to, const Image& image, int from) {
    std::vector<Far>& far = taskOf(to).far;
    if (far.empty() || !(far.back().image == image)) far.push_back({image});
    far.back().expansions.push_back(from);
  }

  const BodyTree& tree_;
  const Domain& domain_;
  bool withSelf_;
  std::map<int, Task> tasks_;
};

std::vector<BodyTree::Task> BodyTree::tasksOf(int rank, const Domain& domain,
                                              const std::vector<Vec3>& shifts,
                                              bool withSelf) const {
  std::vector<Part> roots;
  for (int c = 0; c < count(clusters_); ++c) {
    if (clusters_[c].depth == 0) roots.push_back({-1, c});
  }
  Pairing ofClusters(*this, domain, withSelf);
  std::vector<Pairing> ofBodies(bodies_.size(), ofClusters);
  for (int i = 0; i < domain.termCount() * count(shifts); ++i) {
    const Image image{i % domain.termCount(), shifts[i / domain.termCount()]};
    std::vector<std::vector<Part>> sources(bodies_.size());
    for (const Part& root : rootsOf(rank)) ofClusters.visit(root, image, roots, &sources);
    parallelFor(count(bodies_), [&](Index b) {
      if (sources[b].empty()) return;
      ofBodies[b].visit({static_cast<int>(b), bodies_[b].proxyTree->root()}, image,
                        std::move(sources[b]));
    });
  }
  std::vector<Task> tasks;
  ofClusters.moveInto(tasks);
  for (const int b : bodiesInOrder(rank)) ofBodies[b].moveInto(tasks);
  return tasks;
}

}  // namespace stokeslet
