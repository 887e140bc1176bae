#include "geometry/periodic/joining.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "geometry/mesh/shells.h"
#include "geometry/periodic/periodic_components.h"
#include "geometry/repair/holes.h"
#include "geometry/repair/mesh_edits.h"

namespace stokeslet {
namespace {

// The tolerance for matching opposite faces. Lengths are often typed or stored to only six digits.
double slackOfFaces(const Periods& periods, double noise) {
  return std::min(std::max(2 * noise, 1e-5 * periods.lengths.maxCoeff()),
                  0.01 * periods.lengths.minCoeff());
}

Box boundsOfTriangles(const TriangleMesh& mesh) {
  Box bounds;
  for (const int point : mesh.triangles.reshaped()) bounds.extend(mesh.points.col(point));
  return bounds;
}

void snapTwins(RepairedMesh& underRepair, const std::map<int, int>& twins, const Periods& periods) {
  Vectors& points = underRepair.mesh.points;
  DisjointSets same(underRepair.mesh.pointCount());
  std::map<std::array<double, 4>, int> placed;
  for (const auto& [point, first] : twins) {
    const Vec3 shift = periods.nearestShift(points.col(point) - points.col(first));
    points.col(point) = points.col(first) + shift;
    same.join(point,
              placed.try_emplace({1.0 * first, shift[0], shift[1], shift[2]}, point).first->second);
  }
  weldPoints(underRepair, same);
}

// Whether a coordinate lies on a plane at which the mesh may have been cut: a face of the periodic
// cell, or an end of the mesh if its two ends are about a period apart.
bool isOnCut(double place, int axis, const Box& bounds, const Periods& periods, double slack) {
  const double length = periods.lengths[axis];
  const bool spans = std::abs(bounds.sizes()[axis] / length - 1) < 0.1;
  return std::abs(std::remainder(place - periods.origin[axis], length)) <= slack ||
         (spans && std::min(place - bounds.min()[axis], bounds.max()[axis] - place) <= slack);
}

void requireMatchingCuts(const TriangleMesh& mesh, const Edges& edges,
                         const PeriodicEdges& periodicEdges, const Periods& periods, double slack) {
  const Box bounds = boundsOfTriangles(mesh);
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 1 || periodicEdges.at(e) != nullptr) continue;
    const Edges::Use& rim = edges[e][0];
    const Vec3 from = mesh.points.col(rim.low);
    const Vec3 to = mesh.points.col(rim.high);
    // A sheet that merely lies along a face was not cut by it.
    const Vec3 inward = inwardOf(mesh, rim);
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(to[axis] - from[axis]) > slack || std::abs(inward[axis]) < 1e-3 ||
          !isOnCut(from[axis], axis, bounds, periods, slack))
        continue;
      throw InputError(message(
          "The surface is cut open at ", describe((from + to) / 2), ", and no edge matches that ",
          "one on the opposite face of the cell. Along ", "xyz"[axis], " the cell is ",
          periods.lengths[axis], " long and the surface ", bounds.sizes()[axis], ". Check ",
          "CellLengths, and give opposite faces the same points: sample a periodic field at both ",
          "ends of its period."));
    }
  }
}

void putTogether(const PeriodicComponent& component, const Periods& periods, const Vectors& before,
                 TriangleMesh& mesh) {
  Vec3 middle = Vec3::Zero();
  for (int i = 0; i < count(component.triangles); ++i)
    middle += mesh.centroid(component.triangles[i]) + periods.shiftOf(component.steps[i]);
  const Vec3 home = periods.shiftInto(middle / count(component.triangles));
  std::map<int, Steps> moved;
  for (int i = 0; i < count(component.triangles); ++i) {
    for (const int point : mesh.triangles.col(component.triangles[i])) {
      if (moved.try_emplace(point, component.steps[i]).first->second != component.steps[i]) {
        throw InputError(message("A body that the cell's faces have cut touches its own image at ",
                                 describe(before.col(point)), ". Give it whole."));
      }
      mesh.points.col(point) = before.col(point) + periods.shiftOf(component.steps[i]) + home;
    }
  }
}

// A solid's cross-sections at the cuts get section caps, so they must be planar.
void requireCutAtOneBox(const TriangleMesh& mesh, const Edges& edges,
                        const PeriodicEdges& periodicEdges, double slack) {
  std::array<std::optional<double>, 3> planes;
  for (const auto& [edge, periodicEdge] : periodicEdges.all()) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const int point : {edges[edge][0].low, edges[edge][0].high}) {
        if (periodicEdge.steps[axis] <= 0) continue;
        if (!planes[axis]) planes[axis] = mesh.points(axis, point);
        if (std::abs(mesh.points(axis, point) - *planes[axis]) <= 2 * slack) continue;
        throw InputError(message("The surface meets its own image at ",
                                 describe(mesh.points.col(point)), ", off the plane ", "xyz"[axis],
                                 " = ", *planes[axis], " in which it does so elsewhere. Cut all ",
                                 "of it at the faces of one box."));
      }
    }
  }
}

