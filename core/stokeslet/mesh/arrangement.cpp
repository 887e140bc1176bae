#include "stokeslet/mesh/arrangement.h"

#include <algorithm>
#include <set>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/contacts.h"
#include "stokeslet/mesh/neighbors.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {
namespace {

// What the other triangles leave on one.
struct Marks {
  std::vector<int> points;
  std::vector<PointPair> segments;
};

template <class Item>
void keepEachOnce(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

// Sorting along it brings near things together, and few meshes have a face across it.
double sweepOf(const Vec3& place) { return place.dot(Vec3(0.36, 0.48, 0.8)); }

// One round of cutting. It moves points by up to the tolerance, which may make new contacts.
class CuttingRound {
 public:
  CuttingRound(RepairedMesh& draft, double tolerance) : draft_(draft), tolerance_(tolerance) {}

  // Returns the points round which the mesh has changed.
  std::vector<int> run(const std::vector<TriangleContact>& contacts) {
    for (const TriangleContact& contact : contacts) mark(contact);
    for (auto& [triangle, marks] : marks_) markMeetingsOfSegments(marks);
    Vectors& points = draft_.mesh.points;
    points.conservativeResize(3, points.cols() + count(added_));
    points.rightCols(count(added_)) = toVectors(added_);
    added_.clear();
    std::vector<int> changed = weld();
    Cuts cuts;
    for (const auto& [triangle, marks] : marks_) addCuts(triangle, marks, cuts);
    draft_.repairs.cutTriangles += applyCuts(draft_, cuts);
    return changed;
  }

 private:
  Vec3 placeOf(int point) const {
    const int old = draft_.mesh.pointCount();
    return point < old ? Vec3(draft_.mesh.points.col(point)) : added_[point - old];
  }

  int addPoint(const Vec3& place) {
    added_.push_back(place);
    return draft_.mesh.pointCount() + count(added_) - 1;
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

  // Where three surfaces meet.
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
      for (const int corner : draft_.mesh.triangles.col(triangle)) involved.push_back(corner);
    }
    keepEachOnce(involved);
    const NeighborSearch search(draft_.mesh.points(kAll, involved));
    DisjointSets same(draft_.mesh.pointCount());
    for (const int point : involved) {
      if (same.find(point) != point) continue;
      for (const int match : search.within(placeOf(point), tolerance_)) {
        if (same.find(involved[match]) == involved[match]) same.join(point, involved[match]);
      }
    }
    weldPoints(draft_, same);
    for (auto& [triangle, marks] : marks_) {
      for (int& point : marks.points) point = same.find(point);
      for (PointPair& segment : marks.segments)
        segment = std::minmax({same.find(segment.first), same.find(segment.second)});
      keepEachOnce(marks.points);
      keepEachOnce(marks.segments);
    }
    return involved;
  }

  // Returns whether the point is on a side, or just beyond one.
  bool addToSides(const Eigen::Vector3i& corners, int point, Cuts& cuts) const {
    const Vec3 place = placeOf(point);
    const Vec3 weights = barycentric(draft_.mesh.points(kAll, corners), place);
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
    const Eigen::Vector3i corners = draft_.mesh.triangles.col(triangle);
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

  // A segment goes through each point that lies on it.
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

  RepairedMesh& draft_;
  double tolerance_;
  std::vector<Vec3> added_;
  std::map<int, Marks> marks_;
};

// Wide enough for faces that a six-digit file has tilted, and narrow beside the mesh's own detail.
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

// Returns the place of a contact that is left, if any is.
std::optional<Vec3> cutInRounds(RepairedMesh& draft, double tolerance) {
  const Repairs before = draft.repairs;
  const Index room = Index{20} * draft.mesh.triangleCount() + 100000;
  std::vector<bool> searched;
  for (int round = 0;; ++round) {
    // Slivers about as wide as the tolerance would otherwise be cut again and again.
    const double now = tolerance / (round < 2 ? 1 : std::pow(2, round - 1));
    const std::vector<TriangleContact> contacts = findContacts(draft.mesh, now, searched);
    if (contacts.empty()) break;
    if (round == 12 || draft.mesh.triangleCount() > room) return contacts[0].sites.back().place;
    const std::vector<int> points = CuttingRound(draft, now).run(contacts);
    removeDegenerateTriangles(draft, now / 8);
    std::vector<bool> changed(draft.mesh.pointCount());
    for (const int point : points) changed[point] = true;
    searched.clear();
    for (const auto& corners : draft.mesh.triangles.colwise())
      searched.push_back(changed[corners[0]] || changed[corners[1]] || changed[corners[2]]);
  }
  // These were the cuts' own.
  draft.repairs.buriedTriangles += draft.repairs.duplicateTriangles - before.duplicateTriangles;
  draft.repairs.duplicateTriangles = before.duplicateTriangles;
  draft.repairs.collapsedTriangles = before.collapsedTriangles;
  return std::nullopt;
}

}  // namespace

void cutAtContacts(RepairedMesh& draft, double noise) {
  const double tolerance = toleranceOfContact(draft.mesh, noise);
  std::optional<Vec3> left;
  for (const double factor : {1.0, 3.7, 0.13}) {
    RepairedMesh attempt = draft;
    left = cutInRounds(attempt, factor * tolerance);
    if (left) continue;
    draft = std::move(attempt);
    return;
  }
  throw InputError(message(
      "The surface crosses itself at ", describe(*left),
      ", where its parts nearly coincide, and their union could not be found. Remove one of them, "
      "or move it clear."));
}

}  // namespace stokeslet
