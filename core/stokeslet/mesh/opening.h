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
  /// How far in it now is from where the wall ended. Negative if it is further out.
  double setBack = 0;

  std::vector<int> points() const;
};

/// Along a loop's normal, as long as the area in it.
Vec3 areaVectorOf(const Vectors& points, const std::vector<int>& loop);
double lengthOf(const Vectors& points, const std::vector<std::vector<int>>& loops);
/// By length.
Vec3 middleOf(const Vectors& points, const std::vector<std::vector<int>>& loops);
/// Each side of the loops, as its triangle has it.
std::vector<Edges::Use> sidesOf(const Edges& edges, const Opening& opening);

/// The open ends. The rims of baffles and of their holes are none, and pinholes are filled.
std::vector<Opening> findOpenings(ChannelDraft& draft, Repairs& repairs);

/// Makes the wall end square in a plane. It continues the wall along its tube, or cuts the wall
/// back where it cannot be continued.
void squareOff(ChannelDraft& draft, Opening& opening);

/// Adds triangles where a ragged rim runs along `outward` or turns back. Returns whether a duct can
/// then start from it. `sides` are those of the opening.
bool fillNotches(ChannelDraft& draft, Opening& opening, const std::vector<Edges::Use>& sides);

/// Adds a straight duct along `outward`, up to the plane that is `margin` beyond the furthest point
/// of the rim. Returns whether the duct is clear of the rest of the wall.
bool addDuct(ChannelDraft& draft, Opening& opening, double margin);

/// The length of straight duct that a capped port needs for the flow on it to be developed. It is 0
/// if the wall is straight there already.
double developmentLength(const ChannelDraft& draft, const Edges& edges, const Opening& opening,
                         int port);

/// Closes an opening that lies in a plane. Throws an InputError that names `place` if its rims
/// cross.
void addCap(ChannelDraft& draft, const Opening& opening, int port, const Vec3& place);

}  // namespace stokeslet
