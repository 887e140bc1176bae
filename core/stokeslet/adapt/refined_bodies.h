#pragma once

#include <memory>
#include <vector>

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/problem/body.h"

namespace stokeslet {

/// Bodies whose meshes are refined a step at a time, onto the shapes that the first meshes stand
/// for. It refers to the bodies.
class RefinedBodies {
 public:
  /// `start` is the bodies' meshes, repaired.
  RefinedBodies(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start);

  const std::vector<Body>& current() const { return current_; }
  const std::vector<Remeshed>& meshes() const { return meshes_; }
  int triangleCount() const;

  /// Halves the triangles that hold most of the error, as far as `room` more triangles allow.
  void refine(const Eigen::VectorXd& shares, int room);

 private:
  void updateBody(int input);

  const std::vector<Body>& original_;
  std::vector<Body> current_;
  std::shared_ptr<const CombinedSurface> start_;
  std::vector<MeshEditor> editors_;
  std::vector<Relief> reliefs_;  // of the first meshes
  std::vector<Remeshed> meshes_;
};

}  // namespace stokeslet
