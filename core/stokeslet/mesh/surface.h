#pragma once

#include <memory>
#include <vector>

#include "stokeslet/mesh/shells.h"

namespace stokeslet {

/// Where a triangle pierces another, or lies on it.
struct Crossing {
  int triangle = -1;
  int other = -1;  ///< of another body, if there is such a one
  Vec3 place = Vec3::Zero();
};

/// The boundary of the fluid: the repaired meshes of all bodies as one, with what follows from
/// their geometry. It does not change once made.
class Surface {
 public:
  /// A closed surface.
  struct Shell {
    int body = 0;
    int enclosing = -1;        ///< the smallest shell round this one, or −1
    bool fluidInside = false;  ///< a container or a cavity
    double area = 0;
    double volume = 0;  ///< enclosed, so always positive
    std::vector<int> triangles;
  };

  struct BodyShape {
    double area = 0;
    double volume = 0;  ///< of the solid; of the space inside for a container; 0 for a sheet
    Vec3 centroid = Vec3::Zero();  ///< of the area
    std::vector<int> triangles;
    std::vector<int> points;
  };

  /// Shells must face the fluid, as `repair` leaves them. Both labellings count from 0.
  Surface(TriangleMesh mesh, std::vector<int> bodyOfTriangle, std::vector<int> shellOfTriangle);

  const TriangleMesh& mesh() const { return mesh_; }
  const TriangleTree& tree() const { return tree_; }
  const std::vector<int>& bodyOfTriangle() const { return bodyOfTriangle_; }
  const std::vector<int>& bodyOfPoint() const { return bodyOfPoint_; }
  const std::vector<int>& shellOfTriangle() const { return shellOfTriangle_; }
  const std::vector<Shell>& shells() const { return shells_; }
  const std::vector<BodyShape>& bodies() const { return bodies_; }
  int bodyCount() const { return count(bodies_); }
  /// Unit normals at the points (3 × n), into the fluid.
  const Vectors& normals() const { return normals_; }
  /// The diagonal of the bounding box.
  double size() const { return tree_.bounds().diagonal().norm(); }

  /// Whether a shell holds fluid and lies in no solid, so that all space outside it counts as body.
  bool isContainer(int shell) const {
    return shells_[shell].fluidInside && shells_[shell].enclosing < 0;
  }
  bool isContainerBody(int body) const;
  /// Whether a point is in a solid or outside a container. On the surface it may be either.
  bool insideBody(const Vec3& point) const;
  /// Whether there are containers, and the point is in none.
  bool outsideContainers(const Vec3& point) const;
  bool isContained() const { return contained_; }
  /// The nearest place, within `reach` of one of the mesh's points, on any other body.
  TriangleTree::Nearest nearestOtherBody(int point, double reach) const;
  /// One for each triangle that has any. The ranks search at the first call, and it is kept.
  const std::vector<Crossing>& crossings(const Ranks& ranks = {}) const;

 private:
  void measureBodies();
  void measureShells();
  void computeNormals();

  TriangleMesh mesh_;
  TriangleTree tree_;
  std::vector<int> bodyOfTriangle_;
  std::vector<int> shellOfTriangle_;
  std::vector<int> bodyOfPoint_;
  std::vector<Shell> shells_;
  std::vector<BodyShape> bodies_;
  Vectors normals_;
  bool contained_ = false;
  mutable std::shared_ptr<const std::vector<Crossing>> crossings_;
};

}  // namespace stokeslet