// Finds the boundaries of the holes in a mesh whose points on opposite faces match exactly.
class PeriodicHoleFinder {
 public:
  PeriodicHoleFinder(TriangleMesh& mesh, const std::map<int, int>& twins, const Periods& periods,
                     double slack)
      : mesh_(mesh), twins_(twins), periods_(periods), slack_(slack) {
    for (const auto& [point, first] : twins) {
      faces_.extend(mesh.points.col(point));
      images_.emplace(keyOf(point, Vec3::Zero()), point);
    }
  }

  // Also adds to the mesh the points on the faces that were lost with the missing triangles.
  std::vector<EdgeWalk> findWalks() {
    const Edges edges(mesh_.triangles);
    const PeriodicEdges periodicEdges(mesh_, edges, periods_);
    std::vector<Edges::Use> unmatched;
    for (int e = 0; e < edges.size(); ++e) {
      if (edges[e].size() > 1 || periodicEdges.at(e) != nullptr) continue;
      // An edge in a face bounds a hole that lies at the opposite face.
      Edges::Use& edge = unmatched.emplace_back(edges[e][0]);
      const Vec3 shift = shiftAcross({edge.low, edge.high}, edge);
      if (shift.isZero(0)) continue;
      edge.low = imageOf(edge.low, shift);
      edge.high = imageOf(edge.high, shift);
    }
    std::vector<EdgeWalk> walks = linkEdges(unmatched);
    walks.erase(std::remove_if(walks.begin(), walks.end(),
                               [&](const EdgeWalk& walk) { return !boundsHole(walk); }),
                walks.end());
    return walks;
  }

 private:
  // A point index, and an offset from that point in periods along each axis.
  using Key = std::array<long, 4>;

  // For each axis: 1 if all the points lie in the low face, −1 if in the high face, and else 0.
  Vec3 facesOf(const std::vector<int>& points) const {
    const Box bounds = boundsOf(Vectors(mesh_.points(kAll, points)));
    Vec3 faces = Vec3::Zero();
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(faces_.sizes()[axis] - periods_.lengths[axis]) > 2 * slack_) continue;
      if (bounds.max()[axis] <= faces_.min()[axis] + 2 * slack_) faces[axis] = 1;
      if (bounds.min()[axis] >= faces_.max()[axis] - 2 * slack_) faces[axis] = -1;
    }
    return faces;
  }

  // The translation to the opposite faces from the faces that contain the points and cut the
  // surface at `edge`.
  Vec3 shiftAcross(const std::vector<int>& points, const Edges::Use& edge) const {
    return (inwardOf(mesh_, edge).array().abs() < 1e-3)
        .select(0, facesOf(points).cwiseProduct(periods_.lengths));
  }

  // A walk that lies in a face is a cut with no match. An open walk is the part of a hole on one
  // side of a face.
  bool boundsHole(const EdgeWalk& walk) const {
    return walk.points.size() > 2 && shiftAcross(walk.points, walk.edges[0]).isZero(0) &&
           (walk.isClosed() || !facesOf({walk.points.front(), walk.points.back()}).isZero(0));
  }

  Key keyOf(int point, const Vec3& shift) const {
    const auto twin = twins_.find(point);
    const int first = twin == twins_.end() ? point : twin->second;
    const Vec3 steps =
        (mesh_.points.col(point) + shift - mesh_.points.col(first)).cwiseQuotient(periods_.lengths);
    return {first, std::lround(steps[0]), std::lround(steps[1]), std::lround(steps[2])};
  }

  int imageOf(int point, const Vec3& shift) {
    const auto [image, isNew] = images_.try_emplace(keyOf(point, shift), mesh_.pointCount());
    if (isNew) {
      mesh_.points.conservativeResize(3, image->second + 1);
      mesh_.points.col(image->second) = mesh_.points.col(point) + shift;
    }
    return image->second;
  }

  TriangleMesh& mesh_;
  const std::map<int, int>& twins_;
  const Periods& periods_;
  double slack_;
  Box faces_;
  std::map<Key, int> images_;
};

}  // namespace

bool isCutAtFaces(const TriangleMesh& mesh, const Periods& periods, double noise) {
  return !findTwins(mesh, Edges(mesh.triangles), periods, slackOfFaces(periods, noise)).empty();
}

