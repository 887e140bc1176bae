// The steps by which an open wall becomes a closed channel.
#pragma once

#include <vector>

#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/edges.h"

namespace stokeslet {

/// A wall whose openings are being closed. Its points are never renumbered.
struct ChannelDraft {
  TriangleMesh mesh;
  std::vector<int> sourcePoint;
  std::vector<int> sourceTriangle;
  std::vector<int> portOfTriangle;

  int addPoint(const Vec3& place, int like);
  void addTriangles(const std::vector<Eigen::Vector3i>& triangles, int source, int port);
  void dropTriangles(const std::vector<bool>& dropped);
};

/// The rims of one port: an outer one, and those of any holes.
struct Opening {
  std::vector<std::vector<int>> loops;
  Vec3 outward = Vec3::Zero();
  int sourceTriangle = 0;  ///< which its cap takes its arrays from

  std::vector<int> points() const;
};

/// Along a loop's normal, as long as the area in it.
Vec3 areaVectorOf(const Vectors& points, const std::vector<int>& loop);
/// By length.
Vec3 middleOf(const Vectors& points, const std::vector<std::vector<int>>& loops);
/// Each side of the loops, as its triangle has it.
std::vector<Edges::Use> sidesOf(const Edges& edges, const Opening& opening);

/// The open ends. The rims of baffles and of their holes are none, and pinholes are filled.
std::vector<Opening> findOpenings(ChannelDraft& draft, Repairs& repairs);

/// Cuts the wall back, or draws it out, so that it ends square in a plane. Returns how far in that
/// plane is from where the wall ended.
double squareOff(ChannelDraft& draft, Opening& opening);

/// Closes an opening that lies in a plane. Throws an InputError that names `place` if its rims
/// cross.
void addCap(ChannelDraft& draft, const Opening& opening, int port, const Vec3& place);

}  // namespace stokeslet
