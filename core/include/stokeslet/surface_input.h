// A mesh as the user supplies it, with how it is to be interpreted.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "stokeslet/mesh.h"

namespace stokeslet {

struct ShapeDeviation;

/// The default feature angle, in degrees. Facets whose normals differ by less are taken to
/// approximate a smooth surface.
constexpr double kFeatureAngle = 30;

/// Which side of a body's outermost closed surface holds the fluid.
enum class FluidSide { Outside, Inside };

/// The corners of a reference element, in order. A triangle repeats its last corner.
using Outline = Eigen::Matrix<double, 2, 4>;

/// The highest polynomial degrees of a curved element's geometry (its order) and of its density.
constexpr int kHighestOrder = 10;
constexpr int kHighestDegree = 8;

/// The space of polynomials of a given degree on a reference element: the square [−1, 1]², or half
/// of such a square with its centroid at 0. Monomials uⁱvʲ and the points of the equispaced lattice
/// are numbered row by row, with i fastest.
struct CellForm {
  int corners = 3;
  int degree = 1;

  bool isTriangle() const { return corners == 3; }
  int rowLength(int row) const { return degree + 1 - (isTriangle() ? row : 0); }
  int rowStart(int row) const {
    return row * (degree + 1) - (isTriangle() ? row * (row - 1) / 2 : 0);
  }
  int size() const { return rowStart(degree + 1); }
  /// The number of flat triangles that join the lattice points.
  int triangleCount() const { return (corners - 2) * degree * degree; }
  /// The index of the lattice point at corner `k`.
  int cornerPoint(int k) const { return k < 2 ? k * degree : size() - 1 - (k - 2) * degree; }
  double area() const { return isTriangle() ? 2 : 4; }
  const Outline& outline() const {
    static const Outline kHalf = (Outline() << -2, 4, -2, -2, -2, -2, 4, 4).finished() / 3;
    static const Outline kSquare = (Outline() << -1, 1, 1, -1, -1, -1, 1, 1).finished();
    return isTriangle() ? kHalf : kSquare;
  }
  /// The linear (triangle) or bilinear (square) interpolation weight of each corner at a point.
  Eigen::Vector4d blendAt(const Vec2& place) const {
    const Vec2 s = (place - outline().col(0)) / 2;
    if (isTriangle()) return {1 - s.sum(), s.x(), s.y(), 0};
    return {(1 - s.x()) * (1 - s.y()), s.x() * (1 - s.y()), s.x() * s.y(), (1 - s.x()) * s.y()};
  }
  /// A unique index of this space, from 0 to `kForms` − 1.
  int number() const { return 2 * degree + corners - 3; }
  static constexpr int kForms = 2 * (kHighestOrder + 1);

  bool operator==(const CellForm& other) const { return number() == other.number(); }
};

/// A tube around a helix that rises along the z axis from z = 0, closed by hemispheres.
struct Helix {
  double radius = 0.5;  ///< the radius of the centreline
  double pitch = 2;     ///< the rise per turn; negative for a left-handed helix
  double turns = 2;
  double thickness = 0.08;  ///< the tube's radius
  int pointsRound = 8;      ///< the number of points on each ring of the tube

  /// The point of the centreline at the parameter `along`, which runs from 0 to 1.
  Vec3 centerAt(double along) const;
  /// The orthonormal frame at that point. Its columns point away from the axis, across the tube,
  /// and along the tube.
  Mat3 frameAt(double along) const;
};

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

/// A record of the repairs that were made to a mesh so that it can be solved on.
struct Repairs {
  int weldedPoints = 0;
  int unusedPoints = 0;
  int collapsedTriangles = 0;
  int duplicateTriangles = 0;
  int buriedTriangles = 0;  ///< inside a solid, where no fluid touches them
  int flippedTriangles = 0;
  int stitchedPoints = 0;  ///< joined to the opposite side of a crack
  int filledHoles = 0;
  int cutTriangles = 0;  ///< where parts cross or touch
  double widestCrack = 0;
  double filledArea = 0;
  double buriedArea = 0;
  std::optional<Vec3> crossing;  ///< one point where parts cross or touch
  int trianglesInWall = 0;       ///< dropped because they lie in the plane wall
  /// Triangles dropped because they coincide with their periodic images, in the faces of a periodic
  /// cell.
  int sharedTriangles = 0;
  int joinedEdges = 0;  ///< joined across the faces of a periodic cell

  Repairs& operator+=(const Repairs& other);
  /// A description such as "welded 12 points, flipped 2 triangles". It is empty if nothing was
  /// repaired.
  std::string summary() const;
};

}  // namespace stokeslet
