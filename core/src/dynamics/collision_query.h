#pragma once

#include <set>

#include "dynamics/mobility_solver.h"

namespace stokeslet {

/// Collision detection for a trajectory. Contact forces keep two bodies, or a body and the wall,
/// apart if a minimum gap is set, at least one of them is free, and they are not attached to each
/// other. The gap of such a pair is called kept. Any other pair that collides ends the run, unless
/// the pair has been touching since the start.
class CollisionQuery {
 public:
  /// An event that stops a run: a collision, a body squeezed below the minimum gap, or a body
  /// leaving a channel through a port.
  struct Obstacle {
    enum class Kind { None, Meeting, Squeeze, Exit };

    Kind kind = Kind::None;
    std::string place;  ///< what happened and where, as the start of a sentence

    explicit operator bool() const { return kind != Kind::None; }
    /// A message that says why the run cannot continue, and gives the remedy.
    std::string text() const;
  };

  /// The result of a collision query at one instant.
  struct Clearance {
    Obstacle obstacle;
    double room = kInfinity;  ///< a lower bound on the width of every gap
    /// The width of the narrowest kept gap. It is infinite if no kept gap is near the minimum gap.
    double kept = kInfinity;
  };

  /// Throws an `InputError` if bodies start closer than the minimum gap, `minimumGap`.
  CollisionQuery(MobilitySolver& mobility, const Instant& start, const Fluid& fluid,
                 double minimumGap, Ranks ranks);

  MobilitySolver& mobility() const { return mobility_; }
  double minimumGap() const { return minimumGap_; }
  /// The smallest of the bodies' mean edge lengths.
  double finestEdge() const { return finestEdge_; }
  /// For each body, the radius of a ball about its centre that contains it at the start.
  const std::vector<double>& radii() const { return radii_; }
  /// The distance within which a body counts as having reached the obstacle.
  double resolution(const Obstacle& obstacle) const;
  /// Whether there is anything to collide with: a wall, a periodic image or a second body.
  bool mayMeet() const { return wall_ || periods_ || radii_.size() > 1; }
  const Warnings& warnings() const { return warnings_; }

  /// Searches for obstacles and narrow gaps at one instant.
  Clearance clearanceAt(const Instant& at) const;
  /// The kept gaps that are narrower than `reach`. `colliders` has each body's collision shape.
  /// With `all`, a pair of bodies gives every candidate contact point, and not only its narrowest
  /// gap.
  std::vector<Gap> keptGaps(const std::vector<PlacedCollisionShape>& colliders, double reach,
                            bool all) const;

 private:
  bool isKept(int body, int other) const;
  void noteStart(const std::vector<PlacedCollisionShape>& colliders);

  MobilitySolver& mobility_;
  std::optional<Wall> wall_;
  std::optional<Periods> periods_;
  double minimumGap_;
  Ranks ranks_;
  std::vector<int> groupOfBody_;  // each body's group of free bodies, or −1 if it is not free
  std::vector<double> radii_;
  std::set<std::pair<int, int>> touching_;
  double finestEdge_ = kInfinity;
  double coarsestEdge_ = 0;
  // Pairs that contact forces do not keep apart count as colliding at these gap widths.
  double wallGap_;
  double bodyGap_;
  Warnings warnings_;
};

}  // namespace stokeslet
