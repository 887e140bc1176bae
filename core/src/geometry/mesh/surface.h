// `Surface`, the boundary of the fluid domain, with its bodies, shells and geometric queries.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "geometry/curved/curved_cells.h"
#include "geometry/mesh/shells.h"
#include "geometry/periodic/passages.h"
#include "geometry/ports/port.h"

namespace stokeslet {

/// A point where a triangle pierces another triangle, or lies on it.
struct Crossing {
  int triangle = -1;
  int other = -1;  ///< the other triangle; one of a different body is preferred
  Vec3 place = Vec3::Zero();
  Vec3 shift = Vec3::Zero();  ///< the shift of the other triangle's periodic image
};

/// A point on the surface itself (on the curved element, if there is one), with a mesh triangle
/// at or near it.
struct ClosestPoint : TriangleTree::Nearest {
  Vec3 normal = Vec3::Zero();
  Vec3 shift = Vec3::Zero();  ///< the shift of the periodic image on which the point lies
};

class Touches;

/// The boundary of the fluid: the repaired meshes of all bodies as one mesh, with the geometric
/// quantities derived from it. It does not change once it is set up.
class Surface {
 public:
  /// A closed surface, or a surface that the plane wall closes.
  struct Shell {
    int body = 0;
    int enclosing = -1;        ///< the smallest shell that encloses this one, or −1
    bool fluidInside = false;  ///< true for a container or a cavity
    double area = 0;
    double volume = 0;  ///< the enclosed volume, which is always positive
    std::vector<int> triangles;
    bool onPlaneWall = false;  ///< whether any of its points lies on the plane wall
    /// Whether it closes only through the faces of a periodic cell. Its solid is then on the side
    /// opposite to its normals, whatever its shape, and the solid's volume is divided among all
    /// such shells of its body.
    bool percolating = false;
  };

  /// The geometric properties of one body.
  struct BodyShape {
    double area = 0;
    /// The volume of the solid, or the volume inside a container. It is 0 for a sheet.
    double volume = 0;
    Vec3 centroid = Vec3::Zero();  ///< the centroid of the surface area
    std::vector<int> triangles;
    std::vector<int> points;
    Vec3 centerOfVolume = Vec3::Zero();  ///< equal to `centroid` for a sheet
    /// 1 for each axis along which the body continues through the faces of a periodic cell, and 0
    /// for the other axes.
    Steps periodicEdges = Steps::Zero();
    /// The coordinate of the periodic cell's lower face along each of those axes.
    Vec3 lowFaces = Vec3::Zero();
    /// One column for each axis: the area vector of the solid's section cap in that face, and the
    /// moment of that vector about the centroid.
    Mat3 sectionCapAreas = Mat3::Zero();
    Mat3 sectionCapMoments = Mat3::Zero();

    bool isPercolating() const { return !periodicEdges.isZero(); }
    /// Whether its periodic image at `shift` is a separate body, and not a continuation of it.
    bool isApartFromImage(const Vec3& shift) const {
      return (shift.array() != 0 && periodicEdges.array() == 0).any();
    }
  };

  /// A surface of flat triangles. Shell normals must point into the fluid, as they do after
  /// `repair`. Bodies and shells are both numbered from 0.
  Surface(TriangleMesh mesh, std::vector<int> bodyOfTriangle, std::vector<int> shellOfTriangle,
          Space space = {});
  /// A surface of curved elements. Its mesh consists of the triangles of their lattices, and the
  /// labels refer to those triangles.
  Surface(Vectors points, std::vector<CurvedCell> cells, std::vector<int> bodyOfTriangle,
          std::vector<int> shellOfTriangle, Space space = {});
  /// Part of the set-up: opens some containers, which makes them channels.
  void setChannels(Channels channels) { channels_ = std::move(channels); }
  /// Part of the set-up of a curved surface: copies the `Passages`, which can only be found on the
  /// flat surface. `under` gives a triangle of `flat` for each triangle of this surface.
  void takePassages(const Surface& flat, const std::vector<int>& under);

  Surface movedTo(Vectors points) const;
  /// Extracts some whole elements as a surface of one body. `triangles` lists their triangles in
  /// ascending order, and `shellOfTriangle` gives the new shell labels of those triangles.
  Surface partOf(const std::vector<int>& triangles, std::vector<int> shellOfTriangle) const;

  /// The curved elements, or null if the elements are the flat triangles.
  const CurvedCells* curved() const { return curved_.get(); }
  int cellCount() const { return curved_ ? curved_->size() : mesh_.triangleCount(); }
  int cellOfTriangle(int t) const { return curved_ ? curved_->cellOfTriangle()[t] : t; }
  int firstTriangleOf(int cell) const { return curved_ ? curved_->firstTriangle(cell) : cell; }
  /// The elements that the triangles of a body or a shell make up.
  std::vector<int> cellsOf(const std::vector<int>& triangles) const;

