#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// A box round some points, turned to fit them, and the ball round its centre that holds them.
struct Extent {
  Extent() = default;
  explicit Extent(const Vectors& points);

  /// Lower bounds on the distance to the points.
  double gapTo(const Vec3& point) const;
  double gapTo(const Extent& other) const;
  /// The gap from which a skeleton may stand in for the points.
  double reach() const { return 1.4 * radius; }

  Vec3 center = Vec3::Zero();
  Mat3 axes = Mat3::Identity();  ///< one a row
  Vec3 halfWidths = Vec3::Zero();
  double radius = 0;
};

/// A few of some points, whose values fix those at all of them, for any function that is smooth
/// within the extent's reach. It knows nothing of the kernel.
///
/// Polynomials are taken in the order of their weight in such a function. Each that the points so
/// far do not yet give picks one more. On a surface most do follow, so far fewer are picked than a
/// box would need.
class Skeleton {
 public:
  /// What weighs less than `threshold` is left out.
  Skeleton(const Vectors& points, const Extent& extent, double threshold);

  const std::vector<int>& chosen() const { return chosen_; }
  /// Functions that span what the skeleton can give, one a column, with a row a point.
  const Eigen::MatrixXd& basis() const { return basis_; }
  /// Takes rows that combine the rows of basis() to the same combinations of the chosen points.
  Eigen::MatrixXd inTermsOfChosen(Eigen::MatrixXd rows) const;

 private:
  void eliminate(int from, Eigen::Ref<Eigen::MatrixXd> columns) const;
  void chooseFrom(Eigen::Ref<Eigen::VectorXd> rest, double least);

  std::vector<int> chosen_;
  Eigen::MatrixXd basis_;
  Eigen::MatrixXd atChosen_;  // the basis there: unit lower triangular
};

}  // namespace stokeslet
