#include "stokeslet/operator/layer_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/kernel/image_kernel.h"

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

LayerField::LayerField(TriangleMesh mesh, Vectors cornerDensities, KernelSettings settings,
                       Ranks ranks)
    : mesh_(std::move(mesh)),
      densities_(std::move(cornerDensities)),
      settings_(std::move(settings)),
      ranks_(std::move(ranks)),
      bisection_(mesh_.centroids(), kLeafSize, kLanes, ranks_),
      packCount_((mesh_.triangleCount() + kLanes - 1) / kLanes) {
  requireMemory(2000.0 * mesh_.triangleCount(),
                message("The flow of ", mesh_.triangleCount(), " triangles"),
                "Use a coarser mesh.");
  if (const std::optional<Wall>& wall = settings_.wall) {
    const double gap =
        (wall->normal().transpose() * (mesh_.points.colwise() - wall->origin())).minCoeff();
    wallSlack_ = std::min(gap / 2, 1e-5 * boundsOf(mesh_.points).diagonal().norm());
  }
  packs_ = Buffer(sizeof(TrianglePack) * packCount_);
  parallelRanges(Index{kLanes} * packCount_, Index{32} * kLanes, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const bool spare = i >= count(bisection_.order);
      const Index t = spare ? bisection_.order.back() : bisection_.order[i];
      packs_.as<TrianglePack>()[i / kLanes].set(
          static_cast<int>(i % kLanes), makeFrame(mesh_.corners(t), settings_.accuracy),
          spare ? Mat3::Zero() : Mat3(densities_.middleCols<3>(3 * t)));
    }
  });
}

Summation LayerField::prepare(double targets, const Progress& progress, Summation wanted) const {
  // The tree costs as much as this many direct sums, and pays only if some clusters are far.
  const double digits = -std::log10(settings_.accuracy);
  const bool pays =
      targets > 5 * std::pow(digits, 3) && mesh_.triangleCount() > 8 * digits * digits;
  if (settings_.ladder.isFixed() || wanted == Summation::Direct ||
      (wanted == Summation::Automatic && !pays)) {
    return Summation::Direct;
  }
  const std::lock_guard lock(building_);
  if (!far_) far_ = buildFarField(progress);
  return Summation::Tree;
}

std::unique_ptr<LayerField::FarField> LayerField::buildFarField(const Progress& progress) const {
  auto far = std::make_unique<FarField>(FarField{ClusterTree(mesh_, bisection_, ranks_), {}});
  ClusterTree& tree = far->tree;
  tree.activate(0);
  const double threshold = 0.05 * KernelSettings::margin(settings_.fields) * settings_.accuracy;
  far->forces = tree.compressDensity(mesh_, densities_, settings_.accuracy, threshold, progress);
  return far;
}

void LayerField::addByTree(const Vec3& target, bool image, FieldValue& sum) const {
  thread_local std::vector<IndexRange> ranges;
  ranges.clear();
  const Vec3 singular = image ? settings_.wall->mirror(target) : target;
  std::array<int, 64> open{};
  for (int depth = 1; depth > 0;) {
    const ClusterTree::Cluster& cluster = far_->tree[open[--depth]];
    // A lone target could sit right at a skeleton's reach, where its error is many times the mean.
    if (cluster.extent.gapTo(singular) >= 1.3 * cluster.extent.reach()) {
      ranges.push_back(cluster.rows);
    } else if (cluster.isLeaf()) {
      (image ? addTriangleImageField : addTriangleField)(
          packs_.as<TrianglePack>() + cluster.begin / kLanes,
          packs_.as<TrianglePack>() + (cluster.end + kLanes - 1) / kLanes, target, settings_, sum);
    } else {
      open[depth++] = cluster.child;
      open[depth++] = cluster.child + 1;
    }
  }
  (image ? addPointImageField : addPointField)({far_->tree.points(), far_->forces}, ranges, target,
                                               settings_, sum);
}

void LayerField::addRun(int firstPack, int packs, const Vec3& target, FieldValue& sum) const {
  if (isBehindWall(target)) return;
  const TrianglePack* run = packs_.as<TrianglePack>() + firstPack;
  addTriangleField(run, run + packs, target, settings_, sum);
  if (settings_.wall) addTriangleImageField(run, run + packs, target, settings_, sum);
}

FieldValue LayerField::at(const Vec3& target, Summation summation) const {
  FieldValue sum;
  if (summation != Summation::Tree || !far_) {
    addRun(0, packCount_, target, sum);
  } else if (!isBehindWall(target)) {
    addByTree(target, false, sum);
    if (settings_.wall) addByTree(target, true, sum);
  }
  return sum;
}

std::vector<FieldValue> LayerField::atEach(const Vectors& targets, const Progress& progress,
                                           Summation summation) const {
  std::vector<FieldValue> sums(targets.cols());
  if (prepare(count(sums), progress.part(0, 0.3), summation) == Summation::Tree) {
    // Neighbours in turn find the same clusters in the cache.
    constexpr int kGrain = 256;
    const std::vector<int> order = Bisection(targets, kGrain, 0, ranks_).order;
    parallelRanges(
        targets.cols(), kGrain,
        [&](Index begin, Index end) {
          if (!ranks_.takes(begin / kGrain)) return;
          for (Index i = begin; i < end; ++i)
            sums[order[i]] = at(targets.col(order[i]), Summation::Tree);
        },
        progress.part(0.3, 1));
  } else {
    // Many targets take their turn at a run of packs while it is in the cache.
    constexpr int kGrain = 16;
    constexpr int kRun = 64;
    parallelRanges(
        targets.cols(), kGrain,
        [&](Index begin, Index end) {
          if (!ranks_.takes(begin / kGrain)) return;
          for (int first = 0; first < packCount_; first += kRun) {
            for (Index i = begin; i < end; ++i)
              addRun(first, std::min(kRun, packCount_ - first), targets.col(i), sums[i]);
          }
        },
        progress);
  }
  sumOver(ranks_, settings_.fields, sums);
  return sums;
}

}  // namespace stokeslet
