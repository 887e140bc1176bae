// Matrix blocks for a density that is enriched with pressure modes (see `PressureModes`). At some
// triangle corners, a mode adds a multiple of the triangle's normal minus a fixed vector. Its
// amplitude is a linear functional of the nodal densities.
#pragma once

#include "kernel/block_loops.h"

namespace stokeslet {

/// The density that a mode of unit amplitude adds at the corners of block column `place`: `normal`
/// times the triangle's normal, minus `less`.
struct ModeLift {
  int place;
  double normal;
  Vec3 less;
};

/// One term of a mode's amplitude: the dot product of `weight` with the density at `place`, which
/// is a node or its block column.
struct ModeReading {
  int mode;
  int place;
  Vec3 weight;
};

/// Computes the velocity of each `ModeLift` from its block column, and adds it to the columns on
/// which the mode's amplitude depends. A reading's `mode` is an index into `lifts`. `modes` is
/// scratch space for one tile per lift.
void addModes(const std::vector<ModeLift>& lifts, const std::vector<ModeReading>& readings,
              const BlockSums& sums, PointTile* modes);

}  // namespace stokeslet
