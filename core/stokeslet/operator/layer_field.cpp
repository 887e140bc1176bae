#include "stokeslet/operator/layer_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"

namespace stokeslet {

LayerField::LayerField(TriangleMesh mesh, Vectors cornerDensities, KernelSettings settings)
    : mesh_(std::move(mesh)),
      densities_(std::move(cornerDensities)),
      settings_(std::move(settings)),
      leafSize_(settings_.accuracy < 1e-9 ? 64 : 32),
      order_(Bisection(mesh_.centroids(), leafSize_, kLanes).order) {
  requireMemory(2000.0 * mesh_.triangleCount(),
                message("The flow of ", mesh_.triangleCount(), " triangles"),
                "Use a coarser mesh.");
  packs_.resize((mesh_.triangleCount() + kLanes - 1) / kLanes);
  parallelRanges(Index{kLanes} * count(packs_), Index{32} * kLanes, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const bool spare = i >= count(order_);
      const Index t = spare ? order_.back() : order_[i];
      packs_[i / kLanes].set(static_cast<int>(i % kLanes),
                             makeFrame(mesh_.corners(t), settings_.accuracy),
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
  auto far = std::make_unique<FarField>(FarField{ClusterTree(mesh_, leafSize_), {}});
  ClusterTree& tree = far->tree;
  tree.activate(0);
  const double threshold = 0.05 * KernelSettings::margin(settings_.fields) * settings_.accuracy;
  // With the density summed in, a leaf has three inputs, and its transfer is its forces.
  tree.compress(
      mesh_,
      [&](int leaf, const Eigen::MatrixXd& byCorner) {
        Vectors densities(3, byCorner.rows());
        for (Index i = 0; i < densities.cols(); ++i) {
          densities.col(i) = densities_.col(3 * tree.order()[tree[leaf].begin + i / 3] + i % 3);
        }
        return Eigen::MatrixXd(densities.lazyProduct(byCorner));
      },
      settings_.accuracy, threshold, progress);
  far->forces.setZero(tree.points().rows(), 3);
  for (const ClusterTree::Cluster& cluster : tree.clusters()) {
    if (cluster.isLeaf())
      far->forces.middleRows(cluster.rows.begin, cluster.rank) = cluster.transfer.transpose();
  }
  tree.gather(far->forces);
  tree.dropTransfers();
  return far;
}

void LayerField::addByTree(const Vec3& target, FieldValue& sum) const {
  thread_local std::vector<IndexRange> ranges;
  ranges.clear();
  std::array<int, 64> open{};
  for (int depth = 1; depth > 0;) {
    const ClusterTree::Cluster& cluster = far_->tree[open[--depth]];
    // A lone target could sit right at a skeleton's reach, where its error is many times the mean.
    if (cluster.extent.gapTo(target) >= 1.3 * cluster.extent.reach()) {
      ranges.push_back(cluster.rows);
    } else if (cluster.isLeaf()) {
      addTriangleField(packs_.data() + cluster.begin / kLanes,
                       packs_.data() + (cluster.end + kLanes - 1) / kLanes, target, settings_, sum);
    } else {
      open[depth++] = cluster.child;
      open[depth++] = cluster.child + 1;
    }
  }
  addPointField({far_->tree.points(), far_->forces}, ranges, target, settings_, sum);
}

FieldValue LayerField::at(const Vec3& target, Summation summation) const {
  FieldValue sum;
  if (summation == Summation::Tree && far_) {
    addByTree(target, sum);
  } else {
    addTriangleField(packs_.data(), packs_.data() + packs_.size(), target, settings_, sum);
  }
  return sum;
}

std::vector<FieldValue> LayerField::atEach(const Vectors& targets, const Progress& progress,
                                           Summation summation) const {
  std::vector<FieldValue> sums(targets.cols());
  if (prepare(count(sums), progress.part(0, 0.3), summation) == Summation::Tree) {
    // Neighbours in turn find the same clusters in the cache.
    const std::vector<int> order = Bisection(targets, 256).order;
    parallelRanges(
        targets.cols(), 256,
        [&](Index begin, Index end) {
          for (Index i = begin; i < end; ++i) addByTree(targets.col(order[i]), sums[order[i]]);
        },
        progress.part(0.3, 1));
    return sums;
  }
  // Many targets take their turn at a run of packs while it is in the cache.
  constexpr int kRun = 64;
  parallelRanges(
      targets.cols(), 16,
      [&](Index begin, Index end) {
        for (int first = 0; first < count(packs_); first += kRun) {
          const TrianglePack* run = &packs_[first];
          for (Index i = begin; i < end; ++i) {
            addTriangleField(run, run + std::min(kRun, count(packs_) - first), targets.col(i),
                             settings_, sums[i]);
          }
        }
      },
      progress);
  return sums;
}

}  // namespace stokeslet
