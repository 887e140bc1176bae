#include "stokeslet/fmm/image_operator.h"

namespace stokeslet {

ImageOperator::ImageOperator(const Periods& periods, const Box& bounds, double accuracy,
                             ClusterTree& sources, ClusterTree& targets)
    : center_(bounds.center()),
      images_(periods, bounds.sizes(), sources.greatestLeafReach(), accuracy) {
  for (const int s : sources.coarsestWithin(images_.clearance())) {
    sources.activate(s);
    sources.exportForces(s);
  }
  for (const int t : targets.coarsestWithin(images_.clearance())) targets.activate(t);
}

void ImageOperator::prepare(const ClusterTree& sources, const ClusterTree& targets) {
  sourceRows_ = sources.rowsOf(sources.coarsestWithin(images_.clearance()));
  targetRows_ = targets.rowsOf(targets.coarsestWithin(images_.clearance()));
  sourcePositions_ = sources.points()(sourceRows_, kAll).rowwise() - center_.transpose();
  targetPositions_ = targets.points()(targetRows_, kAll).rowwise() - center_.transpose();
}

void ImageOperator::add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const {
  Eigen::MatrixXd terms = images_.momentsOf(sourcePositions_, forces(sourceRows_, kAll));
  for (Index j = 0; j < terms.cols(); j += 3)
    terms.middleCols<3>(j) = images_.flowOf(terms.middleCols<3>(j)).topRows<3>().transpose();
  velocities(targetRows_, kAll) += images_.valuesAt(targetPositions_, terms);
}

}  // namespace stokeslet
