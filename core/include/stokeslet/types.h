// The basic vector and matrix types, constants and small helpers.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>

namespace stokeslet {

using Index = Eigen::Index;
using Vec2 = Eigen::Vector2d;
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

/// A similarity transformation from a shape's own frame to the laboratory frame.
struct Placement {
  Vec3 position = Vec3::Zero();  ///< the position of the shape's origin
  Mat3 rotation = Mat3::Identity();
  double scale = 1;

  Vec3 operator()(const Vec3& own) const { return position + scale * (rotation * own); }
  /// Transforms each column to the laboratory frame.
  Vectors ofEach(const Vectors& own) const {
    return Mat3(scale * rotation).lazyProduct(own).colwise() + position;
  }
  /// The inverse transformation, from the laboratory frame to the shape's own.
  Vec3 toOwn(const Vec3& point) const { return rotation.transpose() * (point - position) / scale; }
  /// This placement, expressed in the own frame of `other`.
  Placement seenFrom(const Placement& other) const {
    return {other.toOwn(position), other.rotation.transpose() * rotation, scale / other.scale};
  }
};

/// The fields to compute at a point. Each value includes those before it.
enum class Fields { Velocity, Pressure, Gradient };

/// The kernels: the terms from which a domain's Green's function is summed. kernels-inl.h says what
/// a kernel must supply.
enum class KernelKind { Stokeslet, WallImage };

/// The flow at a point.
struct FieldValue {
  Vec3 velocity = Vec3::Zero();
  double pressure = 0;
  Mat3 gradient = Mat3::Zero();  ///< (i, j) is ∂uᵢ/∂xⱼ

  Vec3 vorticity() const {
    return {gradient(2, 1) - gradient(1, 2), gradient(0, 2) - gradient(2, 0),
            gradient(1, 0) - gradient(0, 1)};
  }
  Mat3 strainRate() const { return (gradient + gradient.transpose()) / 2; }

  FieldValue& operator+=(const FieldValue& other) {
    velocity += other.velocity;
    pressure += other.pressure;
    gradient += other.gradient;
    return *this;
  }
};

}  // namespace stokeslet
