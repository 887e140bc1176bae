
#pragma once

#include <memory>
#include <vector>

#include "geometry/mesh/combine.h"
#include "geometry/remesh/mesh_editor.h"
#include "stokeslet/body.h"

namespace stokeslet {

/// Bodies whose meshes are refined step by step. New points lie on the shapes that the initial
/// meshes approximate. It keeps a reference to the bodies, which must outlive it.
class RefinedBodies {
 public:
  /// `start` holds the bodies' repaired meshes.
  RefinedBodies(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start,
                Space space = {}, Ranks ranks = {});

  const std::shared_ptr<const CombinedSurface>& start() const { return start_; }
  /// The current meshes. The source indices in its `parts` refer to the bodies' original points and
  /// triangles.
  std::shared_ptr<const CombinedSurface> surface() const;
  int triangleCount() const;

  /// Splits the edges of the triangles that hold most of the error (Dörfler marking), adding up to
  /// about `room` triangles. `shares` holds each triangle's share of the error.
  void refine(const Eigen::VectorXd& shares, int room);

 private:
  void updateBody(int input);

  const std::vector<Body>& original_;
  std::vector<SurfaceInput> current_;
  std::shared_ptr<const CombinedSurface> start_;
  Space space_;
  Ranks ranks_;
  std::vector<MeshEditor> editors_;
  std::vector<ShapeDeviation> deviations_;  // the shape deviations of the initial meshes
  std::vector<Remeshed> meshes_;
};

}  // namespace stokeslet
