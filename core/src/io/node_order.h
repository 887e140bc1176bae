// The node orderings of Lagrange cells in Gmsh and VTK. The nodes of a cell of any order lie on a
// lattice, which each format numbers in its own way.
#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

enum class CellShape { Line, Triangle, Quad, Tetrahedron, Hexahedron, Prism };
enum class Numbering { Gmsh, Vtk };

/// The integer lattice coordinates of each node, in the format's numbering: its position in the
/// reference cell times the order.
std::vector<Eigen::Vector3i> latticeOf(CellShape shape, int order, Numbering numbering);

}  // namespace stokeslet
