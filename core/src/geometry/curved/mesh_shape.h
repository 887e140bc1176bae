// The base class of the shapes that are defined by a mesh of flat triangles.
#pragma once

#include <mutex>
#include <optional>

#include "geometry/curved/shape.h"

namespace stokeslet {

/// The angle by which the surface bends at an edge, as defined for `Shape::Chart::bends`.
double bendAtEdge(const SmoothSurface& smooth, int edge);

/// A shape that is sampled by a flat mesh. Fields are interpolated quadratically on each triangle.
/// It keeps a reference to the mesh, which must outlive it.
class MeshShape : public Shape {
 public:
  SurfacePoint onMesh(const ChartPoint& at, const Vec3& point) const override;
  Vectors interpolate(const Vectors& field, const std::vector<ChartPoint>& places) const override;
  Vectors interpolationUncertainties(const Vectors& field) const override;

 protected:
  MeshShape(const TriangleMesh& mesh, double featureAngle, std::optional<Periods> periods = {})
      : mesh_(mesh), featureAngle_(featureAngle), periods_(std::move(periods)) {}

  const TriangleMesh& mesh() const { return mesh_; }
  /// The smooth surface through the mesh points, which is built on first use.
  const SmoothSurface& smooth() const;
  /// Makes `onMesh` search for the nearest triangle. A shape whose charts are not the mesh's
  /// triangles must call this.
  void searchForPlaces() { tree_.emplace(mesh_); }
  bool searchesForPlaces() const { return tree_.has_value(); }
  SurfacePoint onOwnTriangle(const ChartPoint& at) const {
    return {charts_[at.chart].triangle, CellForm{3}.blendAt(at.place).head<3>()};
  }

 private:
  const TriangleMesh& mesh_;
  double featureAngle_;
  std::optional<Periods> periods_;
  std::optional<TriangleTree> tree_;
  mutable std::once_flag smoothing_;
  mutable std::optional<SmoothSurface> smooth_;
};

}  // namespace stokeslet
