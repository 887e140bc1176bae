// Local remeshing operations: edge split, edge collapse, edge flip and point relaxation.
#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "geometry/remesh/projector.h"
#include "geometry/smooth/shape_deviation.h"

namespace stokeslet {

/// A new mesh of the smooth surface that an old mesh represents.
struct Remeshed {
  TriangleMesh mesh;
  std::vector<SurfacePoint> placeOfPoint;  ///< the position of each new point on the old mesh
  std::vector<int> sourceOfTriangle;       ///< the old triangle under each new triangle's centroid
};

/// Edits a repaired mesh by local operations. Its points stay on the smooth surface, and its
/// creases, corners and topology are preserved. An operation that would violate this is skipped.
class MeshEditor {
 public:
  using Edge = std::pair<int, int>;  ///< the lower point first

  struct Point {
    SurfacePoint place;
    Vec3 position;
    bool pinned = false;
    double size = 0;             ///< the edge length wanted here; a new point takes the mean
    std::vector<int> triangles;  ///< empty once it is collapsed away
  };

  /// A flip may increase an edge's distance from the smooth surface by at most `slack` times the
  /// distance of a neighbouring edge.
  MeshEditor(const TriangleMesh& mesh, double featureAngle, double slack = 0.1);

  const SmoothSurface& surface() const { return projector_.surface(); }
  std::vector<Point>& points() { return points_; }
  int triangleCount() const { return living_; }
  std::vector<Edge> edges() const;
  /// Maps each crease edge to the curve that it belongs to.
  const std::map<Edge, int>& creases() const { return creases_; }
  double length(const Edge& edge) const {
    return (points_[edge.first].position - points_[edge.second].position).norm();
  }

  /// Runs `steps`. If they make the mesh intersect itself, it undoes them and runs them again, with
  /// the facets at the intersection frozen.
  void withoutCrossing(const std::function<void()>& steps);
  /// Splits each edge at its midpoint, longest edge first.
  void split(std::vector<Edge> edges);
  /// Collapses `from` into `to`, unless that would create an edge longer than `longest`. Returns
  /// whether the edge was collapsed.
  bool collapse(int from, int to, double longest);
  /// Flips edges until the mesh is Delaunay, as far as its shape allows.
  void flipEdges();
  /// Moves a point toward the middle of its neighbours.
  void relax(int index);

  /// The edited mesh. Points and triangles keep their order, and new ones come last.
  Remeshed result() const;
  /// The deviation of the smooth surface from `remeshed`, given its deviation `first` from the
  /// original mesh.
  ShapeDeviation deviationOf(const Remeshed& remeshed, const ShapeDeviation& first) const;

 private:
  struct Triangle {
    Eigen::Vector3i points;
    int patch;  // −1 once removed
    bool has(int point) const { return (points.array() == point).any(); }
  };

  static Edge edgeOf(int a, int b) { return std::minmax(a, b); }
  std::vector<int> trianglesAt(int a, int b) const;
  std::vector<int> neighborsOf(int point) const;
  std::vector<int> neighborsAlongCrease(int point) const;
  Vec3 areaVector(const Eigen::Vector3i& corners) const;
  Vec3 normalAt(int point, int patch) const;
  double worstShape(int point, int ignored, const Vec3& position) const;
  SurfacePoint placeBetween(int a, int b, int patch) const;
  Vec3 bulgeOf(int a, int b, const SurfacePoint& between) const;
  Vec3 offsetOf(int point) const {
    return surface().onPatch(points_[point].place) - points_[point].position;
  }
  SurfacePoint placeUnder(const Triangle& triangle) const;
  bool isKept(int point) const;
  bool keepFacetsAtCrossings(int rings);
  bool folds(const Edge& edge, const Vec3& middle) const;
  bool strays(const Edge& from, const Edge& to, int patch) const;
  void replace(int triangle, int from, int to);
  void splitEdge(const Edge& edge);
  bool flip(const Edge& edge, std::vector<Edge>& open);

  Projector projector_;
  std::vector<Point> points_;
  std::vector<Triangle> triangles_;
  std::map<Edge, int> creases_;
  int living_;
  double slack_;
  std::vector<bool> kept_;  // for each original point, whether the facets around it are frozen
};

}  // namespace stokeslet
