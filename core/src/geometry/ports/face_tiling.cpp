#include "geometry/ports/face_tiling.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "geometry/mesh/planar_face.h"
#include "geometry/ports/bore.h"
#include "geometry/repair/intersections.h"

namespace stokeslet {
namespace {

// The tile length at the end of a face, in local channel radii. The flow takes about this distance
// to redevelop after a bend or a step.
constexpr double kEndLength = 2;
// The greatest allowed deviation of a quadrilateral's angles from right angles, in radians.
constexpr double kMostSkew = 0.9;

double skewOf(const std::array<Vec3, 4>& corners, const Vec3& normal) {
  double most = 0;
  for (int k = 0; k < 4; ++k) {
    const Vec3 a = corners[(k + 1) % 4] - corners[k];
    const Vec3 b = corners[(k + 3) % 4] - corners[k];
    most = std::max(most, std::abs(std::atan2(a.dot(b), a.cross(b).dot(normal))));
  }
  return most;
}

// The side of a triangle that is far shorter than the others, or −1.
int stubOf(const Tile& tile) {
  Vec3 lengths;
  for (int k = 0; k < 3; ++k)
    lengths[k] = (tile.sides[(k + 1) % 3].start - tile.sides[k].start).norm();
  Index shortest = 0;
  return lengths.minCoeff(&shortest) < 0.3 * lengths.maxCoeff() ? static_cast<int>(shortest) : -1;
}

// Cuts a sub-element into strips parallel to `side`. `cuts` are fractions of the distance across
// it, from 0 to 1.
std::vector<SubElement> stripsOf(SubElement rest, int side, const std::vector<double>& cuts) {
  std::vector<SubElement> strips;
  for (int i = 1; i + 1 < count(cuts); ++i) {
    const std::vector<SubElement> parts =
        rest.cutAlong(side, (cuts[i] - cuts[i - 1]) / (1 - cuts[i - 1]));
    strips.push_back(parts[0]);
    rest = parts[1];
    side = 0;
  }
  strips.push_back(rest);
  return strips;
}

}  // namespace

Vec3 Tile::pointAt(const Vec2& place) const {
  const Eigen::Vector4d blend = CellForm{corners}.blendAt(part.placeAt(place).place);
  Vec3 offset = Vec3::Zero();
  for (int k = 0; k < corners; ++k) {
    const double ahead = blend[(k + 1) % corners] + (corners == 4 ? blend[(k + 2) % 4] : 0);
    offset += blend[k] * (sides[k].start - sides[0].start + 4 * ahead * sides[k].bulge);
  }
  return sides[0].start + offset;
}

// A triangulation of a face, with its own list of points.
struct FaceTiler::Net {
  std::vector<Vec3> points;
  std::vector<Eigen::Vector3i> triangles;
  std::map<PointPair, Tile::Side> sides;  // the sides that lie on mesh edges
  std::map<int, int> ofMesh;