void fillHolesOfCutMesh(RepairedMesh& underRepair, const std::vector<bool>& chosen,
                        const Periods& periods, double noise) {
  const double slack = slackOfFaces(periods, noise);
  const auto twins = [&] {
    return findTwins(underRepair.mesh, Edges(underRepair.mesh.triangles), periods, slack);
  };
  snapTwins(underRepair, twins(), periods);
  removeDegenerateTriangles(underRepair, noise);
  const std::map<int, int> exact = twins();
  const std::vector<EdgeWalk> walks =
      PeriodicHoleFinder(underRepair.mesh, exact, periods, slack).findWalks();
  fillSmallHoles(underRepair, chosen, walks, exact);
  removeDegenerateTriangles(underRepair, noise);
}

bool dropSharedFaces(RepairedMesh& underRepair, const Periods& periods, double noise) {
  const TriangleMesh& mesh = underRepair.mesh;
  const double slack = slackOfFaces(periods, noise);
  const Box bounds = boundsOfTriangles(mesh);
  std::optional<TriangleTree> tree;
  std::vector<bool> shared(mesh.triangleCount());
  bool ofSolid = false;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(bounds.sizes()[axis] - periods.lengths[axis]) > slack) continue;
    // Returns 1 for a triangle in the low face, −1 for one in the high face, and otherwise 0.
    const auto wayAcross = [&](int t) {
      const Eigen::Array3d places = mesh.corners(t).row(axis);
      return places.maxCoeff() <= bounds.min()[axis] + slack   ? 1
             : places.minCoeff() >= bounds.max()[axis] - slack ? -1
                                                               : 0;
    };
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      const int way = wayAcross(t);
      const bool solid = underRepair.shellOfTriangle[t] != kOpenSheet;
      if (way == 0 || (way > 0 && !solid)) continue;
      if (!tree) tree.emplace(mesh);
      const Vec3 image = mesh.centroid(t) + way * periods.lengths[axis] * Vec3::Unit(axis);
      if (tree->nearest(image, 2 * slack, [&](int s) { return wayAcross(s) == -way; }).triangle < 0)
        continue;
      shared[t] = true;
      ofSolid = ofSolid || solid;
    }
  }
  underRepair.repairs.sharedTriangles += dropTriangles(underRepair, shared);
  if (mesh.triangleCount() > 0) return ofSolid;
  throw InputError(
      "The surface lies wholly in the faces of the cell, so the cell is all solid or all fluid. "
      "Set CellLengths to more than its size.");
}

bool joinAcrossFaces(RepairedMesh& underRepair, const Periods& periods, double noise) {
  TriangleMesh& mesh = underRepair.mesh;
  const double slack = slackOfFaces(periods, noise);
  Edges edges(mesh.triangles);
  if (const auto twins = findTwins(mesh, edges, periods, slack); !twins.empty()) {
    snapTwins(underRepair, twins, periods);
    removeDegenerateTriangles(underRepair, noise);
    edges = Edges(mesh.triangles);
  }
  const PeriodicEdges periodicEdges(mesh, edges, periods);
  requireMatchingCuts(mesh, edges, periodicEdges, periods, slack);
  if (periodicEdges.all().empty()) return false;
  underRepair.repairs.joinedEdges += count(periodicEdges.all()) / 2;
  const Vectors before = mesh.points;
  std::vector<bool> ends(mesh.triangleCount());
  for (const PeriodicComponent& component :
       findPeriodicComponents(mesh, edges, periodicEdges, periods)) {
    if (component.rank() > 0 && component.junction) {
      throw InputError(message("Sheets meet at ", describe(*component.junction), ", in a surface ",
                               "that goes on through the faces of the cell. Give the walls a ",
                               "thickness, and give crossing parts as closed solids."));
    }
    if (component.rank() > 0) continue;
    putTogether(component, periods, before, mesh);
    for (const int t : component.triangles) ends[t] = true;
  }
  DisjointSets same(mesh.pointCount());
  for (const auto& [edge, periodicEdge] : periodicEdges.all()) {
    if (!ends[periodicEdge.mate.triangle]) continue;
    same.join(edges[edge][0].low, periodicEdge.mate.low);
    same.join(edges[edge][0].high, periodicEdge.mate.high);
  }
  weldPoints(underRepair, same);
  edges = Edges(mesh.triangles);
  requireCutAtOneBox(mesh, edges, PeriodicEdges(mesh, edges, periods), slack);
  return true;
}

std::optional<Vec3> findLoneRim(const TriangleMesh& mesh, const Periods& periods) {
  const Edges edges(mesh.triangles);
  const PeriodicEdges periodicEdges(mesh, edges, periods);
  std::optional<Vec3> place;
  double excess = 0;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 1) continue;
    const double length = mesh.edgeLength(edges[e][0].triangle, edges[e][0].corner);
    excess += periodicEdges.at(e) != nullptr ? -0.25 * length : length;
    if (periodicEdges.at(e) == nullptr) place = mesh.points.col(edges[e][0].low);
  }
  return excess < 0 ? place : std::nullopt;
}

}  // namespace stokeslet
