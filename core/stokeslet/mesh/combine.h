#pragma once

#include <memory>
#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/mesh/relief.h"
#include "stokeslet/mesh/repair.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// What a mesh stands for.
enum class Geometry {
  Smooth,  ///< its points sample a smooth surface, with creases beyond a feature angle
  Facets,  ///< its facets are the shape
};

/// One mesh as the user brings it: welded or not, wound either way.
struct SurfaceInput {
  TriangleMesh mesh;
  FluidSide fluidSide = FluidSide::Outside;
  bool split = false;           ///< whether each connected piece is a body of its own
  double rounding = kRounding;  ///< the relative precision in which the points were stored
  Geometry geometry = Geometry::Smooth;
  double featureAngle = kFeatureAngle;
  /// Of a refined mesh, which stands for the shape of the one that it came from.
  std::shared_ptr<const Relief> relief;

  /// Beyond it an edge is a crease: 0 for facets.
  double creaseAngle() const { return geometry == Geometry::Facets ? 0 : featureAngle; }
};

bool operator==(const SurfaceInput& a, const SurfaceInput& b);

/// Several inputs, repaired and joined in order into one surface.
struct CombinedSurface {
  std::shared_ptr<const Surface> surface;
  std::vector<RepairedMesh> parts;  ///< one for each input
  std::vector<int> firstPoint;      ///< where each input's points start in the surface
  std::vector<int> inputOfBody;
  Repairs repairs;
  std::vector<double> creaseAngles;      ///< for each body
  std::shared_ptr<const Relief> relief;  ///< if all the inputs came with one
  Warnings warnings;                     ///< of repairs that the user should look at

  SmoothSurface smoothSurface() const;
};

/// The crease angle of each point's body, from a list of them that may be empty for kFeatureAngle.
Eigen::VectorXd anglesAtPoints(const Surface& surface, const std::vector<double>& ofBodies);

CombinedSurface combine(const std::vector<SurfaceInput>& inputs, const Ranks& ranks = {});

}  // namespace stokeslet
