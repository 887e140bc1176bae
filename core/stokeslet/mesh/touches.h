#pragma once

#include <array>
#include <set>
#include <vector>

#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// Stands for the floor, in place of a body or a triangle.
constexpr int kFloor = -1;
/// A gap below this fraction of a body's size is the rounding of floats or of a six-digit file.
constexpr double kTouchingGap = 1e-6;

/// Where a surface touches its floor, and where its bodies or its shells touch each other.
class Touches {
 public:
  struct Site {
    int triangle;
    int other;  ///< a triangle, or kFloor
    Vec3 place;
    Vec3 shift = Vec3::Zero();  ///< of the other's image
  };

  explicit Touches(const Surface& surface);

  /// One for each pair of parts that touch.
  const std::vector<Site>& sites() const { return sites_; }
  /// The points of a flat mesh that lie on the floor, or on a part that does not share them.
  const std::vector<int>& points() const { return points_; }
  bool meetFloor() const { return !pairs_.empty() && pairs_.begin()->front() == kFloor; }
  /// Whether the parts that have these two triangles touch anywhere. The second may be kFloor.
  /// A part may also touch its own image at a `shift`.
  bool joins(const Surface& surface, int triangle, int other,
             const Vec3& shift = Vec3::Zero()) const;

 private:
  void add(const Surface& surface, const Site& site);
  void searchPoints(const Surface& surface, const std::vector<int>& triangles, double reach);
  void searchCells(const Surface& surface, const std::vector<int>& triangles, double reach);
  void searchImage(const Surface& surface, int cell, const Box& box, const Vec3& shift);

  std::vector<Site> sites_;
  std::vector<int> points_;
  std::set<std::array<int, 4>> pairs_;  // the body and the shell of each
};

/// Two bodies that are no further apart than this, or no deeper in each other, touch.
double touchingGap(const Surface& surface, int body, int other);

struct BodyTouch {
  int body;
  int other;  ///< a later body, or kFloor for the wall
  Vec3 place;
};

/// Each pair of bodies that touch, and each body that touches the wall, once.
std::vector<BodyTouch> touchingBodies(const Surface& surface, const Ranks& ranks = {});

}  // namespace stokeslet