  const TriangleMesh& mesh() const { return mesh_; }
  /// The search tree. It is built on first use, since a surface that is only written out needs
  /// none.
  const TriangleTree& tree() const {
    std::call_once(tree_->making, [this] { tree_->made.emplace(mesh_); });
    return *tree_->made;
  }
  const Space& space() const { return space_; }
  const WallPlane& floor() const { return space_.floor; }
  const std::optional<Periods>& periods() const { return space_.periods; }
  /// The periodic cell if any body is percolating, and otherwise nothing.
  std::optional<Periods> periodsOfPeriodicEdges() const;
  const Passages& passages() const { return passages_; }
  /// For each axis, the section caps: the cross-sections of all the percolating solids in the lower
  /// face of the periodic cell.
  const std::array<TriangleMesh, 3>& sectionCaps() const { return sectionCaps_; }
  /// The matrix that maps the net force of a density to the mean pressure gradient that balances
  /// that force and the forces on the section caps.
  Mat3 gradientPerForce() const;
  /// The points of a flat mesh that lie on periodic edges, in ascending order.
  const std::vector<int>& periodicEdgePoints() const { return periodicEdgePoints_; }
  /// The number of surfaces that can sustain a pressure difference. `sealed` lists the shells
  /// first, and then the sheets that close through the faces of the periodic cell.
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
  /// The length of the diagonal of the bounding box.
  double size() const { return tree().bounds().diagonal().norm(); }

  /// Whether a shell holds fluid and lies in no solid, so that all space outside it counts as body.
  bool isContainer(int shell) const {
    return shells_[shell].fluidInside && shells_[shell].enclosing < 0;
  }
  bool isContainerBody(int body) const;

  const Channels& channels() const { return channels_; }
  /// Whether a shell is a container with inlets and outlets.
  bool isChannel(int shell) const { return channels_.hasShell(shell); }
  bool isChannelBody(int body) const { return channels_.hasBody(body); }
  /// Whether a triangle is solid, and not part of a channel's inlet or outlet.
  bool isWall(int triangle) const { return !channels_.isOpening(triangle); }

  /// Whether a point is in a solid or outside a container. On the surface it may be either.
  bool insideBody(const Vec3& point) const;
  /// Whether the surface has containers and the point lies outside all of them.
  bool outsideContainers(const Vec3& point) const;
  /// Whether a point is in the space that a shell bounds.
  bool encloses(int shell, const Vec3& point) const;
  /// Whether any shell is a container.
  bool isContained() const { return contained_; }
  /// The nearest point of the surface or its periodic images within distance `reach`. If `accepts`
  /// is given, only the triangles for which it returns true are searched.
  ClosestPoint nearest(const Vec3& point, double reach = kInfinity,
                       const std::function<bool(int)>& accepts = {}) const;
  /// Like `nearest`, but searches only the periodic image at `shift`.
  ClosestPoint nearestOnImage(const Vec3& shift, const Vec3& point, double reach,
                              const std::function<bool(int)>& accepts = {}) const;
  /// Like `nearest`, but searches only those periodic images of `body` that are separate from it.
  ClosestPoint nearestOwnImage(int body, const Vec3& point, double reach) const;
  /// Visits the zero shift, and every other shift at which a periodic image may intersect `box`.
  void forEachImage(const Box& box, const std::function<void(const Vec3&)>& visit) const;
  /// The fraction of a segment's length at which it first hits the surface, if it does.
  std::optional<double> firstHit(const Vec3& from, const Vec3& to) const;
  /// The point of the surface that corresponds to a triangle's centroid.
  ClosestPoint middleOf(int triangle) const;
  /// The nearest point on any other body or separate periodic image, within distance `reach` of the
  /// given mesh point.
  TriangleTree::Nearest nearestOtherBody(int point, double reach) const;
  /// One crossing for each triangle that has any. The MPI ranks share the search at the first call,
  /// and the result is cached.
  const std::vector<Crossing>& crossings(const Ranks& ranks = {}) const;
  /// Where parts of the surface touch the plane wall or each other. The result is computed at the
  /// first call and cached.
  const Touches& touches() const;

 private:
  // Integrals over a set of elements, with positions relative to an origin.
  struct Measure {
    double area = 0;
    Vec3 moment = Vec3::Zero();
    double volume = 0;  // the signed volume of the cone from the origin
    Vec3 volumeMoment = Vec3::Zero();
    Vec3 prisms = Vec3::Zero();  // the volume as ∫ xᵢ nᵢ dS, for each axis i
  };

  struct LazyTree {
    std::once_flag making;
    std::optional<TriangleTree> made;
  };

  // A side of an element that lies in a lower face of the periodic cell.
  struct Rim {
    int triangle;
    int lowFaces;
    Vectors points;
  };

  Measure measureOf(const std::vector<int>& triangles, const Vec3& origin) const;
  bool mayHold(const Vec3& point) const;
  // `measureBodies` returns the integrals of each body, relative to the centroid of its first
  // triangle, and `measureShells` reuses them.
  std::vector<Measure> measureBodies();
  void measureShells(const std::vector<Measure>& ofBodies);
  // Defined in surface_periods.cpp.
  std::vector<Rim> findBoundaryLoops();
  void capPercolatingSolids();
  void measurePercolatingSolid(int body);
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
  Channels channels_;
  Passages passages_;
  std::array<TriangleMesh, 3> sectionCaps_;
  std::vector<int> periodicEdgePoints_;
  std::vector<Shell> sealedSheets_;
  mutable std::shared_ptr<const std::vector<Crossing>> crossings_;
  mutable std::shared_ptr<const Touches> touches_;
};

}  // namespace stokeslet
