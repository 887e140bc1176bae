#pragma once

#include <cstdint>
#include <vector>

namespace stokeslet {

struct GmshElement {
  int vtkType;
  int nodes;
  std::vector<int> order;  ///< the node for each of VTK's points; empty if they agree

  int dimension() const;
};

/// Null for a type that we cannot read.
const GmshElement* findGmshElement(std::int64_t type);

}  // namespace stokeslet
