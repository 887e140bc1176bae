// The steps of mesh repair that are specific to a periodic cell. All act on a mesh under repair.
#pragma once

#include "geometry/repair/repair.h"

namespace stokeslet {

/// Whether any boundaries of the mesh meet their periodic images, and so are cuts rather than
/// holes.
bool isCutAtFaces(const TriangleMesh& mesh, const Periods& periods, double noise);

/// Like `fillSmallHoles`, for a mesh that is cut open at the faces of the periodic cell. A hole may
/// touch or cross a face. Points on opposite faces are snapped to match exactly.
void fillHolesOfCutMesh(RepairedMesh& underRepair, const std::vector<bool>& chosen,
                        const Periods& periods, double noise);

/// Removes triangles that coincide with periodic images of the mesh: both copies if they bound a
/// solid, and otherwise one. Returns whether any bounded a solid.
bool dropSharedFaces(RepairedMesh& underRepair, const Periods& periods, double noise);

/// Makes the two sides of each periodic edge pair match exactly, and reassembles finite bodies that
/// the faces have cut into pieces. Throws an `InputError` that gives the position if a cut has no
/// match. Returns whether there were any periodic edges.
bool joinAcrossFaces(RepairedMesh& underRepair, const Periods& periods, double noise);

/// A point on the unmatched boundary edges of a joined mesh, if those edges are so short relative
/// to its periodic edges that they are probably holes.
std::optional<Vec3> findLoneRim(const TriangleMesh& mesh, const Periods& periods);

}  // namespace stokeslet
