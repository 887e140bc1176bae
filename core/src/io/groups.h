// Lists and selects the physical groups of a Gmsh mesh.
#pragma once

#include <set>

#include "io/mesh_file.h"

namespace stokeslet {

/// The physical groups that have cells. An unnamed group is named as in Gmsh, such as "Surface 7".
std::vector<MeshFile::GroupName> groupsOf(const MeshFile& file);

/// A copy of the mesh with only the cells of the named groups. Throws an `InputError` if one of the
/// groups does not exist.
MeshFile pickGroups(const MeshFile& file, const std::set<std::string>& names);

}  // namespace stokeslet
