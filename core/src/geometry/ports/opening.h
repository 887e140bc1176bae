// The steps by which `makeChannel` closes the open ends of a pipe's wall. Each end (an opening)
// gets a flat cap, which becomes a port: an inlet or an outlet.
#pragma once

#include <vector>

#include "geometry/mesh/edges.h"
#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// A wall whose openings are being closed. Its points are never renumbered.
struct OpenChannel {
  TriangleMesh mesh;
  std::vector<int> sourcePoint;     ///< for each point, the input point at or near it
  std::vector<int> sourceTriangle;  ///< for each triangle, the input triangle that gives its data
  std::vector<int> portOfTriangle;  ///< for each triangle, its port, or `kNoPort` on the wall

  /// Adds a point with the same source point as the point `like`, and returns its index.
  int addPoint(const Vec3& place, int like);
  void addTriangles(const std::vector<Eigen::Vector3i>& triangles, int source, int port);
  void dropTriangles(const std::vector<bool>& dropped);
};

/// The boundary loops (rims) of one port: the outer loop, and those of any holes.
struct Opening {
  std::vector<std::vector<int>> loops;  ///< the point indices of each loop
  Vec3 outward = Vec3::Zero();  ///< the opening's unit normal, which points out of the channel
  int sourceTriangle = 0;       ///< the input triangle whose data arrays the cap inherits
  /// The inward distance of the opening from the wall's original end. It is negative if the opening
  /// lies further out.
  double setBack = 0;

  std::vector<int> points() const;
};

/// A loop's area vector: its normal times the area that it encloses.
Vec3 areaVectorOf(const Vectors& points, const std::vector<int>& loop);
double lengthOf(const Vectors& points, const std::vector<std::vector<int>>& loops);
/// The centroid of the loops, weighted by arclength.
Vec3 middleOf(const Vectors& points, const std::vector<std::vector<int>>& loops);
/// The edges of the opening's loops, each as its triangle uses it.
std::vector<Edges::Use> sidesOf(const Edges& edges, const Opening& opening);

/// Finds the wall's open ends. The boundaries of baffles and of holes in baffles are excluded, and
/// pinholes are filled.
std::vector<Opening> findOpenings(OpenChannel& openChannel, Repairs& repairs);

/// Makes the wall end in a plane perpendicular to the pipe's axis, by extending the wall along the
/// axis, or by trimming the wall where it cannot be extended.
void squareOff(OpenChannel& openChannel, Opening& opening);

/// Adds triangles where a ragged rim runs along `outward` or doubles back. Returns whether a duct
/// can then be extruded from the rim. `sides` is the result of `sidesOf` for the opening.
bool fillNotches(OpenChannel& openChannel, Opening& opening, const std::vector<Edges::Use>& sides);

/// Adds a straight duct along `outward`, up to the plane that is `margin` beyond the furthest point
/// of the rim. Returns whether the duct is clear of the rest of the wall.
bool addDuct(OpenChannel& openChannel, Opening& opening, double margin);

/// The length of straight duct that a capped port needs for the flow at the port to be fully
/// developed. It is 0 if the wall is already straight there.
double developmentLength(const OpenChannel& openChannel, const Edges& edges, const Opening& opening,
                         int port);

/// Closes a planar opening with triangles that belong to `port`. If the rims cross, throws an
/// `InputError` that gives `place` as the position.
void addCap(OpenChannel& openChannel, const Opening& opening, int port, const Vec3& place);

}  // namespace stokeslet
