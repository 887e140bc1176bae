#pragma once

#include <vector>

#include "geometry/mesh/sectors.h"
#include "geometry/mesh/surface.h"
#include "kernel/mode_loops.h"

namespace stokeslet {

/// The enrichment functions that a continuous linear density needs to represent a uniform pressure
/// on flat triangles exactly.
///
/// The triangles around a mesh point divide the space there into sectors. A pressure in one sector
/// is the density ±n on the triangles that bound it. The mean of that density is continuous, and
/// the remainder is a mode. A point has one mode on a manifold surface, and more where sheets meet.
/// It has none on a free edge or a plane, or where `enrichmentWeightsOf` gives 0.
struct PressureModes {
  struct Mode {
    Vec3 mean;      ///< the area-weighted mean of the pressure's density around the point
    int firstWall;  ///< its start in `walls`, or −1 if `wallAt` is 1 at all the point's corners
    int firstReading;
    int endOfReadings;
  };

  /// Uses the enrichment weights `given`, or computes them if that is empty.
  explicit PressureModes(const Surface& surface, Eigen::VectorXd given = {});

  /// The coefficient of the triangle's normal in the mode's pressure density, at one of the point's
  /// corners.
  double wallAt(const Mode& mode, int point, int corner) const;

  CornerGroups cornersOfPoint;
  Eigen::VectorXd enrichmentWeights;
  std::vector<Mode> modes;
  std::vector<int> firstMode{0};  ///< each point's first mode, then the total number
  std::vector<double> walls;
  /// A mode's amplitude is the sum of the dot products of these weights with the densities at their
  /// points.
  std::vector<ModeReading> readings;
};

}  // namespace stokeslet
