#include "stokeslet/suspension/distant_images.h"

namespace stokeslet {

DistantImages::DistantImages(const BodyTree& tree, const Periods& periods, KernelSettings settings,
                             Ranks ranks)
    : settings_(std::move(settings)),
      ranks_(std::move(ranks)),
      bounds_(tree.bounds()),
      images_(periods, bounds_.sizes(), tree.leastGapOfExpansions(), settings_.accuracy),
      sources_(tree.expansionsFrom(images_.clearance(), ranks_.rank(), BodyTree::Role::Source)),
      targets_(tree.expansionsFrom(images_.clearance(), ranks_.rank(), BodyTree::Role::Target)) {}

void DistantImages::place(const std::function<Vectors(int)>& pointsOf) {
  const auto placesOf = [&](const std::vector<int>& expansions) -> Eigen::MatrixXd {
    std::vector<Vec3> places;
    for (const int expansion : expansions) {
      const Vectors points = pointsOf(expansion);
      for (const auto& point : points.colwise()) places.emplace_back(point - bounds_.center());
    }
    return toVectors(places).transpose();
  };
  sourcePositions_ = placesOf(sources_);
  targetPositions_ = placesOf(targets_);
}

Eigen::MatrixXd DistantImages::valuesOf(const Eigen::MatrixXd& forces) const {
  Eigen::MatrixXd moments = images_.momentsOf(sourcePositions_, forces);
  ranks_.sum(moments);
  const Eigen::MatrixXd flow = images_.flowOf(moments).transpose();
  if (settings_.fields == Fields::Velocity)
    return images_.valuesAt(targetPositions_, flow.leftCols<3>());
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(targetPositions_.rows(), 3);
  values.col(0) = images_.valuesAt(targetPositions_, flow.col(3));
  return values;
}

}  // namespace stokeslet
