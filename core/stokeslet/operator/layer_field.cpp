#include "stokeslet/operator/layer_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"

namespace stokeslet {

void sumOver(const Ranks& ranks, Fields fields, std::vector<FieldValue>& values) {
  constexpr Index kNumbers = 13;
  static_assert(sizeof(FieldValue) == kNumbers * sizeof(double));
  if (ranks.size() == 1) return;
  Eigen::Map<Eigen::MatrixXd> numbers(reinterpret_cast<double*>(values.data()), kNumbers,
                                      count(values));
  Eigen::MatrixXd used = numbers.topRows(fields == Fields::Gradient ? kNumbers : 4);
  ranks.sum(used);
  numbers.topRows(used.rows()) = used;
}

LayerField::LayerField(std::shared_ptr<const Sources> sources, std::shared_ptr<const Domain> domain,
                       KernelSettings settings, Ranks ranks)
    : domain_(std::move(domain)),
      settings_(domain_->complete(std::move(settings))),
      ranks_(std::move(ranks)),
      sources_(std::move(sources)) {
  const Cells& cells = sources_->cells();
  requireMemory(2000 * cells.worth() * cells.size(), message("The flow of ", cells.size(), " cells"),
                "Use a coarser mesh.");
  wallSlack_ = std::min(domain_->leastClearance(sources_->points()) / 2,
                        1e-5 * boundsOf(sources_->points()).diagonal().norm());
}

const SourceRun& LayerField::keptRun() const {
  std::call_once(keeping_, [&] { kept_ = sources_->prepare(0, sources_->cells().size()); });
  return *kept_;
}

// A multiple of kLanes.
int LayerField::cellsWorth(int triangles) const {
  return kLanes * std::max(1, static_cast<int>(triangles / (kLanes * sources_->cells().worth())));
}

Summation LayerField::prepare(double targets, const Progress& progress, Summation wanted) const {
  // The tree costs as much as this many direct sums, and pays only if some clusters are far.
  const double digits = -std::log10(settings_.accuracy);
  const bool pays =
      targets > 5 * std::pow(digits, 3) && sources_->cells().worth() * sources_->cells().size() > 8 * digits * digits;
  if (settings_.ladder.isFixed() || wanted == Summation::Direct ||
      (wanted == Summation::Automatic && !pays)) {
    return Summation::Direct;
  }
  const std::lock_guard lock(building_);
  if (!far_) far_ = buildFarField(progress);
  // Now, while all threads are free to help.
  keptRun();
  return Summation::Tree;
}

std::unique_ptr<LayerField::FarField> LayerField::buildFarField(const Progress& progress) const {
  auto far = std::make_unique<FarField>(
      FarField{ClusterTree(sources_->cells(), sources_->tree(), ranks_), {}});
  ClusterTree& tree = far->tree;
  tree.activate(0);
  const double threshold = 0.05 * KernelSettings::margin(settings_.fields) * settings_.accuracy;
  far->forces = tree.compressDensity(sources_->cells(), sources_->densities(), settings_.accuracy,
                                     threshold, progress);
  return far;
}

void LayerField::addByTree(const Vec3& target, int term, FieldValue& sum) const {
  thread_local std::vector<IndexRange> ranges;
  ranges.clear();
  const Vec3 singular = domain_->singularPlace(term, target);
  const SourceRun& run = keptRun();
  std::array<int, 64> open{};
  for (int depth = 1; depth > 0;) {
    const ClusterTree::Cluster& cluster = far_->tree[open[--depth]];
    // A lone target could sit right at a skeleton's reach, where its error is many times the mean.
    if (cluster.extent.gapTo(singular) >= 1.3 * cluster.extent.reach()) {
      ranges.push_back(cluster.rows);
    } else if (cluster.isLeaf()) {
      run.addField(*domain_, term, cluster.begin, cluster.end, target, settings_, sum);
    } else {
      open[depth++] = cluster.child;
      open[depth++] = cluster.child + 1;
    }
  }
  domain_->addField(term, {far_->tree.points(), far_->forces}, ranges, target, settings_, sum);
}

void LayerField::addRun(const SourceRun& run, int begin, int end, const Vec3& target,
                        FieldValue& sum) const {
  if (isBehindWall(target)) return;
  for (int term = 0; term < domain_->termCount(); ++term)
    run.addField(*domain_, term, begin, end, target, settings_, sum);
}

FieldValue LayerField::at(const Vec3& target, Summation summation) const {
  FieldValue sum;
  if (summation != Summation::Tree || !far_) {
    addRun(keptRun(), 0, sources_->cells().size(), target, sum);
  } else if (!isBehindWall(target)) {
    for (int term = 0; term < domain_->termCount(); ++term) addByTree(target, term, sum);
  }
  return sum;
}

// Many targets take their turn at a run of cells while it is in the cache.
void LayerField::addDirectly(const SourceRun& run, int first, int last, const Vectors& targets,
                             const Ranks& dealtAmong, std::vector<FieldValue>& sums,
                             const Progress& progress) const {
  constexpr int kGrain = 16;
  const int step = cellsWorth(512);
  parallelRanges(
      targets.cols(), kGrain,
      [&](Index begin, Index end) {
        if (!dealtAmong.takes(begin / kGrain)) return;
        for (int done = first; done < last; done += step) {
          for (Index i = begin; i < end; ++i)
            addRun(run, done, std::min(done + step, last), targets.col(i), sums[i]);
        }
      },
      progress);
}

// Each rank prepares its share of the cells, a batch at a time, for all the targets.
void LayerField::addWithoutKeeping(const Vectors& targets, std::vector<FieldValue>& sums,
                                   const Progress& progress) const {
  const int cells = sources_->cells().size();
  const Ranks::Share share = ranks_.share((cells + kLanes - 1) / kLanes);
  const int last = std::min(kLanes * share.end, cells);
  const auto doneAt = [&](int cell) { return (1.0 * cell / kLanes - share.begin) / share.size(); };
  for (int begin = kLanes * share.begin, end = 0; begin < last; begin = end) {
    end = std::min(begin + cellsWorth(4096), last);
    addDirectly(*sources_->prepare(begin, end), begin, end, targets, {}, sums,
                progress.part(doneAt(begin), doneAt(end)));
  }
}

// Neighbours in turn find the same clusters in the cache.
void LayerField::addEachByTree(const Vectors& targets, std::vector<FieldValue>& sums,
                               const Progress& progress) const {
  constexpr int kGrain = 256;
  const std::vector<int> order = Bisection(targets, kGrain, 0, ranks_).order;
  parallelRanges(
      targets.cols(), kGrain,
      [&](Index begin, Index end) {
        if (!ranks_.takes(begin / kGrain)) return;
        for (Index i = begin; i < end; ++i)
          sums[order[i]] = at(targets.col(order[i]), Summation::Tree);
      },
      progress);
}

std::vector<FieldValue> LayerField::atEach(const Vectors& targets, const Progress& progress,
                                           Summation summation) const {
  std::vector<FieldValue> sums(targets.cols());
  // For a few targets preparing the cells costs as much as the sums, and a first use is often the only one.
  const bool once = !used_.exchange(true) && targets.cols() <= 512;
  if (prepare(count(sums), progress.part(0, 0.3), summation) == Summation::Tree) {
    addEachByTree(targets, sums, progress.part(0.3, 1));
  } else if (once) {
    addWithoutKeeping(targets, sums, progress);
  } else {
    addDirectly(keptRun(), 0, sources_->cells().size(), targets, ranks_, sums, progress);
  }
  sumOver(ranks_, settings_.fields, sums);
  return sums;
}

}  // namespace stokeslet
