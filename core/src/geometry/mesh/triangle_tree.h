#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "geometry/mesh/bisection.h"
#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// A bounding-volume hierarchy for distance and ray queries on a mesh. It keeps its own copy of the
/// triangles.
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
  /// The nearest point of the mesh within distance `reach`. If `accepts` is given, only the
  /// triangles for which it returns true are searched.
  Nearest nearest(const Vec3& point, double reach = kInfinity,
                  const std::function<bool(int)>& accepts = {}) const;
  /// Sets `found` to the triangles whose bounding boxes intersect `box`.
  void findInBox(const Box& box, std::vector<int>& found) const;

  /// Every hit with a parameter in (0, limit], in no order.
  std::vector<Hit> hits(const Vec3& origin, const Vec3& direction, double limit) const;
  std::optional<Hit> firstHit(const Vec3& origin, const Vec3& direction, double limit,
                              int skippedTriangle = -1) const;
  /// The hits of a ray to infinity that passes clear of all edges, so that no hit counts twice. The
  /// ray's component along `up` is not negative.
  std::vector<Hit> hitsToInfinity(const Vec3& origin, const Vec3& up = Vec3::Zero()) const;

 private:
  // Visits the triangles in the nodes whose bounding boxes satisfy `meets`.
  template <class Meets, class Visit>
  void search(const Meets& meets, const Visit& visit) const;

  Bisection tree_;
  std::vector<Box> boxes_;
  std::vector<Mat3> corners_;  // in tree order
};

/// The point of a triangle (one corner per column) that is nearest to `point`.
Vec3 nearestOnTriangle(const Mat3& corners, const Vec3& point);

/// The barycentric coordinates of the projection of `point` onto the triangle's plane.
Vec3 barycentric(const Mat3& corners, const Vec3& point);

}  // namespace stokeslet
