#pragma once

#include <memory>
#include <string>
#include <vector>

#include "stokeslet/mesh/repair.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// One mesh as the user brings it: welded or not, wound either way.
struct SurfaceInput {
  TriangleMesh mesh;
  FluidSide fluidSide = FluidSide::Outside;
  bool split = false;           ///< whether each connected piece is a body of its own
  double rounding = kRounding;  ///< the relative precision in which the points were stored
};

bool operator==(const SurfaceInput& a, const SurfaceInput& b);

/// Several inputs, repaired and joined in order into one surface.
struct CombinedSurface {
  std::shared_ptr<const Surface> surface;
  std::vector<RepairedMesh> parts;  ///< one for each input
  std::vector<int> firstPoint;      ///< where each input's points start in the surface
  std::vector<int> inputOfBody;
  Repairs repairs;
};

CombinedSurface combine(const std::vector<SurfaceInput>& inputs);

}  // namespace stokeslet
