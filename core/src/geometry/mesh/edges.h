#pragma once

#include <vector>

#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The edges of a mesh, each with the triangles that meet at it.
class Edges {
 public:
  /// One use of an edge: a triangle's side from `corner` to the next corner.
  struct Use {
    int low;  ///< the smaller point index
    int high;
    int triangle;
    int corner;
    bool forward;  ///< whether the triangle runs from low to high
  };

  /// The range of all the uses of one edge.
  struct Uses {
    const Use* first;
    const Use* last;
    const Use* begin() const { return first; }
    const Use* end() const { return last; }
    int size() const { return static_cast<int>(last - first); }
    const Use& operator[](int i) const { return first[i]; }
  };

  explicit Edges(const Triangles& triangles);

  int size() const { return count(starts_) - 1; }
  Uses operator[](int edge) const {
    return {uses_.data() + starts_[edge], uses_.data() + starts_[edge + 1]};
  }
  /// The edge on a triangle's side from `corner` to the next corner.
  int at(int triangle, int corner) const { return edgeOfSide_[3 * triangle + corner]; }

 private:
  std::vector<Use> uses_;
  std::vector<int> starts_;
  std::vector<int> edgeOfSide_;
};

/// The unit vector in a triangle's plane that is normal to a side and points into the triangle.
inline Vec3 inwardOf(const TriangleMesh& mesh, const Edges::Use& side) {
  const Mat3 y = mesh.corners(side.triangle);
  return mesh.normal(side.triangle)
      .cross(y.col((side.corner + 1) % 3) - y.col(side.corner))
      .normalized();
}

}  // namespace stokeslet
