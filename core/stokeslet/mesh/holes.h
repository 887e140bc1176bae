#pragma once

#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/edges.h"

namespace stokeslet {

/// A walk along boundary edges. An open walk has one point more than it has edges.
struct EdgeWalk {
  std::vector<int> points;
  std::vector<Edges::Use> edges;  ///< from each point to the next

  bool isClosed() const { return points.size() == edges.size(); }
};

/// Links the edges into walks. A walk that meets itself is split there.
std::vector<EdgeWalk> linkEdges(const std::vector<Edges::Use>& edges);

/// The points of each closed walk along the open edges.
std::vector<std::vector<int>> findRims(const TriangleMesh& mesh);

/// Fills each hole that is small beside its surface and that the surface runs on into, unlike the
/// end of a tube. Only holes in triangles whose sources are marked in `chosen` are filled.
void fillSmallHoles(RepairedMesh& draft, const std::vector<bool>& chosen);
/// The same for the holes that the given walks bound. A straight edge closes each open walk.
/// `twins` maps points to their periodic images, through which the pieces of a surface connect.
void fillSmallHoles(RepairedMesh& draft, const std::vector<bool>& chosen,
                    const std::vector<EdgeWalk>& walks, const std::map<int, int>& twins);

/// The place of such a hole that is a little too large to fill, in a surface that has no other kind
/// of opening.
std::optional<Vec3> findDoubtfulHole(const TriangleMesh& mesh);

}  // namespace stokeslet
