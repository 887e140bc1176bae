#pragma once

#include <functional>
#include <optional>

#include "stokeslet/kernel/wall.h"
#include "stokeslet/mesh/placement.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// The surface of one body, ready to be measured against others.
struct Hull {
  explicit Hull(std::shared_ptr<const Surface> own);

  std::shared_ptr<const Surface> surface;
  Vec3 center;  ///< of a ball that holds it
  double radius;
  double edge;      ///< the mean
  Vectors middles;  ///< of balls that hold its triangles
  Eigen::VectorXd reaches;
};

struct PlacedHull {
  std::shared_ptr<const Hull> hull;
  Placement placement;
  bool endless = false;  ///< so that its images are just more of it

  Vec3 center() const { return placement(hull->center); }
  double radius() const { return placement.scale * hull->radius; }
  double edge() const { return placement.scale * hull->edge; }
};

/// A place where two bodies, or a body and the wall, come near.
struct Gap {
  static constexpr int kWall = -1;

  int body = 0;
  int other = kWall;
  double width = kInfinity;    ///< 0 or less if they cross
  Vec3 place = Vec3::Zero();   ///< on the body
  Vec3 normal = Vec3::Zero();  ///< from the other toward the body
  int point = 0;               ///< of the body's mesh, near that place
  int otherPoint = 0;
  Vec3 shift = Vec3::Zero();  ///< of the other's image, in a periodic cell

  /// "body 0 meets the wall at (x, y, z)".
  std::string meeting() const;
};

/// Those of two bodies within `reach`, narrowest first. With `all`, they are every pair of corners,
/// edges and faces that is near enough to the narrowest to take its place.
std::vector<Gap> gapsBetween(const PlacedHull& body, const PlacedHull& other, double reach,
                             bool all);

struct Gaps {
  std::vector<Gap> near;
  double beyond = kInfinity;  ///< any that is not listed is at least this wide
};

struct GapSearch {
  double reach;
  bool all = false;
  /// Whether to look at a body and another or the wall. Empty takes every pair.
  std::function<bool(int, int)> takes = {};
  /// With these it looks at images too, and a body may meet its own.
  std::optional<Periods> periods = {};
};

/// The ranks share the search, and all get the whole list.
Gaps findGaps(const std::vector<PlacedHull>& bodies, const std::optional<Wall>& wall,
              const GapSearch& search, const Ranks& ranks = {});

/// Each body of a surface, where it is.
std::vector<PlacedHull> hullsOf(const Surface& surface);

}  // namespace stokeslet
