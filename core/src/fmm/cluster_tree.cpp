#include "fmm/cluster_tree.h"

#include <algorithm>
#include <map>

#include "base/parallel.h"
#include "fmm/cell_skeleton.h"
#include "kernel/block_product.h"
#include "linalg/blas.h"

namespace stokeslet {

ClusterTree::ClusterTree(const Cells& cells, const Bisection& bisection, Ranks ranks)
    : ranks_(std::move(ranks)) {
  build(bisection, [&](const std::vector<int>& chosen) { return cells.outlineOf(chosen); });
}

ClusterTree::ClusterTree(const Vectors& points, int leafSize, int wholeSize, Ranks ranks)
    : ranks_(std::move(ranks)) {
  build(Bisection(points, leafSize, kLanes, ranks_),
        [&](const std::vector<int>& chosen) -> Vectors { return points(kAll, chosen); });
  for (Cluster& cluster : clusters_)
    cluster.whole = cluster.isLeaf() || cluster.size() <= wholeSize;
}

void ClusterTree::build(const Bisection& bisection,
                        const std::function<Vectors(const std::vector<int>&)>& cornersOf) {
  order_ = bisection.order;
  for (const Bisection::Node& node : bisection.nodes) clusters_.push_back({node});
  levelStarts_ = {0, 1};
  for (int i = 0, next = 1; i < count(clusters_); ++i) {
    if (!clusters_[i].isLeaf()) next = clusters_[i].child + 2;
    if (i + 1 == levelStarts_.back() && next > i + 1) levelStarts_.push_back(next);
  }
  constexpr int kNumbers = sizeof(Extent) / sizeof(double);
  Eigen::MatrixXd extents = Eigen::MatrixXd::Zero(kNumbers, count(clusters_));
  std::vector<double> work;
  work.reserve(clusters_.size());
  for (const Cluster& cluster : clusters_) work.push_back(cluster.size());
  const std::vector<int> starts = ranks_.divide(work);
  parallelFor(count(clusters_), [&](Index c) {
    if (c < starts[ranks_.rank()] || c >= starts[ranks_.rank() + 1]) return;
    const Extent extent(cornersOf(itemsOf(static_cast<int>(c))));
    extents.col(c) << extent.center, extent.axes.reshaped(), extent.halfWidths, extent.radius;
  });
  ranks_.sum(extents);
  for (int c = 0; c < count(clusters_); ++c) {
    const double* numbers = &extents(0, c);
    Extent& extent = clusters_[c].extent;
    extent.center = Vec3(numbers);
    extent.axes = Mat3(numbers + 3);
    extent.halfWidths = Vec3(numbers + 12);
    extent.radius = numbers[15];
    work[c] = clusters_[c].isLeaf() ? 1 : 0;
  }
  divide(std::move(work));
}

double ClusterTree::greatestLeafReach() const {
  double reach = 0;
  for (const Cluster& cluster : clusters_) {
    if (cluster.isLeaf()) reach = std::max(reach, cluster.extent.reach());
  }
  return reach;
}

std::vector<int> ClusterTree::coarsestWithin(double gap) const {
  std::vector<int> found;
  for (std::vector<int> open{0}; !open.empty();) {
    const int c = open.back();
    open.pop_back();
    if (clusters_[c].isLeaf() || clusters_[c].extent.reach() <= gap) {
      found.push_back(c);
    } else {
      open.insert(open.end(), {clusters_[c].child, clusters_[c].child + 1});
    }
  }
  return found;
}

std::vector<Index> ClusterTree::rowsOf(const std::vector<int>& clusters) const {
  std::vector<Index> rows;
  for (const int c : clusters) {
    for (Index i = 0; i < clusters_[c].rank; ++i) rows.push_back(clusters_[c].rows.begin + i);
  }
  return rows;
}

void ClusterTree::divide(std::vector<double> work) {
  std::map<int, double> byFirstItem;
  for (int c = 0; c < count(clusters_); ++c) {
    const Cluster& cluster = clusters_[c];
    if (cluster.isLeaf()) byFirstItem[cluster.begin] = work[c];
    for (int k = 0; k < 2 && !cluster.isLeaf(); ++k) work[cluster.child + k] += work[c] / 2;
  }
  std::vector<int> firstItems;
  work.clear();
  for (const auto& [first, leafWork] : byFirstItem) {
    firstItems.push_back(first);
    work.push_back(leafWork);
  }
  firstItems.push_back(count(order_));
  std::vector<int> starts = ranks_.divide(work);
  for (int& start : starts) start = firstItems[start];
  for (Cluster& cluster : clusters_) {
    cluster.mine = std::max(cluster.begin, starts[ranks_.rank()]) <
                   std::min(cluster.end, starts[ranks_.rank() + 1]);
    const auto next = std::upper_bound(starts.begin(), starts.end(), cluster.begin);
    cluster.owner = *next < cluster.end ? kShared : static_cast<int>(next - starts.begin()) - 1;
  }
}

void ClusterTree::passUp(std::vector<Eigen::MatrixXd>& skeletons) const {
  for (const Cluster& cluster : clusters_) {
    for (int k = 0; k < 2 && cluster.active && cluster.owner == kShared; ++k) {
      skeletons[cluster.child + k] = ranks_.gatherColumns(skeletons[cluster.child + k]);
    }
  }
}

Eigen::MatrixXd ClusterTree::stack(const std::vector<Eigen::MatrixXd>& skeletons) {
  // MPI rank 0 contributes the shared clusters.
  const auto isOurs = [&](int c) { return std::max(clusters_[c].owner, 0) == ranks_.rank(); };
  Eigen::MatrixXd sizes(1, count(clusters_));
  for (int c = 0; c < count(clusters_); ++c)
    sizes(c) = isOurs(c) ? static_cast<double>(skeletons[c].cols()) : 0;
  ranks_.sum(sizes);
  Index rows = 0;
  for (int c = 0; c < count(clusters_); ++c) {
    clusters_[c].rank = static_cast<Index>(sizes(c));
    clusters_[c].rows = {rows, rows + (clusters_[c].rank + kLanes - 1) / kLanes * kLanes};
    rows = clusters_[c].rows.end;
  }
  Eigen::MatrixXd all = Eigen::MatrixXd::Zero(rows, skeletons[0].rows());
  for (int c = 0; c < count(clusters_); ++c) {
    if (!isOurs(c)) continue;
    const auto [begin, end] = clusters_[c].rows;
    all.middleRows(begin, clusters_[c].rank) = skeletons[c].transpose();
    // Padding rows repeat the last point and carry zero values.
    for (Index i = begin + clusters_[c].rank; i < end; ++i)
      all.row(i).head<3>() = all.row(i - 1).head<3>();
  }
  ranks_.sum(all);
  return all;
}

void ClusterTree::forEachInLevel(int level, const std::function<void(int)>& task,
                                 const Progress& progress) const {
  const int first = levelStarts_[level];
  parallelFor(
      levelStarts_[level + 1] - first,
      [&](Index i) {
        if (clusters_[first + i].active) task(first + static_cast<int>(i));
      },
      progress);
}

void ClusterTree::compress(const Cells& cells, const LeafInputs& inputs, double accuracy,
                           double threshold, const Progress& progress, bool leavesInFloats) {
  const auto leafSkeleton = [&](int leaf) -> Eigen::MatrixXd {
    const CellSkeleton skeleton(cells, itemsOf(leaf), clusters_[leaf].extent, accuracy, threshold);
    const Eigen::MatrixXd transfer = skeleton.forcesOf(inputs(leaf, skeleton.byShape()));
    leavesInFloats ? keepInFloats(clusters_[leaf], transfer)
                   : keepTransfer(clusters_[leaf], transfer);
    return skeleton.points();
  };
  points_ = compressUpward(leafSkeleton, 0, threshold, progress);
}

void ClusterTree::compress(const Vectors& points, double threshold, const Progress& progress) {
  points_ = compressUpward([&](int leaf) -> Eigen::MatrixXd { return points(kAll, itemsOf(leaf)); },
                           0, threshold, progress);
}

Eigen::MatrixXd ClusterTree::compressDensity(const Cells& cells, const Vectors& density,
                                             double accuracy, double threshold,
                                             const Progress& progress) {
  const auto leafSkeleton = [&](int leaf) {
    const std::vector<int> items = itemsOf(leaf);
    const CellSkeleton skeleton(cells, items, clusters_[leaf].extent, accuracy, threshold);
    Vectors own(3, skeleton.byShape().rows());
    for (int i = 0, next = 0; i < count(items); ++i) {
      for (int s = cells.firstShape(items[i]); s < cells.firstShape(items[i] + 1); ++s)
        own.col(next++) = density.col(s);
    }
    Eigen::MatrixXd loaded(6, skeleton.byShape().cols());
    loaded << skeleton.points(), skeleton.forcesOf(own.lazyProduct(skeleton.byShape()));
    return loaded;
  };
  const Eigen::MatrixXd loaded = compressUpward(leafSkeleton, 3, threshold, progress);
  points_ = loaded.leftCols(3);
  return loaded.rightCols(3);
}

void ClusterTree::keepTransfer(Cluster& cluster, const Eigen::MatrixXd& transfer) {
  double* weights = transfers_->take(transfer.size());
  std::copy_n(transfer.data(), transfer.size(), weights);
  cluster.weights = weights;
  cluster.inputs = transfer.rows();
}

void ClusterTree::keepInFloats(Cluster& cluster, const Eigen::MatrixXd& transfer) {
  auto* singles = reinterpret_cast<float*>(transfers_->take((transfer.size() + 1) / 2));
  cluster.unit = cluster.extent.radius * cluster.extent.radius;
  Eigen::Map<Eigen::MatrixXf>(singles, transfer.rows(), transfer.cols()) =
      (1 / cluster.unit * transfer).cast<float>();
  cluster.singles = singles;
  cluster.inputs = transfer.rows();
}

void ClusterTree::addLeafForces(int leaf, const Eigen::MatrixXd& strengths,
                                Eigen::MatrixXd& forces) const {
  const Cluster& cluster = clusters_[leaf];
  auto own = forces.middleRows(cluster.rows.begin, cluster.rank);
  if (cluster.singles == nullptr) return multiplyTransposedAdd(cluster.transfer(), strengths, own);
  for (Index j = 0; j < strengths.cols(); ++j) {
    const Eigen::VectorXd column = cluster.unit * strengths.col(j);
    for (Index i = 0; i < cluster.rank; ++i)
      own(i, j) += dotProduct(cluster.singles + i * cluster.inputs, column);
  }
}

Eigen::MatrixXd ClusterTree::join(Cluster& cluster, const Eigen::MatrixXd& first,
                                  const Eigen::MatrixXd& second, double threshold) {
  Eigen::MatrixXd candidates(first.rows(), first.cols() + second.cols());
  candidates << first, second;
  if (cluster.whole) return candidates;
  const Skeleton skeleton(candidates.topRows<3>(), cluster.extent, threshold);
  Eigen::MatrixXd chosen = candidates(kAll, skeleton.chosen());
  if (const Index values = candidates.rows() - 3; values > 0) {
    Eigen::MatrixXd onBasis = Eigen::MatrixXd::Zero(values, chosen.cols());
    multiplyAdd(1, candidates.bottomRows(values), skeleton.basis(), onBasis);
    chosen.bottomRows(values) = skeleton.inTermsOfChosen(std::move(onBasis));
  } else if (cluster.mine) {
    keepTransfer(cluster, skeleton.inTermsOfChosen(skeleton.basis()));
  }
  return chosen;
}

Eigen::MatrixXd ClusterTree::compressUpward(const std::function<Eigen::MatrixXd(int)>& leafSkeleton,
                                            Index values, double threshold,
                                            const Progress& progress) {
  for (const Cluster& cluster : clusters_) {
    if (cluster.active && !cluster.isLeaf())
      clusters_[cluster.child].active = clusters_[cluster.child + 1].active = true;
  }
  std::vector<Eigen::MatrixXd> skeletons(clusters_.size(), Eigen::MatrixXd(3 + values, 0));
  const auto share = [&](int level) {
    return 1 - static_cast<double>(levelStarts_[level]) / count(clusters_);
  };
  const auto compressCluster = [&](int c) {
    Cluster& cluster = clusters_[c];
    skeletons[c] = cluster.isLeaf() ? leafSkeleton(c)
                                    : join(cluster, skeletons[cluster.child],
                                           skeletons[cluster.child + 1], threshold);
  };
  for (int level = count(levelStarts_) - 2; level >= 0; --level) {
    forEachInLevel(
        level,
        [&](int c) {
          if (clusters_[c].owner == ranks_.rank()) compressCluster(c);
        },
        progress.part(share(level + 1), share(level)));
  }
  passUp(skeletons);
  // Few clusters span MPI ranks. Recomputing them everywhere is faster than communicating level by
  // level.
  for (int c = count(clusters_) - 1; c >= 0; --c) {
    if (clusters_[c].active && clusters_[c].owner == kShared) compressCluster(c);
  }
  return stack(skeletons);
}

void ClusterTree::gather(Eigen::MatrixXd& forces) const {
  const auto partOf = [&](const Cluster& cluster) {
    return forces.middleRows(cluster.rows.begin, cluster.rank);
  };
  for (int level = count(levelStarts_) - 2; level >= 0; --level) {
    forEachInLevel(level, [&](int c) {
      const Cluster& cluster = clusters_[c];
      for (Index k = 0, first = 0; k < 2 && cluster.mine && !cluster.isLeaf();
           first += clusters_[cluster.child + k++].rank) {
        const Cluster& child = clusters_[cluster.child + k];
        multiplyTransposedAdd(cluster.transfer().middleRows(first, child.rank), partOf(child),
                              partOf(cluster));
      }
    });
  }
  if (ranks_.size() == 1) return;
  std::vector<Index> rows;
  for (const Cluster& cluster : clusters_) {
    for (Index i = 0; cluster.exported && i < cluster.rank; ++i)
      rows.push_back(cluster.rows.begin + i);
  }
  Eigen::MatrixXd exported = forces(rows, kAll);
  ranks_.sum(exported);
  forces(rows, kAll) = exported;
}

void ClusterTree::scatter(Eigen::MatrixXd& velocities) const {
  const auto partOf = [&](const Cluster& cluster) {
    return velocities.middleRows(cluster.rows.begin, cluster.rank);
  };
  for (int level = 0; level + 1 < count(levelStarts_); ++level) {
    forEachInLevel(level, [&](int c) {
      const Cluster& cluster = clusters_[c];
      for (Index k = 0, first = 0; k < 2 && cluster.mine && !cluster.isLeaf();
           first += clusters_[cluster.child + k++].rank) {
        const Cluster& child = clusters_[cluster.child + k];
        if (cluster.whole) {
          partOf(child) += partOf(cluster).middleRows(first, child.rank);
        } else {
          multiplyAdd(1, cluster.transfer().middleRows(first, child.rank), partOf(cluster),
                      partOf(child));
        }
      }
    });
  }
}

double ClusterTree::bytes() const {
  Index numbers = points_.size();
  for (const Cluster& cluster : clusters_)
    numbers += cluster.inputs * cluster.rank / (cluster.singles != nullptr ? 2 : 1);
  return sizeof(double) * static_cast<double>(numbers);
}

}  // namespace stokeslet
