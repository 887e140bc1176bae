#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"

namespace stokeslet {

double TriangleMesh::angle(Index triangle, int k) const {
  const Mat3 y = corners(triangle);
  const Vec3 a = y.col((k + 1) % 3) - y.col(k);
  const Vec3 b = y.col((k + 2) % 3) - y.col(k);
  return std::atan2(a.cross(b).norm(), a.dot(b));
}

Vectors TriangleMesh::centroids() const {
  Vectors result(3, triangleCount());
  for (int t = 0; t < triangleCount(); ++t) result.col(t) = centroid(t);
  return result;
}

Vectors TriangleMesh::atCorners(const Vectors& field) const {
  return field(kAll, triangles.reshaped());
}

Eigen::VectorXd TriangleMesh::pointAreas() const {
  Eigen::VectorXd areas = Eigen::VectorXd::Zero(pointCount());
  for (int t = 0; t < triangleCount(); ++t) {
    const double third = area(t) / 3;
    for (const int point : triangles.col(t)) areas[point] += third;
  }
  return areas;
}

Vectors TriangleMesh::averageToPoints(const Vectors& triangleField) const {
  Vectors means = Vectors::Zero(3, pointCount());
  std::vector<double> areas(pointCount(), 0);
  for (int t = 0; t < triangleCount(); ++t) {
    const double weight = area(t);
    if (weight == 0) continue;
    for (const int point : triangles.col(t)) {
      areas[point] += weight;
      means.col(point) += weight / areas[point] * (triangleField.col(t) - means.col(point));
    }
  }
  return means;
}

Vectors toVectors(const std::vector<Vec3>& vectors) {
  Vectors result(3, count(vectors));
  for (int i = 0; i < count(vectors); ++i) result.col(i) = vectors[i];
  return result;
}

TriangleMesh makeMesh(const std::vector<Vec3>& points,
                      const std::vector<Eigen::Vector3i>& triangles) {
  TriangleMesh mesh{toVectors(points), Triangles(3, count(triangles))};
  for (int t = 0; t < count(triangles); ++t) mesh.triangles.col(t) = triangles[t];
  return mesh;
}

void append(TriangleMesh& whole, const TriangleMesh& part) {
  const int offset = whole.pointCount();
  whole.points.conservativeResize(3, offset + part.pointCount());
  whole.points.rightCols(part.pointCount()) = part.points;
  whole.triangles.conservativeResize(3, whole.triangleCount() + part.triangleCount());
  whole.triangles.rightCols(part.triangleCount()) = part.triangles.array() + offset;
}

Submesh extract(const TriangleMesh& mesh, const std::vector<int>& triangles) {
  Submesh part;
  part.mesh.triangles = mesh.triangles(kAll, triangles);
  auto corners = part.mesh.triangles.reshaped();
  std::vector<int> renumbered(mesh.pointCount(), -1);
  for (const int point : corners) renumbered[point] = 0;
  for (int point = 0; point < mesh.pointCount(); ++point) {
    if (renumbered[point] < 0) continue;
    renumbered[point] = count(part.sourcePoint);
    part.sourcePoint.push_back(point);
  }
  for (int& point : corners) point = renumbered[point];
  part.mesh.points = mesh.points(kAll, part.sourcePoint);
  return part;
}

void validate(const TriangleMesh& mesh) {
  if (mesh.triangleCount() == 0) {
    throw InputError(
        "The input has no triangles. Give a surface of triangles, quads, polygons or strips.");
  }
  if (mesh.triangles.minCoeff() < 0 || mesh.triangles.maxCoeff() >= mesh.pointCount()) {
    throw InputError(message("A triangle names a point that the mesh lacks. Number its ",
                             mesh.pointCount(), " points from 0."));
  }
  requirePointVectors(mesh.points, mesh.pointCount(), "The position");
  // The kernels form the sixth powers of lengths, which must stay within a double's range.
  const double size = boundsOf(mesh.points).sizes().maxCoeff();
  if (size > 0 && std::abs(std::log10(size)) > 30) {
    throw InputError(message("The mesh is ", size,
                             " across, which overflows double precision. Choose other units."));
  }
}

}  // namespace stokeslet
