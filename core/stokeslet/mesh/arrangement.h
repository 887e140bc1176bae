#pragma once

#include "stokeslet/mesh/draft.h"

namespace stokeslet {

/// Cuts the triangles wherever they cross, touch or lie on one another, until they meet only at
/// shared corners and edges. The outside of the result is then the union of its solids. Throws an
/// InputError with the place if that fails.
void cutAtContacts(RepairedMesh& draft, double noise);

}  // namespace stokeslet
