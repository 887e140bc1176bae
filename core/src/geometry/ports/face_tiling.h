// Divides the flat faces of a channel's wall into patches (tiles) for curved elements.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "geometry/curved/sub_element.h"
#include "geometry/smooth/flat_faces.h"

namespace stokeslet {

/// A triangle or quadrilateral with parabolic sides, restricted to the sub-element `part`.
struct Tile {
  struct Side {
    Vec3 start = Vec3::Zero();
    Vec3 bulge = Vec3::Zero();
    int triangle = -1;  ///< a mesh triangle with an edge along this side, or −1
    int corner = 0;
  };

  int corners = 3;
  std::array<Side, 4> sides;
  SubElement part;

  /// Maps reference coordinates on `part` to a point in space.
  Vec3 pointAt(const Vec2& place) const;
};

/// Divides the flat faces of a channel into tiles that are at most a few local channel radii long,
/// and shorter at the faces' ends. Quadrilaterals are preferred, since they can be long and narrow.
class FaceTiler {
 public:
  /// `longest` is the greatest tile length, in local channel radii. The tiler keeps references to
  /// `smooth` and `tree`, which must outlive it.
  FaceTiler(const SmoothSurface& smooth, const TriangleTree& tree, double longest);

  std::vector<Tile> tilesOf(const FlatFace& face) const;

 private:
  struct Net;
  using Line = std::function<Vec3(double)>;

  double boreNear(const Vec3& place, const Vec3& normal, double length) const;
  void addCuts(const Line& line, const Vec3& normal, double from, double to,
               std::vector<double>& cuts) const;
  std::vector<double> cutsOf(const Line& line, const Vec3& normal) const;
  bool isWellMeshed(const FlatFace& face) const;
  Net ownNet(const FlatFace& face) const;
  Net newNet(const FlatFace& face, bool cutsSides) const;
  bool addInnerPoints(const FlatFace& face, Net& net, std::vector<int>& inner) const;
  Vec3 liftAt(const Vec3& place, const FlatFace& face) const;
  std::vector<Tile> pairUp(const FlatFace& face, const Net& net) const;
  void addParts(const Tile& tile, const Vec3& normal, std::vector<Tile>& parts) const;

  const SmoothSurface& smooth_;
  const TriangleMesh& mesh_;
  const TriangleTree& tree_;
  double longest_;
  double typicalBore_;
};

}  // namespace stokeslet
