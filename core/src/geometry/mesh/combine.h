// How the user's input meshes are repaired and combined into one `Surface`.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "geometry/mesh/surface.h"
#include "geometry/repair/repair.h"
#include "geometry/smooth/shape_deviation.h"
#include "stokeslet/errors.h"
#include "stokeslet/shapes.h"
#include "stokeslet/surface_input.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The start of an error message about one input. It is empty if there is only one.
std::string nameOfInput(const std::vector<SurfaceInput>& inputs, int i);

class CurvedOrigin;

/// Several inputs, repaired and joined in order into one surface.
struct CombinedSurface {
  std::shared_ptr<const Surface> surface;
  std::vector<RepairedMesh> parts;  ///< one for each input
  std::vector<int> firstPoint;      ///< the index in the surface of each input's first point
  std::vector<int> inputOfBody;
  Repairs repairs;
  std::vector<double> creaseAngles;                 ///< for each body
  std::shared_ptr<const ShapeDeviation> deviation;  ///< set only if every input has one
  Warnings warnings;                                ///< about repairs that the user should check
  /// Set if the surface has curved elements. All the points of `parts` are then new points.
  std::shared_ptr<const CurvedOrigin> curved;
  /// The repaired input meshes, if they differ from this surface and `curved` does not hold them.
  std::shared_ptr<const CombinedSurface> repaired;
  /// Set for a refined mesh of flat triangles, where it does what `CurvedOrigin::interpolate` does.
  std::function<Vectors(int input, const Vectors& field)> toRefined;

  /// The repaired input meshes from which the surface was made. This may be the object itself.
  const CombinedSurface& flat() const;
  /// Interpolates a field from an input's repaired mesh to that input's part of the surface.
  Vectors interpolate(int input, const Vectors& field) const;

  /// Transfers a field (3 × n) from an input's original points to its part of the surface.
  Vectors carryOver(int input, const Vectors& field) const;
  SmoothSurface smoothSurface() const;
  /// The volume of the smooth solids minus that of their flat facets. It is 0 for curved elements.
  double volumeOverFacets() const;
};

/// The crease angle at each point, given that of each body. If `ofBodies` is empty, all the angles
/// are `kFeatureAngle`.
Eigen::VectorXd anglesAtPoints(const Surface& surface, const std::vector<double>& ofBodies);

/// Repairs the inputs and joins them into one surface. Bodies may stand on a plane wall, or
/// continue through the faces of a periodic cell: see `repair`.
CombinedSurface combine(const std::vector<SurfaceInput>& inputs, const Ranks& ranks = {},
                        const Space& space = {});

/// The input points and weights that interpolate a position on the input's repaired mesh.
RepairedMesh::Blend blendAt(const RepairedMesh& repaired, const SurfacePoint& place);
/// The input point that has the largest weight in a blend.
int nearestOf(const RepairedMesh::Blend& blend);

}  // namespace stokeslet
