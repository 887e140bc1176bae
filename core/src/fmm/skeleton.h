// Skeletonization of a point cluster by polynomial interpolation, and the cluster's bounding
// volume.
#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// An oriented bounding box of a set of points, and the bounding ball about the box's centre.
struct Extent {
  Extent() = default;
  explicit Extent(const Vectors& points);

  /// Lower bounds on the distance to the points.
  double gapTo(const Vec3& point) const;
  double gapTo(const Extent& other) const;
  /// The smallest gap at which a skeleton may represent the points.
  double reach() const { return 1.4 * radius; }

  Vec3 center = Vec3::Zero();
  Mat3 axes = Mat3::Identity();  ///< one axis per row
  Vec3 halfWidths = Vec3::Zero();
  double radius = 0;
};

/// A kernel-independent interpolative decomposition: a subset of the points from which any function
/// that is smooth within the extent's reach can be interpolated to all of them.
///
/// Chebyshev polynomials are processed in decreasing order of their weight in such a function. Each
/// one that the points chosen so far cannot interpolate adds another point. On a surface most
/// polynomials are linearly dependent, so far fewer points are chosen than a full box would need.
class Skeleton {
 public:
  /// Contributions whose weight is below `threshold` are dropped.
  Skeleton(const Vectors& points, const Extent& extent, double threshold);

  const std::vector<int>& chosen() const { return chosen_; }
  /// A basis of the functions that the skeleton interpolates: one column per function, and one row
  /// per point.
  const Eigen::MatrixXd& basis() const { return basis_; }
  /// Converts linear combinations of the rows of `basis()` to equivalent weights on the chosen
  /// points. Applied to `basis()` itself, it gives the interpolation matrix.
  Eigen::MatrixXd inTermsOfChosen(Eigen::MatrixXd rows) const;

 private:
  void eliminate(int from, Eigen::Ref<Eigen::MatrixXd> columns) const;
  void chooseFrom(Eigen::Ref<Eigen::VectorXd> rest, double least);

  std::vector<int> chosen_;
  Eigen::MatrixXd basis_;
  Eigen::MatrixXd atChosen_;  // the basis at the chosen points: unit lower triangular
};

}  // namespace stokeslet
