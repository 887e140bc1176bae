// The repairs of a mesh in a periodic cell. All take drafts.
#pragma once

#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// Whether any of its rims meet across the cell, so that they are no holes.
bool isCutAtFaces(const TriangleMesh& mesh, const Periods& periods, double noise);

/// Fills the small holes of a mesh that is cut open at the faces, like `fillSmallHoles`. A hole may
/// touch or cross a face. The points on opposite faces are made to match exactly.
void fillHolesOfCutMesh(RepairedMesh& draft, const std::vector<bool>& chosen,
                        const Periods& periods, double noise);

/// Drops the triangles that lie on their own images: both if they bound a solid, and else one.
/// Returns whether any bounded a solid.
bool dropSharedFaces(RepairedMesh& draft, const Periods& periods, double noise);

/// Makes the banks of each seam match exactly, and puts together the pieces of bodies that end.
/// Throws an InputError with the place if a cut has no match. Returns whether there was any seam.
bool joinAcrossFaces(RepairedMesh& draft, const Periods& periods, double noise);

/// A place on the free rims of a joined mesh, if those are so short beside its seams that they look
/// like holes.
std::optional<Vec3> findLoneRim(const TriangleMesh& mesh, const Periods& periods);

}  // namespace stokeslet
