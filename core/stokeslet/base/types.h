// The basic vector and matrix types, constants and small helpers of the core.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>

namespace stokeslet {

using Index = Eigen::Index;
using Vec3 = Eigen::Vector3d;
using Mat3 = Eigen::Matrix3d;
using Vec6 = Eigen::Matrix<double, 6, 1>;
using Mat6 = Eigen::Matrix<double, 6, 6>;
using Box = Eigen::AlignedBox3d;
/// 3 × n: each column is a point or a vector.
using Vectors = Eigen::Matrix3Xd;
/// 3 × m: each column holds the point indices of one triangle.
using Triangles = Eigen::Matrix3Xi;

/// All rows or all columns of a matrix, under the name that both Eigen 3.4 and 5 have.
inline const auto kAll = Eigen::indexing::all;

constexpr double kPi = 3.14159265358979323846;
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kRounding = std::numeric_limits<double>::epsilon();

/// The size of a standard container as a signed index.
template <class Container>
int count(const Container& container) {
  return static_cast<int>(container.size());
}

/// The matrix that takes x to v × x.
inline Mat3 crossMatrix(const Vec3& v) {
  Mat3 matrix;
  matrix << 0, -v.z(), v.y(), v.z(), 0, -v.x(), -v.y(), v.x(), 0;
  return matrix;
}

inline Box boundsOf(const Vectors& points) {
  return points.cols() == 0 ? Box() : Box(points.rowwise().minCoeff(), points.rowwise().maxCoeff());
}

}  // namespace stokeslet
