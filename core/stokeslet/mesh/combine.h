#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/mesh/relief.h"
#include "stokeslet/mesh/repair.h"
#include "stokeslet/mesh/shapes.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// What a mesh stands for.
enum class Geometry {
  Smooth,  ///< its points sample a smooth surface, with creases beyond a feature angle
  Facets,  ///< its facets are the shape
};

/// A cell of higher order, which some of a mesh's triangles stand for.
struct LagrangeCell {
  CellForm form;
  std::vector<int> points;  ///< of the mesh, in the order of the form's lattice
  int firstTriangle = 0;
  int triangles = 0;
  /// Empty, or for a cell with other points than a lattice's: values at those times this are the
  /// values on the lattice.
  Eigen::MatrixXd weights;
  /// Empty, or for a cell that is no polynomial: its places on the lattice of kHighestOrder.
  Vectors places;
};

/// What is known of the shape that a mesh was made from. It may have been moved or stretched since.
/// If the points do not bear it out, it is ignored.
struct KnownShape {
  enum class Kind { None, Ellipsoids, Helix };

  Kind kind = Kind::None;
  Helix helix;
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
  /// For curved elements. The mesh's other triangles are flat cells.
  std::vector<LagrangeCell> cells;
  KnownShape shape;
  /// Empty, or for a channel from makeChannel: each triangle's port or kNoPort, and each port's
  /// set-back over the root of its area.
  std::vector<int> portOfTriangle;
  std::vector<double> setBacks;

  bool isChannel() const { return !setBacks.empty(); }
  /// Adds a cell, and the triangles of its lattice to the mesh.
  void addCell(CellForm form, std::vector<int> points);
  /// Beyond it an edge is a crease: 0 for facets. The rim of a port always is.
  double creaseAngle() const {
    constexpr double kRimAngle = 45;
    if (geometry == Geometry::Facets) return 0;
    return isChannel() && featureAngle <= 90 ? std::min(featureAngle, kRimAngle) : featureAngle;
  }
};

bool operator==(const SurfaceInput& a, const SurfaceInput& b);

class CurvedOrigin;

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
  /// If the surface is curved. Its parts then have only new points.
  std::shared_ptr<const CurvedOrigin> curved;
  /// The inputs' repaired meshes, if those are neither this surface nor known to `curved`.
  std::shared_ptr<const CombinedSurface> repaired;
  /// For refined flat triangles, as CurvedOrigin::interpolate.
  std::function<Vectors(int input, const Vectors& field)> toRefined;

  /// The inputs' repaired meshes, from which the surface was made. They may be the surface itself.
  const CombinedSurface& flat() const;
  /// From a field on an input's repaired mesh to one on its part.
  Vectors interpolate(int input, const Vectors& field) const;

  /// Carries a field on an input's points (3 × n) over to its part.
  Vectors carryOver(int input, const Vectors& field) const;
  SmoothSurface smoothSurface() const;
  /// What the smooth shapes add to the volume of the solids' flat facets.
  double volumeOverFacets() const;
};

/// The crease angle of each point's body, from a list of them that may be empty for kFeatureAngle.
Eigen::VectorXd anglesAtPoints(const Surface& surface, const std::vector<double>& ofBodies);

/// Bodies may stand on a floor, or go on through the faces of a periodic cell: see `repair`.
CombinedSurface combine(const std::vector<SurfaceInput>& inputs, const Ranks& ranks = {},
                        const Space& space = {});

}  // namespace stokeslet
