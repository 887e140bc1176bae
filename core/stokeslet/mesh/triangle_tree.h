#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "stokeslet/mesh/bisection.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// Answers distance and ray queries on a mesh. It keeps its own copy of the triangles.
class TriangleTree {
 public:
  struct Nearest {
    int triangle = -1;  ///< −1 if none is within reach
    double distance = kInfinity;
    Vec3 point = Vec3::Zero();
  };

  struct Hit {
    int triangle;
    double parameter;  ///< the hit is at origin + parameter × direction
    double margin;     ///< the smallest barycentric coordinate: near 0 at an edge
    bool leaves;       ///< whether the ray runs from the back of the triangle to its front
  };

  explicit TriangleTree(const TriangleMesh& mesh);

  const Box& bounds() const { return boxes_.front(); }
  /// Among the triangles that `accepts`, if it is given.
  Nearest nearest(const Vec3& point, double reach = kInfinity,
                  const std::function<bool(int)>& accepts = {}) const;
  /// Sets `found` to the triangles whose own boxes meet this one.
  void findInBox(const Box& box, std::vector<int>& found) const;

  /// Every hit with a parameter in (0, limit], in no order.
  std::vector<Hit> hits(const Vec3& origin, const Vec3& direction, double limit) const;
  std::optional<Hit> firstHit(const Vec3& origin, const Vec3& direction, double limit,
                              int skippedTriangle = -1) const;
  /// The hits of a ray to infinity that passes clear of all edges, so that none counts twice.
  /// It does not run against `up`.
  std::vector<Hit> hitsToInfinity(const Vec3& origin, const Vec3& up = Vec3::Zero()) const;

 private:
  // Visits the triangles under the boxes that `meets` takes.
  template <class Meets, class Visit>
  void search(const Meets& meets, const Visit& visit) const;

  Bisection tree_;
  std::vector<Box> boxes_;
  std::vector<Mat3> corners_;  // in tree order
};

/// The point of a triangle (one corner a column) that is nearest to `point`.
Vec3 nearestOnTriangle(const Mat3& corners, const Vec3& point);

/// The weights of a triangle's corners that give the projection of `point` on its plane.
Vec3 barycentric(const Mat3& corners, const Vec3& point);

}  // namespace stokeslet
