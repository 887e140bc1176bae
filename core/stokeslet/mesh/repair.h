#pragma once

#include <string>
#include <vector>

#include <optional>
#include "stokeslet/mesh/periods.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// Which side of a body's outermost closed surface holds the fluid.
enum class FluidSide { Outside, Inside };

/// What was done to a mesh to make it fit to solve.
struct Repairs {
  int weldedPoints = 0;
  int unusedPoints = 0;
  int collapsedTriangles = 0;
  int duplicateTriangles = 0;
  int buriedTriangles = 0;  ///< inside a solid, where no fluid touches them
  int flippedTriangles = 0;
  int stitchedPoints = 0;  ///< to the other bank of a crack
  int filledHoles = 0;
  int cutTriangles = 0;  ///< where parts cross or touch
  double widestCrack = 0;
  double filledArea = 0;
  double buriedArea = 0;
  std::optional<Vec3> crossing;  ///< one place where they do
  int dryTriangles = 0;          ///< in the floor
  int sharedTriangles = 0;       ///< with their images, in the faces of a periodic cell
  int joinedEdges = 0;           ///< across those faces

  Repairs& operator+=(const Repairs& other);
  /// "welded 12 points, flipped 2 triangles", or empty.
  std::string summary() const;
};

/// A welded mesh whose closed surfaces face the fluid, and where its parts came from.
struct RepairedMesh {
  /// A place between the input's points.
  struct Blend {
    Eigen::Vector3i points;
    Vec3 weights;
  };

  TriangleMesh mesh;
  std::vector<int> shellOfTriangle;  ///< the closed surface that each bounds, or kOpenSheet
  std::vector<int> pieceOfTriangle;  ///< its connected piece; a cavity goes with the solid round it
  std::vector<int> sourceTriangle;   ///< the input triangle that each came from
  std::vector<int> sourcePoint;      ///< the first input point that each came from, or the nearest
  std::vector<int> pointOfSource;    ///< the point that each input point became, or −1
  Eigen::VectorXd sourceAreas;       ///< round each input point
  Repairs repairs;
  std::vector<Blend> newPoints;    ///< those that cuts made, which come last
  bool openToFloor = false;        ///< whether it has a rim there
  std::optional<Periods> periods;  ///< if it has Seams

  Blend blendOf(int point) const;
  /// A field on the input's points (3 × n), taken from the first of any that were welded.
  Vectors pick(const Vectors& inputField) const;
  /// Carries a field on the input's points (3 × n) over, averaging it by area where they were
  /// welded.
  Vectors carryOver(const Vectors& inputField) const;
};

/// `rounding` is the relative precision in which the coordinates were stored.
/// A clean mesh keeps its points and triangles, in order. Parts that overlap become their union. A
/// mesh of one part is searched for crossings only if it is known that it `crossesItself`.
/// What lies in a floor is dropped, and a surface whose only rims lie there bounds a solid.
/// In a periodic cell, a surface that was cut open at the faces is joined across them.
RepairedMesh repair(const TriangleMesh& input, FluidSide side = FluidSide::Outside,
                    double rounding = kRounding, bool crossesItself = false,
                    bool keepsHoles = false, const Space& space = {});

}  // namespace stokeslet
