// Finds the boundary loops of a mesh, and fills small holes.
#pragma once

#include "geometry/mesh/edges.h"
#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// A walk along boundary edges. An open walk has one point more than it has edges.
struct EdgeWalk {
  std::vector<int> points;
  std::vector<Edges::Use> edges;  ///< from each point to the next

  bool isClosed() const { return points.size() == edges.size(); }
};

/// Links the edges into walks. A walk that meets itself is split there.
std::vector<EdgeWalk> linkEdges(const std::vector<Edges::Use>& edges);

/// The points of each closed loop of boundary edges.
std::vector<std::vector<int>> findBoundaryLoops(const TriangleMesh& mesh);

/// Fills each hole that is small compared with its surface, and whose filling would continue that
/// surface (unlike a cap on the end of a tube). Only holes next to triangles whose source triangles
/// are marked in `chosen` are filled.
void fillSmallHoles(RepairedMesh& underRepair, const std::vector<bool>& chosen);
/// Like the overload above, for the holes that the given walks bound. A straight edge closes each
/// open walk. `twins` maps points to their periodic images, through which the components of a
/// surface connect.
void fillSmallHoles(RepairedMesh& underRepair, const std::vector<bool>& chosen,
                    const std::vector<EdgeWalk>& walks, const std::map<int, int>& twins);

/// The position of a hole that is slightly too large for `fillSmallHoles`, in a component that has
/// no other kind of opening.
std::optional<Vec3> findAmbiguousHole(const TriangleMesh& mesh);

}  // namespace stokeslet
