#pragma once

#include <set>

#include "stokeslet/motion/mover.h"

namespace stokeslet {

/// Watches the gaps of a run. Contact keeps two things apart if there is a least gap and either is
/// free to give way. Any others that meet end the run, unless they have touched from the start.
class GapWatch {
 public:
  struct Obstacle {
    enum class Kind { None, Meeting, Squeeze, Exit };

    Kind kind = Kind::None;
    std::string place;

    explicit operator bool() const { return kind != Kind::None; }
    /// Why the run cannot go on, and the remedy.
    std::string text() const;
  };

  struct Sight {
    Obstacle obstacle;
    double room = kInfinity;  ///< any gap is at least this wide
    double kept = kInfinity;  ///< the narrowest that contact keeps, if it is near the least
  };

  /// Throws an InputError if bodies start nearer than the least gap.
  GapWatch(Mover& mover, const Instant& start, const Fluid& fluid, double leastGap, Ranks ranks);

  Mover& mover() const { return mover_; }
  double leastGap() const { return leastGap_; }
  /// Of the bodies' mean edges.
  double finestEdge() const { return finestEdge_; }
  double coarsestEdge() const { return coarsestEdge_; }
  /// Of a ball round each body's centre that holds it at the start.
  const std::vector<double>& radii() const { return radii_; }
  /// A body that cannot go this far without an obstacle has reached it.
  double resolution(const Obstacle& obstacle) const;
  bool mayMeet() const { return wall_ || periods_ || radii_.size() > 1; }
  const Warnings& warnings() const { return warnings_; }

  Sight look(const Instant& at) const;
  /// The gaps within reach that contact keeps, as `findGaps` gives them.
  std::vector<Gap> keptGaps(const std::vector<PlacedHull>& hulls, double reach, bool all) const;

 private:
  bool isKept(int body, int other) const;
  void noteStart(const std::vector<PlacedHull>& hulls);

  Mover& mover_;
  std::optional<Wall> wall_;
  std::optional<Periods> periods_;
  double leastGap_;
  Ranks ranks_;
  std::vector<int> groupOfBody_;
  std::vector<double> radii_;
  std::set<std::pair<int, int>> touching_;
  double finestEdge_ = kInfinity;
  double coarsestEdge_ = 0;
  // Things that contact does not keep apart meet at these gaps.
  double wallGap_;
  double bodyGap_;
  Warnings warnings_;
};

}  // namespace stokeslet
