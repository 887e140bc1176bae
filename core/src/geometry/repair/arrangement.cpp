#include "geometry/repair/arrangement.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "geometry/mesh/neighbors.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/repair/intersections.h"

namespace stokeslet {
namespace {

// The points and segments in which other triangles intersect one triangle.
struct Marks {
  std::vector<int> points;
  std::vector<PointPair> segments;
};

template <class Item>
void keepEachOnce(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

// The sort key of the sweep: a coordinate along an oblique direction. Sorting by it brings nearby
// points together, and few meshes have a face normal to that direction.
double sweepOf(const Vec3& place) { return place.dot(Vec3(0.36, 0.48, 0.8)); }

// One round of cutting. It moves points by up to the tolerance, which may make new contacts.
class CuttingRound {
 public:
  CuttingRound(RepairedMesh& underRepair, double tolerance)
      : underRepair_(underRepair), tolerance_(tolerance) {}

  // Returns the points around which the mesh has changed.
  std::vector<int> run(const std::vector<TriangleContact>& contacts) {
    for (const TriangleContact& contact : contacts) mark(contact);
    for (auto& [triangle, marks] : marks_) markMeetingsOfSegments(marks);
    Vectors& points = underRepair_.mesh.points;
    points.conservativeResize(3, points.cols() + count(added_));
    points.rightCols(count(added_)) = toVectors(added_);
    added_.clear();
    std::vector<int> changed = weld();
    Cuts cuts;
    for (const auto& [triangle, marks] : marks_) addCuts(triangle, marks, cuts);
    underRepair_.repairs.cutTriangles += applyCuts(underRepair_, cuts);
    return changed;
  }

 private:
  Vec3 placeOf(int point) const {
    const int old = underRepair_.mesh.pointCount();
    return point < old ? Vec3(underRepair_.mesh.points.col(point)) : added_[point - old];
  }

  int addPoint(const Vec3& place) {
    added_.push_back(place);
    return underRepair_.mesh.pointCount() + count(added_) - 1;
  }

  void mark(const TriangleContact& contact) {
    std::vector<int> points;
    points.reserve(contact.sites.size());
    for (const TriangleContact::Site& site : contact.sites)
      points.push_back(site.point < 0 ? addPoint(site.place) : site.point);
    for (const int triangle : contact.triangles) {
      Marks& marks = marks_[triangle];
      marks.points.insert(marks.points.end(), points.begin(), points.end());
      for (const auto& [a, b] : contact.segments) marks.segments.emplace_back(points[a], points[b]);
    }
  }

  // Adds the points where two intersection segments cross, that is, where three surfaces meet.
  void markMeetingsOfSegments(Marks& marks) {
    std::vector<PointPair>& segments = marks.segments;
    for (auto& [a, b] : segments) {
      if (sweepOf(placeOf(a)) > sweepOf(placeOf(b))) std::swap(a, b);
    }
    std::sort(segments.begin(), segments.end(), [&](const PointPair& a, const PointPair& b) {
      return sweepOf(placeOf(a.first)) < sweepOf(placeOf(b.first));
    });
    for (int i = 0; i < count(segments); ++i) {
      const Vec3 start = placeOf(segments[i].first);
      const Vec3 end = placeOf(segments[i].second);
      for (int j = i + 1;
           j < count(segments) && sweepOf(placeOf(segments[j].first) - end) <= tolerance_; ++j) {
        if (const auto place = meetingOfSegments(start, end, placeOf(segments[j].first),
                                                 placeOf(segments[j].second), tolerance_))
          marks.points.push_back(addPoint(*place));
      }
    }
  }

  std::vector<int> weld() {
    std::vector<int> involved;
    for (const auto& [triangle, marks] : marks_) {
      involved.insert(involved.end(), marks.points.begin(), marks.points.end());
      for (const int corner : underRepair_.mesh.triangles.col(triangle)) involved.push_back(corner);
    }
    keepEachOnce(involved);
    const NeighborSearch search(underRepair_.mesh.points(kAll, involved));
    DisjointSets same(underRepair_.mesh.pointCount());
    for (const int point : involved) {
      if (same.find(point) != point) continue;
      for (const int match : search.within(placeOf(point), tolerance_)) {
        if (same.find(involved[match]) == involved[match]) same.join(point, involved[match]);
      }
    }
    weldPoints(underRepair_, same);
    for (auto& [triangle, marks] : marks_) {
      for (int& point : marks.points) point = same.find(point);
      for (PointPair& segment : marks.segments)
        segment = std::minmax({same.find(segment.first), same.find(segment.second)});
      keepEachOnce(marks.points);
      keepEachOnce(marks.segments);
    }
    return involved;
  }

  // Records a point as a cut of each side that it lies on or just beyond. Returns whether there is
  // such a side.
  bool addToSides(const Eigen::Vector3i& corners, int point, Cuts& cuts) const {
    const Vec3 place = placeOf(point);
    const Vec3 weights = barycentric(underRepair_.mesh.points(kAll, corners), place);
    Vec3 distances;
    for (int k = 0; k < 3; ++k)
      distances[k] = distanceToSegment(place, placeOf(corners[k]), placeOf(corners[(k + 1) % 3]));
    const double reach =
        weights.minCoeff() > 0 ? tolerance_ : std::max(tolerance_, distances.minCoeff());
    for (int k = 0; k < 3; ++k) {
      if (distances[k] <= reach)
        cuts.onEdges[std::minmax(corners[k], corners[(k + 1) % 3])].push_back(point);
    }
    return distances.minCoeff() <= reach;
  }

  void addCuts(int triangle, const Marks& marks, Cuts& cuts) const {
    const Eigen::Vector3i corners = underRepair_.mesh.triangles.col(triangle);
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) return;
    Cuts::Face& face = cuts.faces[triangle];
    std::vector<std::pair<double, int>> swept;
    for (const int point : marks.points) {
      swept.emplace_back(sweepOf(placeOf(point)), point);
      const bool isCorner = (corners.array() == point).any();
      if (isCorner) {
        // The tip of a sliver may lie on its own base.
        Index k = 0;
        (corners.array() == point).maxCoeff(&k);
        const PointPair base = std::minmax(corners[(k + 1) % 3], corners[(k + 2) % 3]);
        if (distanceToSegment(placeOf(point), placeOf(base.first), placeOf(base.second)) <=
            tolerance_)
          cuts.onEdges[base].push_back(point);
      } else if (!addToSides(corners, point, cuts)) {
        face.inner.push_back(point);
      }
    }
    std::sort(swept.begin(), swept.end());
    for (const PointPair& segment : marks.segments) addChain(segment, swept, face.segments);
  }

  // Splits a segment at each point that lies on it, and appends the parts to `links`.
  void addChain(const PointPair& segment, const std::vector<std::pair<double, int>>& swept,
                std::vector<PointPair>& links) const {
    const Vec3 start = placeOf(segment.first);
    const Vec3 end = placeOf(segment.second);
    const auto [lowest, highest] = std::minmax({sweepOf(start), sweepOf(end)});
    std::vector<std::pair<double, int>> chain;
    for (auto next =
             std::lower_bound(swept.begin(), swept.end(), std::pair(lowest - tolerance_, 0));
         next != swept.end() && next->first <= highest + tolerance_; ++next) {
      const Vec3 place = placeOf(next->second);
      if (distanceToSegment(place, start, end) <= tolerance_)
        chain.emplace_back((place - start).dot(end - start), next->second);
    }
    std::sort(chain.begin(), chain.end());
    for (int i = 1; i < count(chain); ++i) links.emplace_back(chain[i - 1].second, chain[i].second);
  }

  RepairedMesh& underRepair_;
  double tolerance_;
  std::vector<Vec3> added_;
  std::map<int, Marks> marks_;
};

// The tolerance is large enough for faces that rounding to six digits has tilted, and small
// compared with the mesh's own detail.
double toleranceOfContact(const TriangleMesh& mesh, double noise) {
  DisjointSets pieces(mesh.pointCount());
  std::vector<double> lengths;
  lengths.reserve(mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int k : {1, 2}) pieces.join(mesh.triangles(0, t), mesh.triangles(k, t));
    lengths.push_back(mesh.longestEdge(t));
  }
  std::map<int, Box> bounds;
  for (int t = 0; t < mesh.triangleCount(); ++t)
    bounds[pieces.find(mesh.triangles(0, t))].extend(boundsOf(mesh.corners(t)));
  Box whole;
  double smallest = kInfinity;
  for (const auto& [piece, box] : bounds) {
    whole.extend(box);
    smallest = std::min(smallest, box.diagonal().norm());
  }
  const auto middle = lengths.begin() + count(lengths) / 2;
  std::nth_element(lengths.begin(), middle, lengths.end());
  return std::min(std::max(noise, std::min(1e-5 * whole.diagonal().norm(), 0.01 * smallest)),
                  0.003 * *middle);
}

// Returns the position of a remaining contact, if there is one.
std::optional<Vec3> cutInRounds(RepairedMesh& underRepair, double tolerance) {
  const Repairs before = underRepair.repairs;
  const Index room = Index{20} * underRepair.mesh.triangleCount() + 100000;
  std::vector<bool> searched;
  for (int round = 0;; ++round) {
    // Slivers about as wide as the tolerance would otherwise be cut again and again.
    const double now = tolerance / (round < 2 ? 1 : std::pow(2, round - 1));
    const std::vector<TriangleContact> contacts = findContacts(underRepair.mesh, now, searched);
    if (contacts.empty()) break;
    if (round == 12 || underRepair.mesh.triangleCount() > room)
      return contacts[0].sites.back().place;
    const std::vector<int> points = CuttingRound(underRepair, now).run(contacts);
    removeDegenerateTriangles(underRepair, now / 8);
    std::vector<bool> changed(underRepair.mesh.pointCount());
    for (const int point : points) changed[point] = true;
    searched.clear();
    for (const auto& corners : underRepair.mesh.triangles.colwise())
      searched.push_back(changed[corners[0]] || changed[corners[1]] || changed[corners[2]]);
  }
  // The cuts themselves created these duplicate and collapsed triangles, so they are not reported
  // as flaws of the input.
  underRepair.repairs.buriedTriangles +=
      underRepair.repairs.duplicateTriangles - before.duplicateTriangles;
  underRepair.repairs.duplicateTriangles = before.duplicateTriangles;
  underRepair.repairs.collapsedTriangles = before.collapsedTriangles;
  return std::nullopt;
}

}  // namespace

void cutAtContacts(RepairedMesh& underRepair, double noise) {
  const double tolerance = toleranceOfContact(underRepair.mesh, noise);
  std::optional<Vec3> left;
  for (const double factor : {1.0, 3.7, 0.13}) {
    RepairedMesh attempt = underRepair;
    left = cutInRounds(attempt, factor * tolerance);
    if (left) continue;
    underRepair = std::move(attempt);
    return;
  }
  throw InputError(message(
      "The surface crosses itself at ", describe(*left),
      ", where its parts nearly coincide, and their union could not be found. Remove one of them, "
      "or move it clear."));
}

}  // namespace stokeslet
