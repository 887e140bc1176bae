#include "stokeslet/operator/cluster_tree.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "stokeslet/base/blas.h"
#include "stokeslet/base/parallel.h"

namespace stokeslet {
namespace {

// The rule that integrates a hat function times the flow from a target `reach` away.
const TriangleRule& ruleForReach(const Mat3& corners, double reach, double accuracy) {
  const double radius = (corners.colwise() - corners.rowwise().mean()).colwise().norm().maxCoeff();
  const double rho = (reach + std::hypot(reach, radius)) / radius;
  return triangleRule(static_cast<int>(std::ceil(-std::log(accuracy) / std::log(2 * rho))));
}

}  // namespace

ClusterTree::ClusterTree(const TriangleMesh& mesh, const Bisection& bisection, Ranks ranks)
    : ranks_(std::move(ranks)) {
  plant(bisection, [&](const std::vector<int>& triangles) -> Vectors {
    return mesh.points(Eigen::all, Triangles(mesh.triangles(Eigen::all, triangles)).reshaped());
  });
}

ClusterTree::ClusterTree(const Vectors& points, int leafSize, int wholeSize, Ranks ranks)
    : ranks_(std::move(ranks)) {
  plant(Bisection(points, leafSize, kLanes),
        [&](const std::vector<int>& chosen) -> Vectors { return points(Eigen::all, chosen); });
  for (Cluster& cluster : clusters_)
    cluster.whole = cluster.isLeaf() || cluster.size() <= wholeSize;
}

void ClusterTree::plant(const Bisection& bisection,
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
  parallelFor(count(clusters_), [&](Index c) {
    if (!ranks_.takes(c)) return;
    const Extent extent(cornersOf(itemsOf(static_cast<int>(c))));
    extents.col(c) << extent.center, extent.axes.reshaped(), extent.halfWidths, extent.radius;
  });
  ranks_.sum(extents);
  std::vector<double> work;
  for (int c = 0; c < count(clusters_); ++c) {
    const double* numbers = &extents(0, c);
    Extent& extent = clusters_[c].extent;
    extent.center = Vec3(numbers);
    extent.axes = Mat3(numbers + 3);
    extent.halfWidths = Vec3(numbers + 12);
    extent.radius = numbers[15];
    work.push_back(clusters_[c].isLeaf() ? 1 : 0);
  }
  divide(std::move(work));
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

void ClusterTree::exchange(std::vector<Vectors>& skeletons) const {
  if (ranks_.size() == 1) return;
  Eigen::MatrixXd sizes(1, count(skeletons));
  for (int c = 0; c < count(skeletons); ++c) sizes(c) = static_cast<double>(skeletons[c].cols());
  ranks_.sum(sizes);
  Eigen::MatrixXd all = Eigen::MatrixXd::Zero(3, static_cast<Index>(sizes.sum()));
  for (Index c = 0, first = 0; c < sizes.size(); first += static_cast<Index>(sizes(c++)))
    all.middleCols(first, skeletons[c].cols()) = skeletons[c];
  ranks_.sum(all);
  for (Index c = 0, first = 0; c < sizes.size(); first += skeletons[c++].cols())
    skeletons[c] = all.middleCols(first, static_cast<Index>(sizes(c)));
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

void ClusterTree::compress(const TriangleMesh& mesh, const LeafInputs& inputs, double accuracy,
                           double threshold, const Progress& progress) {
  compressUpward(
      [&](int leaf) -> Vectors {
        Cluster& cluster = clusters_[leaf];
        std::vector<const TriangleRule*> rules;
        std::vector<Vec3> places;
        for (const int t : itemsOf(leaf)) {
          const Mat3 y = mesh.corners(t);
          rules.push_back(&ruleForReach(y, cluster.extent.reach(), accuracy));
          for (const TriangleRule::Point& p : rules.back()->points) {
            places.emplace_back(y.col(0) + p.a * (y.col(1) - y.col(0)) +
                                p.b * (y.col(2) - y.col(0)));
          }
        }
        const Vectors candidates = toVectors(places);
        const Skeleton skeleton(candidates, cluster.extent, threshold);
        Eigen::MatrixXd byCorner(3 * cluster.size(), skeleton.basis().cols());
        for (Index t = 0, first = 0; t < cluster.size(); first += count(rules[t++]->points)) {
          const double area = mesh.area(order_[cluster.begin + t]);
          for (Index j = 0; j < byCorner.cols(); ++j) {
            const double* value = &skeleton.basis()(first, j);
            Vec3 sum = Vec3::Zero();
            for (const TriangleRule::Point& p : rules[t]->points)
              sum += *value++ * Vec3(p.cornerWeights.data());
            byCorner.block<3, 1>(3 * t, j) = area * sum;
          }
        }
        cluster.transfer = skeleton.inTermsOfChosen(inputs(leaf, byCorner));
        return candidates(Eigen::all, skeleton.chosen());
      },
      threshold, progress);
}

void ClusterTree::compress(const Vectors& points, double threshold, const Progress& progress) {
  compressUpward([&](int leaf) -> Vectors { return points(Eigen::all, itemsOf(leaf)); }, threshold,
                 progress);
}

void ClusterTree::compressUpward(const std::function<Vectors(int)>& leafSkeleton, double threshold,
                                 const Progress& progress) {
  for (const Cluster& cluster : clusters_) {
    if (cluster.active && !cluster.isLeaf())
      clusters_[cluster.child].active = clusters_[cluster.child + 1].active = true;
  }
  std::vector<Vectors> skeletons(clusters_.size());
  const auto share = [&](int level) {
    return 1 - static_cast<double>(levelStarts_[level]) / count(clusters_);
  };
  const auto compressCluster = [&](int c) {
    Cluster& cluster = clusters_[c];
    if (cluster.isLeaf()) return leafSkeleton(c);
    Vectors candidates(3, skeletons[cluster.child].cols() + skeletons[cluster.child + 1].cols());
    candidates << skeletons[cluster.child], skeletons[cluster.child + 1];
    if (cluster.whole) return candidates;
    const Skeleton skeleton(candidates, cluster.extent, threshold);
    if (cluster.mine) cluster.transfer = skeleton.inTermsOfChosen(skeleton.basis());
    return Vectors(candidates(Eigen::all, skeleton.chosen()));
  };
  for (int level = count(levelStarts_) - 2; level >= 0; --level) {
    forEachInLevel(
        level,
        [&](int c) {
          if (clusters_[c].owner == ranks_.rank()) skeletons[c] = compressCluster(c);
        },
        progress.part(share(level + 1), share(level)));
  }
  exchange(skeletons);
  // The few that span ranks are quicker to repeat than to pass round level by level.
  for (int c = count(clusters_) - 1; c >= 0; --c) {
    if (clusters_[c].active && clusters_[c].owner == kShared) skeletons[c] = compressCluster(c);
  }

  Index rows = 0;
  for (int c = 0; c < count(clusters_); ++c) {
    clusters_[c].rank = skeletons[c].cols();
    clusters_[c].rows = {rows, rows + (clusters_[c].rank + kLanes - 1) / kLanes * kLanes};
    rows = clusters_[c].rows.end;
  }
  points_.resize(rows, 3);
  for (int c = 0; c < count(clusters_); ++c) {
    const auto [begin, end] = clusters_[c].rows;
    for (Index i = begin; i < end; ++i)
      points_.row(i) = skeletons[c].col(std::min(i - begin, clusters_[c].rank - 1));
  }
}

void ClusterTree::gather(Eigen::MatrixXd& forces) const {
  const auto rowsOf = [&](const Cluster& cluster) {
    return forces.middleRows(cluster.rows.begin, cluster.rank);
  };
  for (int level = count(levelStarts_) - 2; level >= 0; --level) {
    forEachInLevel(level, [&](int c) {
      const Cluster& cluster = clusters_[c];
      for (Index k = 0, first = 0; k < 2 && cluster.mine && !cluster.isLeaf();
           first += clusters_[cluster.child + k++].rank) {
        const Cluster& child = clusters_[cluster.child + k];
        multiplyTransposedAdd(cluster.transfer.middleRows(first, child.rank), rowsOf(child),
                              rowsOf(cluster));
      }
    });
  }
  if (ranks_.size() == 1) return;
  std::vector<Index> rows;
  for (const Cluster& cluster : clusters_) {
    for (Index i = 0; cluster.exported && i < cluster.rank; ++i)
      rows.push_back(cluster.rows.begin + i);
  }
  Eigen::MatrixXd exported = forces(rows, Eigen::all);
  ranks_.sum(exported);
  forces(rows, Eigen::all) = exported;
}

void ClusterTree::scatter(Eigen::MatrixXd& velocities) const {
  const auto rowsOf = [&](const Cluster& cluster) {
    return velocities.middleRows(cluster.rows.begin, cluster.rank);
  };
  for (int level = 0; level + 1 < count(levelStarts_); ++level) {
    forEachInLevel(level, [&](int c) {
      const Cluster& cluster = clusters_[c];
      for (Index k = 0, first = 0; k < 2 && cluster.mine && !cluster.isLeaf();
           first += clusters_[cluster.child + k++].rank) {
        const Cluster& child = clusters_[cluster.child + k];
        if (cluster.whole) {
          rowsOf(child) += rowsOf(cluster).middleRows(first, child.rank);
        } else {
          multiplyAdd(1, cluster.transfer.middleRows(first, child.rank), rowsOf(cluster),
                      rowsOf(child));
        }
      }
    });
  }
}

void ClusterTree::dropTransfers() {
  for (Cluster& cluster : clusters_) cluster.transfer.resize(0, 0);
}

double ClusterTree::bytes() const {
  Index numbers = points_.size();
  for (const Cluster& cluster : clusters_) numbers += cluster.transfer.size();
  return sizeof(double) * static_cast<double>(numbers);
}

}  // namespace stokeslet
