#pragma once

#include <memory>
#include <vector>

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/problem/body.h"

namespace stokeslet {

/// The input's points between which a place on its repaired mesh lies.
RepairedMesh::Blend blendAt(const RepairedMesh& repaired, const SurfacePoint& place);
/// The one of them that is nearest to it.
int nearestOf(const RepairedMesh::Blend& blend);

/// Bodies whose meshes are refined a step at a time, onto the shapes that the first meshes stand
/// for. It refers to the bodies.
class RefinedBodies {
 public:
  /// `start` is the bodies' meshes, repaired.
  RefinedBodies(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start,
                Space space = {}, Ranks ranks = {});

  const std::shared_ptr<const CombinedSurface>& start() const { return start_; }
  /// The meshes as they now are. Its parts refer to the bodies' own points and triangles.
  std::shared_ptr<const CombinedSurface> surface() const;
  int triangleCount() const;

  /// Halves the triangles that hold most of the error, as far as `room` more triangles allow.
  void refine(const Eigen::VectorXd& shares, int room);

 private:
  void updateBody(int input);

  const std::vector<Body>& original_;
  std::vector<SurfaceInput> current_;
  std::shared_ptr<const CombinedSurface> start_;
  Space space_;
  Ranks ranks_;
  std::vector<MeshEditor> editors_;
  std::vector<Relief> reliefs_;  // of the first meshes
  std::vector<Remeshed> meshes_;
};

}  // namespace stokeslet
