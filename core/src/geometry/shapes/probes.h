#pragma once

#include "stokeslet/types.h"

// Grids and seed points at which to sample a flow. Each function throws an InputError for an
// invalid shape.
namespace stokeslet {

/// A regular grid of points on a parallelepiped, with `counts` points along its edges.
struct ProbeGrid {
  Vec3 corner;
  Mat3 edges;  ///< the edge vectors from `corner`, one per column
  Eigen::Vector3i counts;

  /// The grid points (3 × n), with the index along the first edge running fastest.
  Vectors points() const;
};

/// A square grid with `resolution` points along each side.
ProbeGrid planeGrid(const Vec3& center, const Vec3& normal, double width, int resolution);
/// A grid on a box. `axes` has one axis per column. The longest side gets `resolution` points, and
/// the others get a number in proportion to their length.
ProbeGrid boxGrid(const Vec3& corner, const Mat3& axes, const Vec3& lengths, int resolution);

Vectors seedsOnLine(const Vec3& start, const Vec3& end, int number);
/// Points spread evenly over a sphere, on a Fibonacci spiral.
Vectors seedsOnSphere(const Vec3& center, double radius, int number);

}  // namespace stokeslet
