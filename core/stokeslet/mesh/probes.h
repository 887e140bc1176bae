#pragma once

#include "stokeslet/base/types.h"

// Places at which to look at a flow. Each function throws an InputError for a senseless shape.
namespace stokeslet {

struct ProbeGrid {
  Vec3 corner;
  Mat3 edges;  ///< one a column
  Eigen::Vector3i counts;

  /// 3 × n, the first edge's index running fastest.
  Vectors points() const;
};

/// A square with `resolution` points along each side.
ProbeGrid planeGrid(const Vec3& center, const Vec3& normal, double width, int resolution);
/// `axes` has one a column. The longest side gets `resolution` points, and the others in
/// proportion.
ProbeGrid boxGrid(const Vec3& corner, const Mat3& axes, const Vec3& lengths, int resolution);

Vectors seedsOnLine(const Vec3& start, const Vec3& end, int number);
/// Evenly spread, on a Fibonacci spiral.
Vectors seedsOnSphere(const Vec3& center, double radius, int number);

}  // namespace stokeslet
