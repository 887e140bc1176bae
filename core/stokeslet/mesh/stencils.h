#pragma once

#include <Eigen/Cholesky>
#include <vector>

#include "stokeslet/mesh/features.h"
#include "stokeslet/mesh/sectors.h"

namespace stokeslet {

/// The points round one point on its side of any creases, for fitting polynomials to.
struct Stencil {
  std::vector<int> fans;  ///< its own first
  std::vector<int> points;
  /// Takes an offset from the point to coordinates along the surface, in which the nearest points
  /// are about 1 away in all directions, and a height, in the mesh's units.
  Mat3 toLocal = Mat3::Zero();
  std::vector<Vec3> places;  ///< in those coordinates
};

/// Makes the stencil of any fan. It refers to the mesh and the features.
class Stencils {
 public:
  Stencils(const TriangleMesh& mesh, const Features& features);

  int fanCount() const { return corners_.size(); }
  int pointOf(int fan) const { return mesh_.triangles.data()[corners_.of(fan)[0]]; }
  /// Out to the neighbours' neighbours. It reuses the room that `stencil` has.
  void gather(int fan, Stencil& stencil) const;

 private:
  void findFans(int fan, std::vector<int>& fans) const;

  const TriangleMesh& mesh_;
  const Features& features_;
  CornerGroups corners_;
};

/// Weighted least squares, in which the terms after the first `Firm` yield where the points do not
/// determine them.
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
