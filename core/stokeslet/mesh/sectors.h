#pragma once

#include <algorithm>
#include <vector>

#include "stokeslet/mesh/edges.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// The triangles at an edge in the order met by turning about it.
std::vector<Edges::Use> sortAboutEdge(const TriangleMesh& mesh, const Edges::Uses& uses);

/// The corners (3 t + k) of a mesh, in groups.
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

  /// `groupOfCorner` counts from 0.
  CornerGroups(const int* groupOfCorner, int corners, int groups);

  int size() const { return count(starts_) - 1; }
  Corners of(int group) const {
    return {corners_.data() + starts_[group], corners_.data() + starts_[group + 1]};
  }

 private:
  std::vector<int> corners_;
  std::vector<int> starts_;
};

/// How the triangles at each point part the space just round it: in two on a
/// plain surface, in more where sheets meet, and not at all on a rim.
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
