// Maps Gmsh's element types and node orderings to VTK's.
#pragma once

#include <cstdint>
#include <vector>

namespace stokeslet {

/// A Gmsh element type: its VTK cell type, its number of nodes, and their permutation.
struct GmshElement {
  int vtkType;
  int nodes;
  std::vector<int> order;  ///< the Gmsh node for each VTK point; empty if the orderings agree

  int dimension() const;
};

/// Looks up a Gmsh element type by its number. Returns null for an unsupported type.
const GmshElement* findGmshElement(std::int64_t type);

}  // namespace stokeslet
