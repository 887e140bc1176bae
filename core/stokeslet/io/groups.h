#pragma once

#include <set>

#include "stokeslet/io/mesh_file.h"

namespace stokeslet {

/// The physical groups that have cells. One with no name is called as in Gmsh: "Surface 7", say.
std::vector<MeshFile::GroupName> groupsOf(const MeshFile& file);

/// The file with only the cells of these groups. Throws an InputError if it lacks one of them.
MeshFile pickGroups(const MeshFile& file, const std::set<std::string>& names);

}  // namespace stokeslet
