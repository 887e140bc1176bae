#include "geometry/repair/intersections.h"

#include <algorithm>

#include "base/parallel.h"
#include "geometry/mesh/triangle_tree.h"

namespace stokeslet {
namespace {

struct PlacedTriangle {
  PlacedTriangle(const TriangleMesh& mesh, int triangle, const Vec3& unitNormal)
      : points(mesh.triangles.col(triangle)), corners(mesh.corners(triangle)), normal(unitNormal) {}

  bool has(int point) const { return (points.array() == point).any(); }
  Vec3 at(int k) const { return corners.col(k % 3); }

  Eigen::Vector3i points;
  Mat3 corners;
  Vec3 normal;
};

// A separating-plane test: whether the unshared corners of `other` all lie to one side of the plane
// of `own`, or outside one of its sides.
bool keepsOut(const PlacedTriangle& own, const PlacedTriangle& other, double tolerance) {
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (int j = 0; j < 3; ++j) {
    if (own.has(other.points[j])) continue;
    const double height = own.normal.dot(other.at(j) - own.at(0));
    lowest = std::min(lowest, height);
    highest = std::max(highest, height);
  }
  if (lowest > tolerance || highest < -tolerance) return true;
  for (int k = 0; k < 3; ++k) {
    if (other.has(own.points[(k + 2) % 3])) continue;
    const Vec3 outward = (own.at(k + 1) - own.at(k)).cross(own.normal);
    const double least = tolerance * outward.norm();
    bool beyond = true;
    for (int j = 0; j < 3 && beyond; ++j)
      beyond = own.has(other.points[j]) || outward.dot(other.at(j) - own.at(k)) > least;
    if (beyond) return true;
  }
  return false;
}

class ContactFinder {
 public:
  ContactFinder(const PlacedTriangle& first, const PlacedTriangle& second, double tolerance)
      : pair_{&first, &second}, tolerance_(tolerance) {
    addCorners(0);
    addCorners(1);
    addMeetingsOfSides();
    addPiercings(0);
    addPiercings(1);
  }

  bool found() const { return beyondShared_; }
  const std::vector<TriangleContact::Site>& sites() const { return sites_; }

  // The longest segment if the intersection points are collinear, and otherwise the segments along
  // the triangles' sides.
  std::vector<std::pair<int, int>> segments() const {
    const auto longest = furthestApart(0);
    if (!longest) return {};
    const auto isInLine = [&](const TriangleContact::Site& site) {
      return distanceToSegment(site.place, sites_[longest->first].place,
                               sites_[longest->second].place) <= tolerance_;
    };
    if (std::all_of(sites_.begin(), sites_.end(), isInLine)) return {*longest};
    std::vector<std::pair<int, int>> outline;
    for (int side = 0; side < 6; ++side) {
      if (const auto along = furthestApart(bitOf(side / 3, side))) outline.push_back(*along);
    }
    return outline;
  }

 private:
  static unsigned bitOf(int which, int side) {
    return 1U << static_cast<unsigned>(3 * which + side % 3);
  }

  void add(const Vec3& place, int point) {
    unsigned sides = 0;
    for (int side = 0; side < 6; ++side) {
      const PlacedTriangle& triangle = *pair_.at(side / 3);
      if (distanceToSegment(place, triangle.at(side), triangle.at(side + 1)) <= tolerance_)
        sides |= bitOf(side / 3, side);
    }
    sites_.push_back({place, point});
    sidesOfSite_.push_back(sides);
    beyondShared_ = beyondShared_ || !pair_[0]->has(point) || !pair_[1]->has(point);
  }

  void addCorners(int which) {
    const PlacedTriangle& own = *pair_.at(which);
    const PlacedTriangle& other = *pair_.at(1 - which);
    for (int k = 0; k < 3; ++k) {
      const bool shared = other.has(own.points[k]);
      if (!shared && (nearestOnTriangle(other.corners, own.at(k)) - own.at(k)).norm() > tolerance_)
        continue;
      met_ |= bitOf(which, k) | bitOf(which, k + 2);
      if (!shared || which == 0) add(own.at(k), own.points[k]);
    }
  }

  void addMeetingsOfSides() {
    for (int k = 0; k < 9; ++k) {
      const auto place =
          meetingOfSegments(pair_[0]->at(k), pair_[0]->at(k + 1), pair_[1]->at(k / 3),
                            pair_[1]->at(k / 3 + 1), tolerance_);
      if (!place) continue;
      met_ |= bitOf(0, k) | bitOf(1, k / 3);
      add(*place, -1);
    }
  }

