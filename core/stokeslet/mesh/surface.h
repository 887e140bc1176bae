#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "stokeslet/mesh/curved_cells.h"
#include "stokeslet/mesh/passages.h"
#include "stokeslet/mesh/port.h"
#include "stokeslet/mesh/shells.h"

namespace stokeslet {

/// Where a triangle pierces another, or lies on it.
struct Crossing {
  int triangle = -1;
  int other = -1;  ///< of another body, if there is such a one
  Vec3 place = Vec3::Zero();
  Vec3 shift = Vec3::Zero();  ///< of the other's image
};

class Touches;

/// The boundary of the fluid: the repaired meshes of all bodies as one, with what follows from
/// their geometry. It does not change once made.
class Surface {
 public:
  /// A closed surface, or one that the floor closes.
  struct Shell {
    int body = 0;
    int enclosing = -1;        ///< the smallest shell round this one, or −1
    bool fluidInside = false;  ///< a container or a cavity
    double area = 0;
    double volume = 0;  ///< enclosed, so always positive
    std::vector<int> triangles;
    bool onFloor = false;  ///< whether any of its points is
    /// Whether it closes only through the faces of a periodic cell. Its solid is then behind it,
    /// whatever its shape, and shares its volume with its body's other such shells.
    bool endless = false;
  };

  struct BodyShape {
    double area = 0;
    double volume = 0;  ///< of the solid; of the space inside for a container; 0 for a sheet
    Vec3 centroid = Vec3::Zero();  ///< of the area
    std::vector<int> triangles;
    std::vector<int> points;
    Vec3 centerOfVolume = Vec3::Zero();  ///< the centroid, for a sheet
    /// 1 for each axis along which it goes on through the faces of a periodic cell, and else 0.
    Steps seams = Steps::Zero();
    Vec3 lowFaces = Vec3::Zero();  ///< along those axes
    /// For each axis: the area vector of its solid's plug there, and its moment about the centroid.
    Mat3 plugAreas = Mat3::Zero();
    Mat3 plugMoments = Mat3::Zero();

    bool isEndless() const { return !seams.isZero(); }
    /// Whether its image at a shift is another body, and not just more of it.
    bool isApartFromImage(const Vec3& shift) const {
      return (shift.array() != 0 && seams.array() == 0).any();
    }
  };

  /// A place on the surface itself, with a triangle at or near it.
  struct Foot : TriangleTree::Nearest {
    Vec3 normal = Vec3::Zero();
    Vec3 shift = Vec3::Zero();  ///< the place is on the triangle's image at this shift
  };

  /// Shells must face the fluid, as `repair` leaves them. Both labellings count from 0.
  Surface(TriangleMesh mesh, std::vector<int> bodyOfTriangle, std::vector<int> shellOfTriangle,
          Space space = {});
  /// Of curved cells. Its mesh is their lattices, and the labels are those of its triangles.
  Surface(Vectors points, std::vector<CurvedCell> cells, std::vector<int> bodyOfTriangle,
          std::vector<int> shellOfTriangle, Space space = {});
  /// For its maker: makes channels of some containers. See findPorts.
  void openPorts(std::vector<int> portOfTriangle, std::vector<double> setBacks);
  /// For the maker of a curved one: takes what only the flat one can tell. `under` has one of that
  /// one's triangles for each of its own.
  void takePassages(const Surface& flat, const std::vector<int>& under);

  Surface movedTo(Vectors points) const;
  /// Some whole cells as one body, by their triangles in rising order, with new labels for those.
  Surface partOf(const std::vector<int>& triangles, std::vector<int> shellOfTriangle) const;

  /// Null if the triangles are the cells.
  const CurvedCells* curved() const { return curved_.get(); }
  int cellCount() const { return curved_ ? curved_->size() : mesh_.triangleCount(); }
  int cellOfTriangle(int t) const { return curved_ ? curved_->cellOfTriangle()[t] : t; }
  int firstTriangleOf(int cell) const { return curved_ ? curved_->firstTriangle(cell) : cell; }
  /// Those that a body's or a shell's triangles make up.
  std::vector<int> cellsOf(const std::vector<int>& triangles) const;

  const TriangleMesh& mesh() const { return mesh_; }
  /// It is made at the first call, since a surface that is only written out needs none.
  const TriangleTree& tree() const {
    std::call_once(tree_->making, [this] { tree_->made.emplace(mesh_); });
    return *tree_->made;
  }
  const Space& space() const { return space_; }
  const Floor& floor() const { return space_.floor; }
  const std::optional<Periods>& periods() const { return space_.periods; }
  /// The same, if any body is endless.
  std::optional<Periods> periodsOfSeams() const;
  const Passages& passages() const { return passages_; }
  /// For each axis: the cross-sections of all the endless solids, in their low faces.
  const std::array<TriangleMesh, 3>& plugs() const { return plugs_; }
  /// Takes the net force of a density to the mean pressure gradient that balances it and its plugs.
  Mat3 gradientPerForce() const;
  /// The points of a flat mesh that are on seams, in order.
  const std::vector<int>& seamPoints() const { return seamPoints_; }
  /// The surfaces that hold a pressure: the shells, and then sheets that close through the faces.
  int sealedCount() const { return count(shells_) + count(sealedSheets_); }
  const Shell& sealed(int i) const {
    return i < count(shells_) ? shells_[i] : sealedSheets_[i - count(shells_)];
  }
  const std::vector<int>& bodyOfTriangle() const { return bodyOfTriangle_; }
  const std::vector<int>& bodyOfPoint() const { return bodyOfPoint_; }
  const std::vector<int>& shellOfTriangle() const { return shellOfTriangle_; }
  const std::vector<Shell>& shells() const { return shells_; }
  const std::vector<BodyShape>& bodies() const { return bodies_; }
  int bodyCount() const { return count(bodies_); }
  /// Unit normals at the points (3 × n), into the fluid.
  const Vectors& normals() const { return normals_; }
  /// The diagonal of the bounding box.
  double size() const { return tree().bounds().diagonal().norm(); }

