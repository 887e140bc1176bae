// The local topology of a mesh that may be non-manifold: the order of the triangles around an edge,
// and the sectors into which they divide the space around a point.
#pragma once

#include <algorithm>
#include <vector>

#include "geometry/mesh/edges.h"
#include "stokeslet/mesh.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The triangles that meet at an edge, sorted by their angle around it.
std::vector<Edges::Use> sortAboutEdge(const TriangleMesh& mesh, const Edges::Uses& uses);

/// The triangle corners of a mesh, listed by group. Corner k of triangle t has the index 3 t + k.
class CornerGroups {
 public:
  struct Corners {
    const int* first;
    const int* last;
    const int* begin() const { return first; }
    const int* end() const { return last; }
    int size() const { return static_cast<int>(last - first); }
    int operator[](int i) const { return first[i]; }
    Index find(int corner) const { return std::lower_bound(first, last, corner) - first; }
  };

  /// `groupOfCorner` holds the group of each corner, numbered from 0.
  CornerGroups(const int* groupOfCorner, int corners, int groups);

  int size() const { return count(starts_) - 1; }
  Corners of(int group) const {
    return {corners_.data() + starts_[group], corners_.data() + starts_[group + 1]};
  }

 private:
  std::vector<int> corners_;
  std::vector<int> starts_;
};

/// The sectors into which the triangles at each point divide the space immediately around it: two
/// on a manifold surface, more where sheets meet, and one on a free boundary.
class Sectors {
 public:
  explicit Sectors(const TriangleMesh& mesh);

  /// The sector that a corner's normal points into, and the one behind it.
  int front(int corner) const { return sectorOfFace_[std::size_t{2} * corner]; }
  int back(int corner) const { return sectorOfFace_[std::size_t{2} * corner + 1]; }

 private:
  std::vector<int> sectorOfFace_;
};

}  // namespace stokeslet
