// The user's input meshes, and how they are repaired and combined into one `Surface`.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/geometry/mesh/surface.h"
#include "stokeslet/geometry/repair/repair.h"
#include "stokeslet/geometry/shapes/shapes.h"
#include "stokeslet/geometry/smooth/shape_deviation.h"

namespace stokeslet {

/// How a mesh is interpreted as a shape.
enum class Geometry {
  Smooth,  ///< its points sample a smooth surface, with creases beyond a feature angle
  Facets,  ///< its flat facets are the exact shape
};

/// A higher-order Lagrange element of an input, which a range of the mesh's triangles approximates.
struct LagrangeCell {
  CellForm form;
  std::vector<int> points;  ///< indices of mesh points, in the order of the form's lattice
  int firstTriangle = 0;
  int triangles = 0;
  /// Empty if `points` are the lattice points. Otherwise the interpolation matrix: the values at
  /// `points`, times this matrix, are the values on the lattice.
  Eigen::MatrixXd weights;
  /// Empty for a polynomial element. Otherwise its positions on the lattice of order
  /// `kHighestOrder`.
  Vectors places;
};

/// The analytic shape from which a mesh was generated. The mesh may have been moved or stretched
/// since. The shape is ignored if the mesh points do not fit it.
struct KnownShape {
  enum class Kind { None, Ellipsoids, Helix };

  Kind kind = Kind::None;
  Helix helix;
};

/// One mesh as the user supplies it. It need not be welded or consistently oriented.
struct SurfaceInput {
  TriangleMesh mesh;
  FluidSide fluidSide = FluidSide::Outside;
  bool split = false;           ///< whether each connected component is a separate body
  double rounding = kRounding;  ///< the relative precision in which the points were stored
  Geometry geometry = Geometry::Smooth;
  double featureAngle = kFeatureAngle;
  /// Set for a refined mesh: its deviation from the shape that the original mesh represents.
  std::shared_ptr<const ShapeDeviation> deviation;
  /// The higher-order elements, if any. Each triangle outside them is a flat element.
  std::vector<LagrangeCell> cells;
  KnownShape shape;
  /// Empty, except for a channel from `makeChannel`: the port of each triangle (or `kNoPort`), and
  /// each port's `Port::setBack` divided by the square root of its area.
  std::vector<int> portOfTriangle;
  std::vector<double> setBacks;

  bool isChannel() const { return !setBacks.empty(); }
  /// Adds a Lagrange element, and appends the triangles of its lattice to the mesh.
  void addCell(CellForm form, std::vector<int> points);
  /// The angle in degrees above which an edge is a crease: 0 for `Geometry::Facets`. It is capped
  /// for a channel, so that the rim of a port is always a crease.
  double creaseAngle() const {
    constexpr double kRimAngle = 45;
    if (geometry == Geometry::Facets) return 0;
    return isChannel() && featureAngle <= 90 ? std::min(featureAngle, kRimAngle) : featureAngle;
  }
};

bool operator==(const SurfaceInput& a, const SurfaceInput& b);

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
