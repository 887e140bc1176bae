#pragma once

#include <array>
#include <functional>
#include <vector>

#include "stokeslet/mesh/flat_faces.h"
#include "stokeslet/mesh/piece.h"

namespace stokeslet {

/// A triangle or a quadrilateral whose sides are parabolas, and the part of it that is meant.
struct Tile {
  struct Side {
    Vec3 start = Vec3::Zero();
    Vec3 bulge = Vec3::Zero();
    int triangle = -1;  ///< of the mesh that has an edge along it, if any has
    int corner = 0;
  };

  int corners = 3;
  std::array<Side, 4> sides;
  Piece part;

  /// For a place on the part.
  Vec3 pointAt(const Vec2& place) const;
};

/// Cuts the flat faces of a channel into tiles that are a few bores long at most, and shorter at
/// their ends. Quadrilaterals are preferred, since they can be long and narrow.
class FaceTiler {
 public:
  /// `longest` is in radii of the bore. It refers to the other two.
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
