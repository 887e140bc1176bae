#include "stokeslet/crowd/distant_images.h"

namespace stokeslet {

DistantImages::DistantImages(const BodyTree& tree, const Periods& periods, KernelSettings settings,
                             Ranks ranks)
    : settings_(std::move(settings)),
      ranks_(std::move(ranks)),
      bounds_(tree.bounds()),
      images_(periods, bounds_.sizes(), tree.leastGapOfSites(), settings_.accuracy),
      sources_(tree.sitesFrom(images_.clearance(), ranks_.rank(), BodyTree::Role::Source)),
      targets_(tree.sitesFrom(images_.clearance(), ranks_.rank(), BodyTree::Role::Target)) {}

void DistantImages::place(const std::function<Vectors(int)>& pointsOf) {
  const auto placesOf = [&](const std::vector<int>& sites) -> Eigen::MatrixXd {
    std::vector<Vec3> places;
    for (const int site : sites) {
      const Vectors points = pointsOf(site);
      for (const auto& point : points.colwise()) places.emplace_back(point - bounds_.center());
    }
    return toVectors(places).transpose();
  };
  sourcePlaces_ = placesOf(sources_);
  targetPlaces_ = placesOf(targets_);
}

Eigen::MatrixXd DistantImages::valuesOf(const Eigen::MatrixXd& forces) const {
  Eigen::MatrixXd moments = images_.momentsOf(sourcePlaces_, forces);
  ranks_.sum(moments);
  const Eigen::MatrixXd flow = images_.flowOf(moments).transpose();
  if (settings_.fields == Fields::Velocity)
    return images_.valuesAt(targetPlaces_, flow.leftCols<3>());
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(targetPlaces_.rows(), 3);
  values.col(0) = images_.valuesAt(targetPlaces_, flow.col(3));
  return values;
}

}  // namespace stokeslet
