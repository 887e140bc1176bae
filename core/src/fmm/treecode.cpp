#include "fmm/treecode.h"

#include <algorithm>

#include "base/parallel.h"

namespace stokeslet {

namespace {

template <class Visit>
void forEachBit(std::uint32_t bits, const Visit& visit) {
  for (; bits != 0; bits &= bits - 1) visit(__builtin_ctz(bits));
}

}  // namespace

Treecode::Treecode(const Sources& sources, KernelSettings settings, const Ranks& ranks,
                   const Progress& progress)
    : settings_(std::move(settings)), tree_(sources.cells(), sources.tree(), ranks) {
  tree_.activate(0);
  // A single target may lie exactly at a skeleton's reach, where the error is many times its mean.
  // That matters less at low accuracy. So do quadrature errors, many of which cancel in a sum.
  const bool rough = singlesSuffice(settings_);
  const double reaches = rough ? 1.12 : 1.3;
  const double tolerance = KernelSettings::margin(settings_.fields) * settings_.accuracy;
  if (rough) bundles_ = sources.bundles(room_);
  // If the elements are too large to bundle, a sum has too few quadrature errors to cancel.
  const double ofRules = bundles_.empty() ? settings_.accuracy : std::min(0.05, 15 * tolerance);
  forces_ = tree_.compressDensity(sources.cells(), sources.densities(), ofRules,
                                  (rough ? 0.12 : 0.05) * tolerance, progress);
  if (!bundles_.empty())
    settings_.quadrature = QuadratureTable(std::min(0.05, 60 * settings_.accuracy));
  for (const ClusterTree::Cluster& cluster : tree_.clusters()) {
    const double gap = reaches * cluster.extent.reach();
    nodes_.push_back({cluster.extent.center, std::pow(gap + cluster.extent.radius, 2), gap * gap,
                      cluster.child});
  }
  if (rough) keepInSingles();
}

void Treecode::keepInSingles() {
  skeletons_.resize(nodes_.size());
  parallelRanges(count(skeletons_), 64, [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) {
      const ClusterTree::Cluster& cluster = tree_.clusters()[c];
      skeletons_[c] = {
          Vectors(tree_.points().middleRows(cluster.rows.begin, cluster.rank).transpose()),
          Vectors(forces_.middleRows(cluster.rows.begin, cluster.rank).transpose()), room_};
    }
  });
}

bool Treecode::isFar(int cluster, const Vec3& place) const {
  const Node& node = nodes_[cluster];
  const double distance2 = (place - node.center).squaredNorm();
  if (distance2 >= node.alwaysFarDistance2 || distance2 < node.neverFarDistance2)
    return distance2 >= node.alwaysFarDistance2;
  const Extent& extent = tree_[cluster].extent;
  return ((extent.axes * (place - extent.center)).cwiseAbs() - extent.halfWidths)
             .cwiseMax(0)
             .squaredNorm() >= node.neverFarDistance2;
}

struct Treecode::Walk {
  const Domain& domain;
  int term;
  const SourceRun& near;
  const Eigen::Ref<const Vectors>& targets;
  FieldValue* sums;
  std::vector<SingleUse>& singles;
};

void Treecode::addLeaf(const ClusterTree::Cluster& leaf, std::uint32_t chosen, Walk& walk) const {
  const std::size_t firstUse = walk.singles.size();
  for (int cell = leaf.begin; cell < leaf.end && !bundles_.empty(); cell += kLanes)
    walk.singles.push_back({&bundles_[cell / kLanes].forces, 0});
  forEachBit(chosen, [&](int i) {
    const Vec3 target = walk.targets.col(i);
    int first = leaf.begin;  // the first element still to be added by the near-field integrals
    const auto addUpTo = [&](int end) {
      if (first < end)
        walk.near.addField(walk.domain, walk.term, first, end, target, settings_, walk.sums[i]);
    };
    for (int cell = leaf.begin; cell < leaf.end && !bundles_.empty(); cell += kLanes) {
      const Sources::Bundle& bundle = bundles_[cell / kLanes];
      if ((target - bundle.forces.center).squaredNorm() < bundle.reach2) continue;
      walk.singles[firstUse + (cell - leaf.begin) / kLanes].targets |= 1U << i;
      addUpTo(cell);
      first = cell + kLanes;
    }
    addUpTo(leaf.end);
  });
}

void Treecode::add(const Domain& domain, int term, const SourceRun& near,
                   const Eigen::Ref<const Vectors>& targets, std::uint32_t chosen,
                   FieldValue* sums) const {
  thread_local std::array<std::vector<IndexRange>, kGroup> keptRanges;
  thread_local std::vector<SingleUse> singles;
  auto& ranges = keptRanges;
  Walk walk{domain, term, near, targets, sums, singles};
  walk.singles.clear();
  std::array<Vec3, kGroup> singular;
  forEachBit(chosen, [&](int i) {
    singular[i] = domain.singularPoint(term, targets.col(i));
    ranges[i].clear();
  });
  std::array<std::pair<int, std::uint32_t>, 64> open{{{0, chosen}}};
  for (int depth = 1; depth > 0;) {
    const int c = open[--depth].first;
    std::uint32_t far = 0;
    forEachBit(open[depth].second, [&](int i) { far |= isFar(c, singular[i]) ? 1U << i : 0; });
    const std::uint32_t rest = open[depth].second & ~far;
    if (skeletons_.empty()) {
      forEachBit(far, [&](int i) { ranges[i].push_back(tree_[c].rows); });
    } else if (far != 0) {
      walk.singles.push_back({&skeletons_[c], far});
    }
    if (rest != 0 && nodes_[c].child < 0) addLeaf(tree_[c], rest, walk);
    for (int k = 0; k < 2 && rest != 0 && nodes_[c].child >= 0; ++k)
      open[depth++] = {nodes_[c].child + k, rest};
  }
  if (!walk.singles.empty()) addSingleField(walk.singles, targets, settings_, sums);
  forEachBit(chosen, [&](int i) {
    domain.addField(term, {tree_.points(), forces_}, ranges[i], targets.col(i), settings_, sums[i]);
  });
}

}  // namespace stokeslet
