#pragma once

#include <vector>

#include "stokeslet/mesh/combine.h"

namespace stokeslet {

/// Where a channel's ports are. With neither, they are the surface's open ends.
struct PortChoice {
  /// 3 × n. Each picks the flat face or the open end that is nearest to it.
  Vectors points;
  /// For each of the surface's triangles, its port or kNoPort.
  std::vector<int> portOfTriangle;
};

/// A closed container, some of whose triangles are ports.
struct Channel {
  SurfaceInput surface;
  std::shared_ptr<const Surface> closed;  ///< the same, with its ports
  std::vector<int> sourcePoint;           ///< of the given surface, at or near each point
  std::vector<int> sourceTriangle;
  Repairs repairs;
  Warnings warnings;
};

/// From an open wall, or from a solid model of the fluid. Each port becomes a flat cap, square to
/// its duct. Open ends are numbered by their centres: x, then y, then z.
Channel makeChannel(const SurfaceInput& wall, const PortChoice& choice = {});

}  // namespace stokeslet
