#pragma once

#include <vector>

#include "stokeslet/kernel/mode_kernel.h"
#include "stokeslet/mesh/sectors.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// What a continuous density lacks to be a uniform pressure on facets.
///
/// The triangles round a point part the space there into sectors. A pressure in one of them is the
/// density ±n on its walls. The mean of that is continuous, and the rest is a mode. A point has one
/// mode on a plain surface, more where sheets meet, and none on a rim or a plane, or where
/// `tightnessOf` says so.
struct PressureModes {
  struct Mode {
    Vec3 mean;      ///< of the pressure's density round the point, by area
    int firstWall;  ///< in `walls`, or −1 if it is 1 at all of the point's corners
    int firstReading;
    int endOfReadings;
  };

  /// With the tightness that is given, if any is.
  explicit PressureModes(const Surface& surface, Eigen::VectorXd given = {});

  /// The multiple of the facet's normal that the pressure has at one of its point's corners.
  double wallAt(const Mode& mode, int point, int corner) const;

  CornerGroups cornersOfPoint;
  Eigen::VectorXd tightness;
  std::vector<Mode> modes;
  std::vector<int> firstMode{0};  ///< for each point, then the end
  std::vector<double> walls;
  /// A mode's strength is the sum of these weights times the densities at their points.
  std::vector<ModeReading> readings;
};

}  // namespace stokeslet