  /// Whether a shell holds fluid and lies in no solid, so that all space outside it counts as body.
  bool isContainer(int shell) const {
    return shells_[shell].fluidInside && shells_[shell].enclosing < 0;
  }
  bool isContainerBody(int body) const;

  /// Of all the channels, in turn.
  const std::vector<Port>& ports() const { return ports_; }
  const std::vector<double>& setBacks() const { return setBacks_; }
  int portOf(int triangle) const { return ports_.empty() ? kNoPort : portOfTriangle_[triangle]; }
  /// Whether it is a container with ports.
  bool isChannel(int shell) const;
  bool isChannelBody(int body) const;
  /// Whether a point is in a solid or outside a container. On the surface it may be either.
  bool insideBody(const Vec3& point) const;
  /// Whether there are containers, and the point is in none.
  bool outsideContainers(const Vec3& point) const;
  /// Whether a point is in the space that a shell bounds.
  bool encloses(int shell, const Vec3& point) const;
  bool isContained() const { return contained_; }
  /// Among the triangles that `accepts`, if it is given, and their images.
  Foot nearest(const Vec3& point, double reach = kInfinity,
               const std::function<bool(int)>& accepts = {}) const;
  /// The same on just one image.
  Foot nearestOnImage(const Vec3& shift, const Vec3& point, double reach,
                      const std::function<bool(int)>& accepts = {}) const;
  /// The same among those of a body's own images that are apart from it.
  Foot nearestOwnImage(int body, const Vec3& point, double reach) const;
  /// Visits zero, and each other shift at which an image may meet a box.
  void forEachImage(const Box& box, const std::function<void(const Vec3&)>& visit) const;
  /// What fraction of the way a segment first meets the surface, if it does.
  std::optional<double> firstHit(const Vec3& from, const Vec3& to) const;
  /// The place that a triangle's centroid stands for.
  Foot middleOf(int triangle) const;
  /// The nearest place, within `reach` of one of the mesh's points, on any other body or image.
  TriangleTree::Nearest nearestOtherBody(int point, double reach) const;
  /// One for each triangle that has any. The ranks search at the first call, and it is kept.
  const std::vector<Crossing>& crossings(const Ranks& ranks = {}) const;
  /// Where its parts touch the floor or each other. They too are sought at the first call.
  const Touches& touches() const;

 private:
  // Integrals over a cell, with places taken from an origin.
  struct Measure {
    double area = 0;
    Vec3 moment = Vec3::Zero();
    double volume = 0;  // of the cone from there
    Vec3 volumeMoment = Vec3::Zero();
    Vec3 prisms = Vec3::Zero();  // the volumes along each axis
  };

  struct LazyTree {
    std::once_flag making;
    std::optional<TriangleTree> made;
  };

  // The side of a cell in a low face.
  struct Rim {
    int triangle;
    int lowFaces;
    Vectors points;
  };

  Measure measureOf(const std::vector<int>& triangles, const Vec3& origin) const;
  bool mayHold(const Vec3& point) const;
  // The first gives the bodies' measures, each from its first triangle, for the second.
  std::vector<Measure> measureBodies();
  void measureShells(const std::vector<Measure>& ofBodies);
  // In surface_periods.cpp.
  std::vector<Rim> findRims();
  void plugEndlessSolids();
  void measureEndlessSolid(int body);
  void sealSheets();
  bool isBehind(const Vec3& point, const std::function<bool(int)>& accepts) const;
  void computeNormals();

  std::shared_ptr<const CurvedCells> curved_;
  TriangleMesh mesh_;
  std::shared_ptr<LazyTree> tree_ = std::make_shared<LazyTree>();
  std::vector<int> bodyOfTriangle_;
  std::vector<int> shellOfTriangle_;
  Space space_;
  std::vector<int> bodyOfPoint_;
  std::vector<Shell> shells_;
  std::vector<BodyShape> bodies_;
  Vectors normals_;
  bool contained_ = false;
  std::vector<Port> ports_;
  std::vector<int> portOfTriangle_;
  std::vector<double> setBacks_;
  Passages passages_;
  std::array<TriangleMesh, 3> plugs_;
  std::vector<int> seamPoints_;
  std::vector<Shell> sealedSheets_;
  mutable std::shared_ptr<const std::vector<Crossing>> crossings_;
  mutable std::shared_ptr<const Touches> touches_;
};

}  // namespace stokeslet