  void addPiercings(int which) {
    const PlacedTriangle& own = *pair_.at(which);
    const PlacedTriangle& other = *pair_.at(1 - which);
    const Vec3 heights = (own.corners.colwise() - other.at(0)).transpose() * other.normal;
    for (int k = 0; k < 3; ++k) {
      const double next = heights[(k + 1) % 3];
      if ((met_ & bitOf(which, k)) != 0 || heights[k] * next >= 0) continue;
      const Vec3 place = own.at(k) + heights[k] / (heights[k] - next) * (own.at(k + 1) - own.at(k));
      if (barycentric(other.corners, place).minCoeff() > 0) add(place, -1);
    }
  }

  // The two intersection points that are furthest apart, among those on all the sides in the bit
  // mask.
  std::optional<std::pair<int, int>> furthestApart(unsigned sides) const {
    std::optional<std::pair<int, int>> ends;
    double longest = 0;
    for (int i = 0; i < count(sites_); ++i) {
      for (int j = 0; j < i; ++j) {
        const double length = (sites_[i].place - sites_[j].place).norm();
        if ((sidesOfSite_[i] & sidesOfSite_[j] & sides) != sides || length <= longest) continue;
        longest = length;
        ends = {j, i};
      }
    }
    return ends;
  }

  std::array<const PlacedTriangle*, 2> pair_;
  double tolerance_;
  std::vector<TriangleContact::Site> sites_;
  std::vector<unsigned> sidesOfSite_;
  unsigned met_ = 0;  // the sides that are known to touch the other triangle
  bool beyondShared_ = false;
};

}  // namespace

double distanceToSegment(const Vec3& point, const Vec3& start, const Vec3& end) {
  const Vec3 chord = end - start;
  const double along = (point - start).dot(chord);
  return (point - start - (along > 0 ? std::min(1.0, along / chord.squaredNorm()) : 0) * chord)
      .norm();
}

std::optional<Vec3> meetingOfSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d,
                                      double tolerance) {
  const Vec3 across = (b - a).cross(d - c);
  const double s = (c - a).cross(d - c).dot(across) / across.squaredNorm();
  const double t = (c - a).cross(b - a).dot(across) / across.squaredNorm();
  if (!(s > 0 && s < 1 && t > 0 && t < 1)) return std::nullopt;
  const Vec3 place = a + s * (b - a);
  const Vec3 other = c + t * (d - c);
  if ((place - other).norm() > tolerance ||
      std::min({distanceToSegment(a, c, d), distanceToSegment(b, c, d), distanceToSegment(c, a, b),
                distanceToSegment(d, a, b)}) <= tolerance)
    return std::nullopt;
  return (place + other) / 2;
}

std::vector<TriangleContact> findContacts(const TriangleMesh& mesh, double tolerance,
                                          const std::vector<bool>& searched) {
  constexpr int kGrain = 512;
  const TriangleTree tree(mesh);
  Vectors normals(3, mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) normals.col(t) = mesh.normal(t);
  const auto isSearched = [&](int t) { return searched.empty() || searched[t]; };
  std::vector<std::vector<TriangleContact>> found(mesh.triangleCount() / kGrain + 1);
  parallelRanges(mesh.triangleCount(), kGrain, [&](Index begin, Index end) {
    std::vector<int> near;
    for (int t = static_cast<int>(begin); t < end; ++t) {
      if (!isSearched(t)) continue;
      const PlacedTriangle own(mesh, t, normals.col(t));
      tree.findInBox({own.corners.rowwise().minCoeff().array() - tolerance,
                      own.corners.rowwise().maxCoeff().array() + tolerance},
                     near);
      for (const int s : near) {
        if (s <= t && isSearched(s)) continue;
        const PlacedTriangle other(mesh, s, normals.col(s));
        if (keepsOut(own, other, tolerance) || keepsOut(other, own, tolerance)) continue;
        const ContactFinder contact(own, other, tolerance);
        if (contact.found())
          found[begin / kGrain].push_back({{t, s}, contact.sites(), contact.segments()});
      }
    }
  });
  std::vector<TriangleContact> all;
  for (std::vector<TriangleContact>& some : found)
    std::move(some.begin(), some.end(), std::back_inserter(all));
  return all;
}

}  // namespace stokeslet
