#pragma once

#include <algorithm>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// An indexed triangle mesh, with the basic geometry of its triangles.
struct TriangleMesh {
  Vectors points;       ///< 3 × n
  Triangles triangles;  ///< 3 × m indices into the points

  int pointCount() const { return static_cast<int>(points.cols()); }
  int triangleCount() const { return static_cast<int>(triangles.cols()); }

  /// The values of a point field at a triangle's corners, one per column.
  Mat3 atCorners(const Vectors& field, Index triangle) const {
    Mat3 values;
    for (int k = 0; k < 3; ++k) values.col(k) = field.col(triangles(k, triangle));
    return values;
  }
  Mat3 corners(Index triangle) const { return atCorners(points, triangle); }
  Vec3 centroid(Index triangle) const { return corners(triangle).rowwise().mean(); }

  /// The unit normal times the triangle's area.
  Vec3 areaVector(Index triangle) const {
    const Mat3 y = corners(triangle);
    return 0.5 * (y.col(1) - y.col(0)).cross(y.col(2) - y.col(0));
  }
  double area(Index triangle) const { return areaVector(triangle).norm(); }
  Vec3 normal(Index triangle) const { return areaVector(triangle).normalized(); }

  /// The length of the edge from corner `k` to the next.
  double edgeLength(Index triangle, int k) const {
    return (points.col(triangles((k + 1) % 3, triangle)) - points.col(triangles(k, triangle)))
        .norm();
  }
  double longestEdge(Index triangle) const {
    return std::max({edgeLength(triangle, 0), edgeLength(triangle, 1), edgeLength(triangle, 2)});
  }
  /// The interior angle at corner `k`.
  double angle(Index triangle, int k) const;

  Vectors centroids() const;
  /// The values of a point field at every corner: 3 × 3m, triangle after triangle.
  Vectors atCorners(const Vectors& field) const;
  /// For each point, a third of the area of the triangles that meet at it.
  Eigen::VectorXd pointAreas() const;
  /// The area-weighted mean of a triangle field around each point. This conserves the field's
  /// integral.
  Vectors averageToPoints(const Vectors& triangleField) const;
};

TriangleMesh makeMesh(const std::vector<Vec3>& points,
                      const std::vector<Eigen::Vector3i>& triangles);
Vectors toVectors(const std::vector<Vec3>& vectors);

/// Adds the points and triangles of `part` after those of `whole`.
void append(TriangleMesh& whole, const TriangleMesh& part);

/// Some triangles of a mesh with only the points that they use, in the same order.
struct Submesh {
  TriangleMesh mesh;
  std::vector<int> sourcePoint;
};
Submesh extract(const TriangleMesh& mesh, const std::vector<int>& triangles);

/// Throws an InputError unless there are triangles, with valid indices and finite points.
void validate(const TriangleMesh& mesh);

}  // namespace stokeslet
