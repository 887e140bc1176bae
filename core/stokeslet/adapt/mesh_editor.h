#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "stokeslet/adapt/projector.h"
#include "stokeslet/mesh/relief.h"

namespace stokeslet {

/// A new mesh of an old one's smooth surface.
struct Remeshed {
  TriangleMesh mesh;
  std::vector<SurfacePoint> placeOfPoint;  ///< on the old mesh
  std::vector<int> sourceOfTriangle;       ///< the old triangle under each one's centroid
};

/// Changes a repaired mesh a step at a time. Its points stay on the smooth surface, and its
/// creases, corners and topology stay as they are. A step that would harm these is not taken.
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

  /// A flip may take an edge further from the surface by `slack` times what its neighbours stray.
  MeshEditor(const TriangleMesh& mesh, double featureAngle, double slack = 0.1);

  const SmoothSurface& surface() const { return projector_.surface(); }
  std::vector<Point>& points() { return points_; }
  int triangleCount() const { return living_; }
  std::vector<Edge> edges() const;
  /// Each crease, with its curve.
  const std::map<Edge, int>& creases() const { return creases_; }
  double length(const Edge& edge) const {
    return (points_[edge.first].position - points_[edge.second].position).norm();
  }

  /// Takes some steps. If they make the mesh cross itself, it undoes them, and takes them again
  /// with the facets there kept as they are.
  void withoutCrossing(const std::function<void()>& steps);
  /// Longest first.
  void split(std::vector<Edge> edges);
  /// Removes `from` unless that makes an edge longer than `longest`.
  bool collapse(int from, int to, double longest);
  /// Flips edges until the mesh is Delaunay, as far as its shape allows.
  void flipEdges();
  /// Moves a point toward the middle of its neighbours.
  void relax(int index);

  /// Points and triangles keep their order; new ones come last.
  Remeshed result() const;
  /// How the smooth surface lies off that result, given how it lies off the first mesh.
  Relief reliefOf(const Remeshed& remeshed, const Relief& first) const;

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
  std::vector<bool> kept_;  // for each first point, whether the facets round it must stay
};

}  // namespace stokeslet