  int add(const Vec3& point) {
    points.push_back(point);
    return count(points) - 1;
  }
  int take(const TriangleMesh& mesh, int point) {
    const auto [entry, isNew] = ofMesh.emplace(point, count(points));
    if (isNew) add(mesh.points.col(point));
    return entry->second;
  }
};

FaceTiler::FaceTiler(const SmoothSurface& smooth, const TriangleTree& tree, double longest)
    : smooth_(smooth), mesh_(smooth.mesh()), tree_(tree), longest_(longest) {
  std::vector<int> all(mesh_.triangleCount());
  std::iota(all.begin(), all.end(), 0);
  std::vector<double> radii;
  for (const auto& [triangle, radius] : sampleBores(mesh_, tree, all)) radii.push_back(radius);
  std::sort(radii.begin(), radii.end());
  typicalBore_ = radii[radii.size() / 2];
}

// The local channel radius. It may be underestimated where it is large relative to `length` anyway.
// It is quantized, so that neighbouring faces are usually cut alike.
double FaceTiler::boreNear(const Vec3& place, const Vec3& normal, double length) const {
  const double enough = length / std::min(longest_, kEndLength);
  const std::vector<TriangleTree::Hit> hits = tree_.hits(place, normal, enough);
  if (std::all_of(hits.begin(), hits.end(), std::mem_fn(&TriangleTree::Hit::leaves)) &&
      tree_.nearest(place + enough * normal, 0.8 * enough).triangle < 0)
    return enough;
  const double steps = std::log(boreAt(tree_, place, normal).radius / typicalBore_) / std::log(1.7);
  return typicalBore_ * std::pow(1.7, std::round(steps));
}

void FaceTiler::addCuts(const Line& line, const Vec3& normal, double from, double to,
                        std::vector<double>& cuts) const {
  const double length = (line(to) - line(from)).norm();
  const bool atEnd = from == 0 || to == 1;
  const double tiles = length / (atEnd ? std::min(longest_, kEndLength) : longest_) /
                       boreNear(line((from + to) / 2), normal, length);
  if (!(tiles > (atEnd ? 1.5 : 1.2)) || to - from < 1e-5) return cuts.push_back(to);
  const double whole = std::ceil(tiles);
  double fraction = std::floor(whole / 2) / whole;
  if (atEnd) fraction = std::min(1 / tiles, from == 0 && to == 1 && tiles > 2.4 ? 1.0 / 3 : 0.5);
  const double middle = from + (atEnd && from > 0 ? 1 - fraction : fraction) * (to - from);
  addCuts(line, normal, from, middle, cuts);
  addCuts(line, normal, middle, to, cuts);
}

std::vector<double> FaceTiler::cutsOf(const Line& line, const Vec3& normal) const {
  std::vector<double> cuts{0};
  addCuts(line, normal, 0, 1, cuts);
  return cuts;
}

// Whether the face's own triangles are small enough, and not many more than its outline needs.
bool FaceTiler::isWellMeshed(const FlatFace& face) const {
  return face.triangles.size() <= (face.sides.size() > 8 ? 6 : 1) * face.sides.size() &&
         std::all_of(face.triangles.begin(), face.triangles.end(), [&](int t) {
           const double length = mesh_.longestEdge(t);
           return length <= 1.5 * std::min(longest_, kEndLength) *
                                boreNear(mesh_.centroid(t), face.normal, length);
         });
}

FaceTiler::Net FaceTiler::ownNet(const FlatFace& face) const {
  Net net;
  for (const int t : face.triangles) {
    Eigen::Vector3i& corners = net.triangles.emplace_back();
    for (int k = 0; k < 3; ++k) corners[k] = net.take(mesh_, mesh_.triangles(k, t));
    for (int k = 0; k < 3; ++k) {
      net.sides[{corners[k], corners[(k + 1) % 3]}] = {
          net.points[corners[k]], smooth_.bulges().col(smooth_.edges().at(t, k)), t, k};
    }
  }
  return net;
}

FaceTiler::Net FaceTiler::newNet(const FlatFace& face, bool cutsSides) const {
  Net net;
  std::vector<PointPair> outline;
  for (const FlatFace::Side& side : face.sides) {
    const Vec3 start = mesh_.points.col(side.from);
    const Vec3 chord = mesh_.points.col(side.to) - start;
    const Vec3 inward = 0.3 * mesh_.area(side.triangle) / mesh_.longestEdge(side.triangle) *
                        face.normal.cross(chord).normalized();
    const auto arc = [&](double t) -> Vec3 {
      return start + t * (chord + 4 * (1 - t) * side.bulge);
    };
    const std::vector<double> cuts =
        cutsSides ? cutsOf([&](double t) -> Vec3 { return arc(t) + inward; }, face.normal)
                  : std::vector<double>{0, 1};
    for (int i = 1, last = net.take(mesh_, side.from); i < count(cuts); ++i) {
      const int next = i + 1 < count(cuts) ? net.add(arc(cuts[i])) : net.take(mesh_, side.to);
      outline.emplace_back(last, next);
      net.sides[outline.back()] = {net.points[last],
                                   std::pow(cuts[i] - cuts[i - 1], 2) * side.bulge, side.triangle,
                                   side.corner};
      last = next;
    }
  }
  std::vector<int> inner;
  for (int round = 0; round == 0 || (cutsSides && round < 12 && addInnerPoints(face, net, inner));
       ++round)
    net.triangles = triangulateFace(toVectors(net.points), face.normal, outline, inner);
  return net;
}

// Adds points at the midpoints of interior edges that are too long. Returns whether it added any.
bool FaceTiler::addInnerPoints(const FlatFace& face, Net& net, std::vector<int>& inner) const {
  const std::size_t before = inner.size();
  for (const Eigen::Vector3i& corners : net.triangles) {
    for (int k = 0; k < 3; ++k) {
      const PointPair edge(corners[k], corners[(k + 1) % 3]);
      if (edge.first > edge.second || net.sides.count(edge) != 0) continue;
      const Vec3 middle = (net.points[edge.first] + net.points[edge.second]) / 2;
      const double length = (net.points[edge.first] - net.points[edge.second]).norm();
      const double allowed = 1.7 * longest_ * boreNear(middle, face.normal, length);
      const auto isNear = [&](const Vec3& other) {
        return (other - middle).norm() < 0.2 * length + 0.15 * allowed;
      };
      // Under a wall that leans over the face, the gap shrinks to zero toward their common edge.
      const auto isBeside = [&](const auto& side) {
        const Vec3& start = net.points[side.first.first];
        const Vec3& end = net.points[side.first.second];
        return distanceToSegment(middle, start, end) < 0.1 * (end - start).norm();
      };
      if (length > allowed && std::none_of(net.points.rbegin(), net.points.rend(), isNear) &&
          std::none_of(net.sides.begin(), net.sides.end(), isBeside))
        inner.push_back(net.add(middle + liftAt(middle, face)));
    }
  }
  return inner.size() > before;
}

// The offset from a point on a face to the smooth surface. It is zero unless the face's sides curve
// out of its plane.
Vec3 FaceTiler::liftAt(const Vec3& place, const FlatFace& face) const {
  const auto leaves = [&](const FlatFace::Side& side) {
    return std::abs(side.bulge.dot(face.normal)) >
           1e-3 * mesh_.edgeLength(side.triangle, side.corner);
  };
  if (face.sides.size() > 12 || std::none_of(face.sides.begin(), face.sides.end(), leaves))
    return Vec3::Zero();
  const TriangleTree::Nearest foot = tree_.nearest(place);
  const SurfacePoint under{foot.triangle, barycentric(mesh_.corners(foot.triangle), foot.point)};
  return face.normal.dot(smooth_.onPatch(under) - place) * face.normal;
}

// Merges pairs of triangles into quadrilaterals greedily, the most nearly rectangular first.
std::vector<Tile> FaceTiler::pairUp(const FlatFace& face, const Net& net) const {
  std::map<PointPair, int> cornerOf;
  for (int c = 0; c < 3 * count(net.triangles); ++c)
    cornerOf[{net.triangles[c / 3][c % 3], net.triangles[c / 3][(c + 1) % 3]}] = c;
  const auto pointAfter = [&](int c, int steps) { return net.triangles[c / 3][(c + steps) % 3]; };
  const auto quadOf = [&](int a, int b) {
    return std::vector<int>{pointAfter(a, 1), pointAfter(a, 2), pointAfter(b, 1), pointAfter(b, 2)};
  };
  std::vector<std::tuple<double, int, int>> pairs;
  for (const auto& [edge, corner] : cornerOf) {
    const auto other = cornerOf.find({edge.second, edge.first});
    if (other == cornerOf.end() || edge.first > edge.second) continue;
    const std::vector<int> q = quadOf(corner, other->second);
    const double skew = skewOf(
        {net.points[q[0]], net.points[q[1]], net.points[q[2]], net.points[q[3]]}, face.normal);
    if (skew < kMostSkew) pairs.emplace_back(skew, corner, other->second);
  }
  std::sort(pairs.begin(), pairs.end());
  std::vector<Tile> tiles;
  const auto addTile = [&](const std::vector<int>& corners) {
    const CellForm form{count(corners)};
    Tile& tile = tiles.emplace_back(Tile{form.corners, {}, {0, 0, form, form.outline()}});
    for (int k = 0; k < form.corners; ++k) {
      const PointPair edge(corners[k], corners[(k + 1) % form.corners]);
      const auto known = net.sides.find(edge);
      const Vec3 middle = (net.points[edge.first] + net.points[edge.second]) / 2;
      tile.sides[k] = known != net.sides.end()
                          ? known->second
                          : Tile::Side{net.points[edge.first], liftAt(middle, face)};
    }
  };
  std::vector<bool> paired(net.triangles.size());
  for (const auto& [skew, a, b] : pairs) {
    if (paired[a / 3] || paired[b / 3]) continue;
    paired[a / 3] = paired[b / 3] = true;
    addTile(quadOf(a, b));
  }
  for (int t = 0; t < count(paired); ++t) {
    if (!paired[t]) addTile({net.triangles[t].begin(), net.triangles[t].end()});
  }
  return tiles;
}

void FaceTiler::addParts(const Tile& tile, const Vec3& normal, std::vector<Tile>& parts) const {
  const Outline& outline = tile.part.outline;
  const auto cutsFrom = [&](int side) {
    const Vec2 start = (outline.col(side) + outline.col((side + 1) % tile.corners)) / 2;
    const Vec2 end = tile.corners == 4 ? Vec2(-start) : Vec2(outline.col((side + 2) % 3));
    return cutsOf([&](double t) { return tile.pointAt(start + t * (end - start)); }, normal);
  };
  const int first = tile.corners == 4 ? 0 : stubOf(tile);
  const std::vector<double> across = tile.corners == 4 ? cutsFrom(1) : std::vector<double>{0, 1};
  for (const SubElement& strip : stripsOf(tile.part, first, cutsFrom(first))) {
    for (const SubElement& part : stripsOf(strip, 1, across)) parts.emplace_back(tile).part = part;
  }
}

std::vector<Tile> FaceTiler::tilesOf(const FlatFace& face) const {
  std::vector<Tile> tiles;
  if (face.sides.size() <= 4) {
    const bool bare = face.triangles.size() + 2 == face.sides.size();
    const std::vector<Tile> whole = pairUp(face, bare ? ownNet(face) : newNet(face, false));
    if (whole.size() == 1 && (whole[0].corners == 4 || stubOf(whole[0]) >= 0))
      addParts(whole[0], face.normal, tiles);
  }
  if (tiles.empty() && !isWellMeshed(face)) tiles = pairUp(face, newNet(face, true));
  return tiles.empty() ? pairUp(face, ownNet(face)) : tiles;
}

}  // namespace stokeslet
