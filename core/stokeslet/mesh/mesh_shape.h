#pragma once

#include <mutex>
#include <optional>

#include "stokeslet/mesh/shape.h"

namespace stokeslet {

/// As in Shape::Chart::bends.
double bendAtEdge(const SmoothSurface& smooth, int edge);

/// A shape that a flat mesh samples, and on which fields are quadratic over each of its triangles.
class MeshShape : public Shape {
 public:
  SurfacePoint onMesh(const ChartPlace& at, const Vec3& point) const override;
  Vectors interpolate(const Vectors& field, const std::vector<ChartPlace>& places) const override;
  Vectors interpolationDoubts(const Vectors& field) const override;

 protected:
  MeshShape(const TriangleMesh& mesh, double featureAngle, std::optional<Periods> periods = {})
      : mesh_(mesh), featureAngle_(featureAngle), periods_(std::move(periods)) {}

  const TriangleMesh& mesh() const { return mesh_; }
  /// Made at the first call.
  const SmoothSurface& smooth() const;
  /// For a shape whose charts are not the mesh's triangles.
  void searchForPlaces() { tree_.emplace(mesh_); }
  bool searchesForPlaces() const { return tree_.has_value(); }
  SurfacePoint onOwnTriangle(const ChartPlace& at) const {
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
