// Local point stencils and small least-squares problems, for fitting polynomials on a mesh.
#pragma once

#include <Eigen/Cholesky>
#include <vector>

#include "geometry/mesh/sectors.h"
#include "geometry/smooth/features.h"

namespace stokeslet {

/// The neighbours of a central point that no crease separates from it, for fitting polynomials.
struct Stencil {
  std::vector<int> fans;  ///< the fan of each point, with the central one first
  std::vector<int> points;
  /// Maps an offset from the central point to two tangential coordinates and a height. The
  /// tangential coordinates are scaled so that the nearest points are about 1 away in all
  /// directions. The height is in the mesh's units.
  Mat3 toLocal = Mat3::Zero();
  std::vector<Vec3> places;  ///< the points in those local coordinates
};

/// Builds the stencil of any fan (see `Features::fanOfCorner`). It keeps references to the mesh and
/// the features, which must outlive it.
class Stencils {
 public:
  Stencils(const TriangleMesh& mesh, const Features& features);

  int fanCount() const { return corners_.size(); }
  int pointOf(int fan) const { return mesh_.triangles.data()[corners_.of(fan)[0]]; }
  /// Fills `stencil` with the two-ring neighbourhood of a fan, reusing its storage.
  void gather(int fan, Stencil& stencil) const;

 private:
  void findFans(int fan, std::vector<int>& fans) const;

  const TriangleMesh& mesh_;
  const Features& features_;
  CornerGroups corners_;
};

/// Weighted least squares by the normal equations. The terms after the first `Firm` have Tikhonov
/// regularization, so that they stay small where the points do not determine them.
template <int Terms, int Values, int Firm>
class SmallFit {
 public:
  using Row = Eigen::Matrix<double, Terms, 1>;
  using Value = Eigen::Matrix<double, Values, 1>;
  using Coefficients = Eigen::Matrix<double, Terms, Values>;

  void add(const Row& terms, const Value& value, double weight) {
    const Row weighted = weight * terms;
    gram_.noalias() += weighted * terms.transpose();
    moments_.noalias() += weighted * value.transpose();
  }
  Coefficients solve(double damping) const {
    Eigen::Matrix<double, Terms, Terms> damped = gram_;
    damped.diagonal().template tail<Terms - Firm>().array() += damping * gram_(0, 0);
    const Eigen::LLT<decltype(damped)> factors(damped);
    Coefficients result = Coefficients::Zero();
    for (int v = 0; v < Values && factors.info() == Eigen::Success; ++v)
      result.col(v) = factors.solve(Row(moments_.col(v)));
    return result;
  }

 private:
  Eigen::Matrix<double, Terms, Terms> gram_ = Eigen::Matrix<double, Terms, Terms>::Zero();
  Coefficients moments_ = Coefficients::Zero();
};

}  // namespace stokeslet
