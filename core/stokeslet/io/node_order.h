// The nodes of a cell of any order stand on a lattice, and each format numbers them in its own way.
#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

enum class CellShape { Line, Triangle, Quad, Tetrahedron, Hexahedron, Prism };
enum class Numbering { Gmsh, Vtk };

/// Each node's place in the reference cell, times the order.
std::vector<Eigen::Vector3i> latticeOf(CellShape shape, int order, Numbering numbering);

}  // namespace stokeslet
