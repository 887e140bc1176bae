// Collision detection: the narrowest gaps between bodies, and between bodies and the plane wall.
#pragma once

#include <functional>
#include <optional>

#include "geometry/mesh/surface.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The surface of one body, with bounding balls for distance queries. It need not be convex.
struct CollisionShape {
  explicit CollisionShape(std::shared_ptr<const Surface> own);

  std::shared_ptr<const Surface> surface;
  Vec3 center;  ///< the centre of the body's bounding ball
  double radius;
  double edge;      ///< a typical edge length, from the mean triangle area
  Vectors middles;  ///< the centres of the triangles' bounding balls, whose radii are `reaches`
  Eigen::VectorXd reaches;
};

/// A `CollisionShape` with its position, orientation and scale in the laboratory frame.
struct PlacedCollisionShape {
  std::shared_ptr<const CollisionShape> collider;
  Placement placement;
  bool percolating = false;  ///< whether its periodic images are continuations of the same body

  Vec3 center() const { return placement(collider->center); }
  double radius() const { return placement.scale * collider->radius; }
  double edge() const { return placement.scale * collider->edge; }
};

/// A point of close approach between two bodies, or between a body and the wall.
struct Gap {
  static constexpr int kWall = -1;

  int body = 0;
  int other = kWall;
  double width = kInfinity;    ///< 0 or negative if they intersect
  Vec3 place = Vec3::Zero();   ///< the point on `body`
  Vec3 normal = Vec3::Zero();  ///< points from `other` toward `body`
  int point = 0;               ///< a point of the body's mesh near `place`
  int otherPoint = 0;
  Vec3 shift = Vec3::Zero();  ///< the shift of the other body's periodic image

  /// A description such as "body 0 meets the wall at (x, y, z)".
  std::string meeting() const;
};

/// The gaps between two bodies that are within `reach`, narrowest first. Without `all`, only the
/// narrowest is returned. With `all`, so is every pair of corners, edges and faces that is close
/// enough to become the narrowest.
std::vector<Gap> gapsBetween(const PlacedCollisionShape& body, const PlacedCollisionShape& other,
                             double reach, bool all);

struct Gaps {
  std::vector<Gap> near;
  double beyond = kInfinity;  ///< a lower bound on the width of every gap that is not listed
};

/// The options of `findGaps`. `reach` and `all` are as in `gapsBetween`.
struct GapSearch {
  double reach;
  bool all = false;
  /// Whether to test a body against another body or `Gap::kWall`. If empty, every pair is tested.
  std::function<bool(int, int)> takes = {};
  /// If set, periodic images are tested too, including a body's own.
  std::optional<Periods> periods = {};
};

/// Finds the gaps among all the bodies and the wall. The MPI ranks share the search, and each gets
/// the whole list.
Gaps findGaps(const std::vector<PlacedCollisionShape>& bodies, const std::optional<Wall>& wall,
              const GapSearch& search, const Ranks& ranks = {});

/// A collider for each body of a surface, at its current position.
std::vector<PlacedCollisionShape> collidersOf(const std::shared_ptr<const Surface>& whole);

}  // namespace stokeslet
