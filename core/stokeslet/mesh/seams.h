#pragma once

#include <map>

#include "stokeslet/mesh/edges.h"
#include "stokeslet/mesh/periods.h"

namespace stokeslet {

/// Where a mesh that was cut open at the faces of a periodic cell goes on in its own image. Each
/// bank keeps its points.
class Seams {
 public:
  struct Seam {
    /// The edge on the other bank, whose `low` and `high` are the images of this one's.
    Edges::Use mate;
    Steps steps;  ///< from this edge to that
  };

  Seams() = default;
  /// The banks must match to rounding, as `repair` leaves them.
  Seams(const TriangleMesh& mesh, const Edges& edges, const std::optional<Periods>& periods);

  /// By edge. Both banks are listed.
  const std::map<int, Seam>& all() const { return seams_; }
  /// Null if the edge is none.
  const Seam* at(int edge) const {
    const auto found = seams_.find(edge);
    return found == seams_.end() ? nullptr : &found->second;
  }
  /// A bit for each axis along which an edge's mate is a period further on.
  int lowFacesAt(int edge) const {
    return at(edge) == nullptr ? 0 : at(edge)->steps.cwiseMax(0).dot(Steps(1, 2, 4));
  }
  /// Whether just two triangles meet at an edge.
  bool joinsTwo(const Edges& edges, int edge) const {
    return edges[edge].size() == 2 || at(edge) != nullptr;
  }
  /// The second of those.
  const Edges::Use& second(const Edges& edges, int edge) const {
    return edges[edge].size() == 2 ? edges[edge][1] : at(edge)->mate;
  }

 private:
  std::map<int, Seam> seams_;
};

/// For each point on a rim that is within `slack` of an image of another, the first of all that are
/// images of it.
std::map<int, int> findTwins(const TriangleMesh& mesh, const Edges& edges, const Periods& periods,
                             double slack);

}  // namespace stokeslet
