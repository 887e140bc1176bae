// Finds where bodies touch each other or the plane wall.
#pragma once

#include <array>
#include <set>
#include <vector>

#include "geometry/mesh/surface.h"
#include "stokeslet/solution.h"

namespace stokeslet {

/// A gap below this fraction of a body's size is attributed to rounding, in single precision or in
/// a file with six digits.
constexpr double kTouchingGap = 1e-6;

/// Where a surface touches the plane wall, and where its parts touch each other. A part is one
/// shell of a body, or all of that body's open sheets.
class Touches {
 public:
  struct Site {
    int triangle;
    int other;  ///< a triangle, or `kPlaneWall`
    Vec3 place;
    Vec3 shift = Vec3::Zero();  ///< the shift of the other triangle's periodic image
  };

  explicit Touches(const Surface& surface);

  /// One point of contact for each pair of parts that touch.
  const std::vector<Site>& sites() const { return sites_; }
  /// The points of a flat mesh that lie on the plane wall, or on a part that does not share them.
  const std::vector<int>& points() const { return points_; }
  bool meetPlaneWall() const { return !pairs_.empty() && pairs_.begin()->front() == kPlaneWall; }
  /// Whether the parts that contain these two triangles touch anywhere. `other` may be
  /// `kPlaneWall`. A part may also touch its own periodic image at `shift`.
  bool joins(const Surface& surface, int triangle, int other,
             const Vec3& shift = Vec3::Zero()) const;

 private:
  void add(const Surface& surface, const Site& site);
  void searchPoints(const Surface& surface, const std::vector<int>& triangles, double reach);
  void searchCells(const Surface& surface, const std::vector<int>& triangles, double reach);
  void searchImage(const Surface& surface, int cell, const Box& box, const Vec3& shift);

  std::vector<Site> sites_;
  std::vector<int> points_;
  std::set<std::array<int, 4>> pairs_;  // the body and the shell of both parts in each pair
};

/// The tolerance for contact: two bodies touch if their gap or their penetration is at most this.
double touchingGap(const Surface& surface, int body, int other);

}  // namespace stokeslet
