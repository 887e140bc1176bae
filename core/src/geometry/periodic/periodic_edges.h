#pragma once

#include <map>

#include "geometry/mesh/edges.h"
#include "stokeslet/space.h"

namespace stokeslet {

/// The periodic edge pairs of a mesh that was cut open at the faces of a periodic cell: the
/// boundary edges at which it continues into its own periodic image. Each side keeps its own
/// points.
class PeriodicEdges {
 public:
  struct PeriodicEdge {
    /// The edge on the other side. Its `low` and `high` are the periodic images of this edge's.
    Edges::Use mate;
    Steps steps;  ///< the offset from this edge to `mate`, in periods
  };

  PeriodicEdges() = default;
  /// The two sides must match to within rounding error, as they do after `repair`.
  PeriodicEdges(const TriangleMesh& mesh, const Edges& edges,
                const std::optional<Periods>& periods);

  /// The periodic edges, by edge index. Both edges of each pair are listed.
  const std::map<int, PeriodicEdge>& all() const { return periodicEdges_; }
  /// Returns null if the edge is not periodic.
  const PeriodicEdge* at(int edge) const {
    const auto found = periodicEdges_.find(edge);
    return found == periodicEdges_.end() ? nullptr : &found->second;
  }
  /// A bit mask of the axes along which the edge's mate lies one period further on.
  int lowFacesAt(int edge) const {
    return at(edge) == nullptr ? 0 : at(edge)->steps.cwiseMax(0).dot(Steps(1, 2, 4));
  }
  /// Whether exactly two triangles meet at an edge, counting one across a periodic edge pair.
  bool joinsTwo(const Edges& edges, int edge) const {
    return edges[edge].size() == 2 || at(edge) != nullptr;
  }
  /// The edge's use by the second triangle. Requires `joinsTwo`.
  const Edges::Use& second(const Edges& edges, int edge) const {
    return edges[edge].size() == 2 ? edges[edge][1] : at(edge)->mate;
  }

 private:
  std::map<int, PeriodicEdge> periodicEdges_;
};

/// Maps each boundary point that is within `slack` of a periodic image of another boundary point to
/// the first of the points that are its periodic images.
std::map<int, int> findTwins(const TriangleMesh& mesh, const Edges& edges, const Periods& periods,
                             double slack);

}  // namespace stokeslet
