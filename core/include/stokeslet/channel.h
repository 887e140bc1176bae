// Builds a closed channel, with ports for its inlets and outlets, from a surface mesh.
#pragma once

#include "stokeslet/body.h"
#include "stokeslet/errors.h"

namespace stokeslet {

class Surface;

/// The port label of a triangle that belongs to a wall.
constexpr int kNoPort = -1;

/// Selects a channel's ports. If both members are empty, the ports are the surface's open ends.
struct PortChoice {
  /// Points (3 × n), each of which selects the nearest flat face or open end.
  Vectors points;
  /// For each of the surface's triangles, its port or kNoPort.
  std::vector<int> portOfTriangle;
};

/// A closed container, some of whose triangles are ports.
struct Channel {
  SurfaceInput surface;
  std::shared_ptr<const Surface> closed;  ///< `surface` as a `Surface`, with its ports
  std::vector<int> sourcePoint;           ///< for each point, the input point at or near it
  std::vector<int> sourceTriangle;
  Repairs repairs;
  Warnings warnings;
};

/// Builds a channel from an open wall or from a solid model of the fluid. Each port becomes a flat
/// cap perpendicular to its duct. Open ends are numbered in the order of their centres: by x, then
/// y, then z.
Channel makeChannel(const SurfaceInput& wall, const PortChoice& choice = {});

/// The channel's surface as a fixed body.
inline Body channelBody(const Channel& channel) {
  Body body;
  static_cast<SurfaceInput&>(body) = channel.surface;
  body.motion = Motion::Fixed;
  return body;
}

}  // namespace stokeslet
