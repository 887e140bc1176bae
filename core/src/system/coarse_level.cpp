#include "system/coarse_level.h"

#include <cmath>

#include "base/parallel.h"

namespace stokeslet {
namespace {

struct Blob {
  Vec3 center = Vec3::Zero();
  double area = 0;
  double width2 = 0;  // the blob's contribution to ε²
};

// The largest clusters under `root` that have at most `size` nodes.
std::vector<int> clustersUpTo(const Bisection& tree, int root, int size) {
  std::vector<int> found;
  for (std::vector<int> open{root}; !open.empty();) {
    const int index = open.back();
    open.pop_back();
    if (tree.nodes[index].isLeaf() || tree.nodes[index].size() <= size) {
      found.push_back(index);
    } else {
      open.insert(open.end(), {tree.nodes[index].child, tree.nodes[index].child + 1});
    }
  }
  return found;
}

Blob makeBlob(const Discretization& discretization, const int* begin, const int* end) {
  Blob blob;
  for (const int* node = begin; node != end; ++node) {
    const double weight = discretization.weights()[*node];
    blob.area += weight;
    blob.center += weight / blob.area * (discretization.nodes().col(*node) - blob.center);
  }
  for (const int* node = begin; node != end; ++node) {
    const double weight = discretization.weights()[*node];
    blob.width2 +=
        weight * ((discretization.nodes().col(*node) - blob.center).squaredNorm() + weight / 6);
  }
  // With this width a blob has the mean mobility of a disk with the same radius of gyration.
  blob.width2 *= 0.78 / blob.area;
  return blob;
}

// The mean velocity of one group due to a unit density on another.
Mat3 groupMobility(const std::vector<Blob>& targets, const std::vector<Blob>& sources,
                   const BlockSource& blocks) {
  const double epsilon = blocks.settings().epsilon;
  const Domain& domain = *blocks.domain();
  Mat3 sum = Mat3::Zero();
  double area = 0;
  for (const Blob& target : targets) {
    area += target.area;
    for (const Blob& source : sources) {
      const double epsilon2 = epsilon * epsilon + target.width2 + source.width2;
      Mat3 mobility = regularizedStokeslet(target.center - source.center, epsilon2);
      if (!domain.isUnbounded())
        mobility += domain.addedMobility(target.center, source.center, epsilon2);
      sum += target.area * source.area * mobility;
    }
  }
  return sum / (8 * kPi * area);
}

}  // namespace

CoarseLevel::CoarseLevel(const BlockSource& source, const Bisection& tree,
                         const Progress& progress) {
  const Discretization& discretization = source.discretization();
  const int nodes = discretization.nodeCount();
  // The group size grows slowly with the mesh, so that factoring the coarse matrix stays cheap.
  const int size = std::max<int>(32, static_cast<int>(std::pow(nodes, 2.0 / 3) / 7));
  const std::vector<int> groups = clustersUpTo(tree, 0, size);
  groups_ = count(groups);
  groupOfNode_.resize(nodes);
  shares_.resize(nodes);
  trust_.setOnes(Index{3} * groups_);
  const std::optional<Periods> periods = source.domain()->periods();
  const double room =
      periods ? 0.2 * periods->lengths.maxCoeff() : std::numeric_limits<double>::max();
  std::vector<std::vector<Blob>> whole(groups_);
  std::vector<std::vector<Blob>> parts(groups_);
  for (int g = 0; g < groups_; ++g) {
    const auto blobOf = [&](int cluster) {
      return makeBlob(discretization, tree.order.data() + tree.nodes[cluster].begin,
                      tree.order.data() + tree.nodes[cluster].end);
    };
    whole[g] = {blobOf(groups[g])};
    const Bisection::Node& group = tree.nodes[groups[g]];
    const int step = kLanes * (1 + group.size() / 129);
    for (int i = group.begin; i < group.end; i += step) {
      parts[g].push_back(makeBlob(discretization, tree.order.data() + i,
                                  tree.order.data() + std::min(i + step, group.end)));
      const Blob& part = parts[g].back();
      if (std::min(source.domain()->clearance(part.center), room) < std::sqrt(part.width2))
        trust_.segment<3>(Index{3} * g).setZero();
    }
    for (int i = group.begin; i < group.end; ++i) {
      groupOfNode_[tree.order[i]] = g;
      shares_[tree.order[i]] = discretization.weights()[tree.order[i]] / whole[g][0].area;
    }
  }
  lu_ = std::make_unique<DenseLu>(Index{3} * groups_);
  auto matrix = lu_->matrix();
  parallelFor(groups_, [&](Index j) {
    matrix.middleCols<3>(3 * j).setZero();
    if (!source.ranks().takes(j)) return;
    for (Index i = 0; i < groups_; ++i) {
      const Blob& a = whole[i][0];
      const Blob& b = whole[j][0];
      Vec3 offset = a.center - b.center;
      if (periods) offset -= periods->nearestShift(offset);
      const auto& blobs = offset.squaredNorm() < 30 * (a.width2 + b.width2) ? parts : whole;
      matrix.block<3, 3>(3 * i, 3 * j) = groupMobility(blobs[i], blobs[j], source);
    }
  });
  source.ranks().sum(matrix.data(), matrix.size());
  lu_->factor(progress, false);
}

Eigen::MatrixXd CoarseLevel::means(const Eigen::MatrixXd& onNodes) const {
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(Index{3} * groups_, onNodes.cols());
  for (Index v = 0; v < onNodes.cols(); ++v) {
    for (Index i = 0; i < shares_.size(); ++i) {
      sums.block<3, 1>(Index{3} * groupOfNode_[i], v) += shares_[i] * onNodes.block<3, 1>(3 * i, v);
    }
  }
  return sums;
}

Eigen::MatrixXd CoarseLevel::spread(const Eigen::MatrixXd& onGroups) const {
  Eigen::MatrixXd onNodes(3 * shares_.size(), onGroups.cols());
  for (Index v = 0; v < onNodes.cols(); ++v) {
    for (Index i = 0; i < shares_.size(); ++i) {
      onNodes.block<3, 1>(3 * i, v) = onGroups.block<3, 1>(Index{3} * groupOfNode_[i], v);
    }
  }
  return onNodes;
}

}  // namespace stokeslet
