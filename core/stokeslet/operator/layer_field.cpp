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

LayerField::LayerField(TriangleMesh mesh, Vectors cornerDensities,
                       std::shared_ptr<const Domain> domain, KernelSettings settings, Ranks ranks)
    : domain_(std::move(domain)),
      settings_(domain_->complete(std::move(settings))),
      ranks_(std::move(ranks)),
      triangles_(std::move(mesh), std::move(cornerDensities), settings_.accuracy, ranks_) {
  const TriangleMesh& kept = triangles_.mesh();
  requireMemory(2000.0 * kept.triangleCount(),
                message("The flow of ", kept.triangleCount(), " triangles"), "Use a coarser mesh.");
  wallSlack_ = std::min(domain_->leastClearance(kept.points) / 2,
                        1e-5 * boundsOf(kept.points).diagonal().norm());
}

Summation LayerField::prepare(double targets, const Progress& progress, Summation wanted) const {
  // The tree costs as much as this many direct sums, and pays only if some clusters are far.
  const double digits = -std::log10(settings_.accuracy);
  const bool pays =
      targets > 5 * std::pow(digits, 3) && triangles_.mesh().triangleCount() > 8 * digits * digits;
  if (settings_.ladder.isFixed() || wanted == Summation::Direct ||
      (wanted == Summation::Automatic && !pays)) {
    return Summation::Direct;
  }
  const std::lock_guard lock(building_);
  if (!far_) far_ = buildFarField(progress);
  // Now, while all threads are free to help.
  triangles_.all();
  return Summation::Tree;
}

std::unique_ptr<LayerField::FarField> LayerField::buildFarField(const Progress& progress) const {
  auto far = std::make_unique<FarField>(
      FarField{ClusterTree(triangles_.mesh(), triangles_.tree(), ranks_), {}});
  ClusterTree& tree = far->tree;
  tree.activate(0);
  const double threshold = 0.05 * KernelSettings::margin(settings_.fields) * settings_.accuracy;
  far->forces = tree.compressDensity(triangles_.mesh(), triangles_.densities(), settings_.accuracy,
                                     threshold, progress);
  return far;
}

void LayerField::addByTree(const Vec3& target, int term, FieldValue& sum) const {
  thread_local std::vector<IndexRange> ranges;
  ranges.clear();
  const Vec3 singular = domain_->singularPlace(term, target);
  const TrianglePack* packs = triangles_.all();
  std::array<int, 64> open{};
  for (int depth = 1; depth > 0;) {
    const ClusterTree::Cluster& cluster = far_->tree[open[--depth]];
    // A lone target could sit right at a skeleton's reach, where its error is many times the mean.
    if (cluster.extent.gapTo(singular) >= 1.3 * cluster.extent.reach()) {
      ranges.push_back(cluster.rows);
    } else if (cluster.isLeaf()) {
      domain_->addField(term, packs + cluster.begin / kLanes,
                        packs + (cluster.end + kLanes - 1) / kLanes, target, settings_, sum);
    } else {
      open[depth++] = cluster.child;
      open[depth++] = cluster.child + 1;
    }
  }
  domain_->addField(term, {far_->tree.points(), far_->forces}, ranges, target, settings_, sum);
}

void LayerField::addRun(const TrianglePack* run, int packs, const Vec3& target,
                        FieldValue& sum) const {
  if (isBehindWall(target)) return;
  for (int term = 0; term < domain_->termCount(); ++term)
    domain_->addField(term, run, run + packs, target, settings_, sum);
}

FieldValue LayerField::at(const Vec3& target, Summation summation) const {
  FieldValue sum;
  if (summation != Summation::Tree || !far_) {
    addRun(triangles_.all(), triangles_.packCount(), target, sum);
  } else if (!isBehindWall(target)) {
    for (int term = 0; term < domain_->termCount(); ++term) addByTree(target, term, sum);
  }
  return sum;
}

// Many targets take their turn at a run of packs while it is in the cache.
void LayerField::addDirectly(const TrianglePack* first, int packs, const Vectors& targets,
                             const Ranks& dealtAmong, std::vector<FieldValue>& sums,
                             const Progress& progress) const {
  constexpr int kGrain = 16;
  constexpr int kRun = 64;
  parallelRanges(
      targets.cols(), kGrain,
      [&](Index begin, Index end) {
        if (!dealtAmong.takes(begin / kGrain)) return;
        for (int done = 0; done < packs; done += kRun) {
          for (Index i = begin; i < end; ++i)
            addRun(first + done, std::min(kRun, packs - done), targets.col(i), sums[i]);
        }
      },
      progress);
}

// Each rank packs its share of the triangles, a batch at a time, for all the targets.
void LayerField::addWithoutKeeping(const Vectors& targets, std::vector<FieldValue>& sums,
                                   const Progress& progress) const {
  const Ranks::Share mine = ranks_.share(triangles_.packCount());
  const int batch = std::min(512, mine.size());
  const Buffer room(sizeof(TrianglePack) * batch);
  for (int done = 0; done < mine.size(); done += batch) {
    const int packs = std::min(batch, mine.size() - done);
    triangles_.write(mine.begin + done, packs, room.as<TrianglePack>());
    addDirectly(room.as<TrianglePack>(), packs, targets, {}, sums,
                progress.part(1.0 * done / mine.size(), 1.0 * (done + packs) / mine.size()));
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
  // For a few targets the packs cost as much as the sums, and a first use is often the only one.
  const bool once = !used_.exchange(true) && targets.cols() <= 512;
  if (prepare(count(sums), progress.part(0, 0.3), summation) == Summation::Tree) {
    addEachByTree(targets, sums, progress.part(0.3, 1));
  } else if (once) {
    addWithoutKeeping(targets, sums, progress);
  } else {
    addDirectly(triangles_.all(), triangles_.packCount(), targets, ranks_, sums, progress);
  }
  sumOver(ranks_, settings_.fields, sums);
  return sums;
}

}  // namespace stokeslet
