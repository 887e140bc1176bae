#include "geometry/mesh/neighbors.h"

#include <nanoflann.hpp>
#include <utility>

namespace stokeslet {

struct NeighborSearch::Tree {
  using Metric = nanoflann::L2_Simple_Adaptor<double, Tree, double, unsigned>;

  explicit Tree(Vectors cloud) : points(std::move(cloud)), index(3, *this) {}

  // NOLINTBEGIN(readability-identifier-naming): nanoflann calls these by name.
  std::size_t kdtree_get_point_count() const { return points.cols(); }
  double kdtree_get_pt(unsigned point, std::size_t axis) const {
    return points(static_cast<Index>(axis), point);
  }
  template <class Bounds>
  bool kdtree_get_bbox(Bounds& /*bounds*/) const {
    return false;
  }
  // NOLINTEND(readability-identifier-naming)

  Vectors points;
  nanoflann::KDTreeSingleIndexAdaptor<Metric, Tree, 3, unsigned> index;
};

NeighborSearch::NeighborSearch(Vectors points) : tree_(std::make_unique<Tree>(std::move(points))) {}

NeighborSearch::~NeighborSearch() = default;

std::vector<int> NeighborSearch::within(const Vec3& center, double radius) const {
#if NANOFLANN_VERSION < 0x150
  std::vector<std::pair<unsigned, double>> matches;
#else
  std::vector<nanoflann::ResultItem<unsigned, double>> matches;
#endif
  std::vector<int> found;
  found.reserve(tree_->index.radiusSearch(center.data(), radius * radius, matches, {}));
  for (const auto& match : matches) found.push_back(static_cast<int>(match.first));
  return found;
}

std::vector<int> NeighborSearch::nearest(const Vec3& center, int wanted) const {
  std::vector<unsigned> found(wanted);
  std::vector<double> squaredDistances(wanted);
  found.resize(
      tree_->index.knnSearch(center.data(), wanted, found.data(), squaredDistances.data()));
  return {found.begin(), found.end()};
}

}  // namespace stokeslet
