#include "stokeslet/mesh/joining.h"

#include <algorithm>
#include <array>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/shells.h"
#include "stokeslet/mesh/strands.h"

namespace stokeslet {
namespace {

// Lengths are often typed, or stored, to six digits.
double slackOfFaces(const Periods& periods, double noise) {
  return std::min(std::max(2 * noise, 1e-5 * periods.lengths.maxCoeff()),
                  0.01 * periods.lengths.minCoeff());
}

Box boundsOfTriangles(const TriangleMesh& mesh) {
  Box bounds;
  for (const int point : mesh.triangles.reshaped()) bounds.extend(mesh.points.col(point));
  return bounds;
}

void snapTwins(RepairedMesh& draft, const std::map<int, int>& twins, const Periods& periods) {
  Vectors& points = draft.mesh.points;
  DisjointSets same(draft.mesh.pointCount());
  std::map<std::array<double, 4>, int> placed;
  for (const auto& [point, first] : twins) {
    const Vec3 shift = periods.nearestShift(points.col(point) - points.col(first));
    points.col(point) = points.col(first) + shift;
    same.join(point,
              placed.try_emplace({1.0 * first, shift[0], shift[1], shift[2]}, point).first->second);
  }
  weldPoints(draft, same);
}

// The planes across one axis at which a mesh may have been cut: those of the cell, and its own ends
// if they are about a period apart.
bool isOnCut(double place, int axis, const Box& bounds, const Periods& periods, double slack) {
  const double length = periods.lengths[axis];
  const bool spans = std::abs(bounds.sizes()[axis] / length - 1) < 0.1;
  return std::abs(std::remainder(place - periods.origin[axis], length)) <= slack ||
         (spans && std::min(place - bounds.min()[axis], bounds.max()[axis] - place) <= slack);
}

void requireMatchingCuts(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                         const Periods& periods, double slack) {
  const Box bounds = boundsOfTriangles(mesh);
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 1 || seams.at(e) != nullptr) continue;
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

void putTogether(const Strand& strand, const Periods& periods, const Vectors& before,
                 TriangleMesh& mesh) {
  Vec3 middle = Vec3::Zero();
  for (int i = 0; i < count(strand.triangles); ++i)
    middle += mesh.centroid(strand.triangles[i]) + periods.shiftOf(strand.steps[i]);
  const Vec3 home = periods.shiftInto(middle / count(strand.triangles));
  std::map<int, Steps> moved;
  for (int i = 0; i < count(strand.triangles); ++i) {
    for (const int point : mesh.triangles.col(strand.triangles[i])) {
      if (moved.try_emplace(point, strand.steps[i]).first->second != strand.steps[i]) {
        throw InputError(message("A body that the cell's faces have cut touches its own image at ",
                                 describe(before.col(point)), ". Give it whole."));
      }
      mesh.points.col(point) = before.col(point) + periods.shiftOf(strand.steps[i]) + home;
    }
  }
}

// The solid's cross-sections there are sealed, for which they must be plane.
void requireCutAtOneBox(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                        double slack) {
  std::array<std::optional<double>, 3> planes;
  for (const auto& [edge, seam] : seams.all()) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const int point : {edges[edge][0].low, edges[edge][0].high}) {
        if (seam.steps[axis] <= 0) continue;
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

}  // namespace

bool isCutAtFaces(const TriangleMesh& mesh, const Periods& periods, double noise) {
  return !findTwins(mesh, Edges(mesh.triangles), periods, slackOfFaces(periods, noise)).empty();
}

bool dropSharedFaces(RepairedMesh& draft, const Periods& periods, double noise) {
  const TriangleMesh& mesh = draft.mesh;
  const double slack = slackOfFaces(periods, noise);
  const Box bounds = boundsOfTriangles(mesh);
  std::optional<TriangleTree> tree;
  std::vector<bool> shared(mesh.triangleCount());
  bool ofSolid = false;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(bounds.sizes()[axis] - periods.lengths[axis]) > slack) continue;
    // 1 on the low face, and −1 on the high one.
    const auto wayAcross = [&](int t) {
      const Eigen::Array3d places = mesh.corners(t).row(axis);
      return places.maxCoeff() <= bounds.min()[axis] + slack   ? 1
             : places.minCoeff() >= bounds.max()[axis] - slack ? -1
                                                               : 0;
    };
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      const int way = wayAcross(t);
      const bool solid = draft.shellOfTriangle[t] != kOpenSheet;
      if (way == 0 || (way > 0 && !solid)) continue;
      if (!tree) tree.emplace(mesh);
      const Vec3 image = mesh.centroid(t) + way * periods.lengths[axis] * Vec3::Unit(axis);
      if (tree->nearest(image, 2 * slack, [&](int s) { return wayAcross(s) == -way; }).triangle < 0)
        continue;
      shared[t] = true;
      ofSolid = ofSolid || solid;
    }
  }
  draft.repairs.sharedTriangles += dropTriangles(draft, shared);
  if (mesh.triangleCount() > 0) return ofSolid;
  throw InputError(
      "The surface lies wholly in the faces of the cell, so the cell is all solid or all fluid. "
      "Set CellLengths to more than its size.");
}

bool joinAcrossFaces(RepairedMesh& draft, const Periods& periods, double noise) {
  TriangleMesh& mesh = draft.mesh;
  const double slack = slackOfFaces(periods, noise);
  Edges edges(mesh.triangles);
  if (const auto twins = findTwins(mesh, edges, periods, slack); !twins.empty()) {
    snapTwins(draft, twins, periods);
    removeDegenerateTriangles(draft, noise);
    edges = Edges(mesh.triangles);
  }
  const Seams seams(mesh, edges, periods);
  requireMatchingCuts(mesh, edges, seams, periods, slack);
  if (seams.all().empty()) return false;
  draft.repairs.joinedEdges += count(seams.all()) / 2;
  const Vectors before = mesh.points;
  std::vector<bool> ends(mesh.triangleCount());
  for (const Strand& strand : findStrands(mesh, edges, seams, periods)) {
    if (strand.rank() > 0 && strand.junction) {
      throw InputError(message("Sheets meet at ", describe(*strand.junction), ", in a surface ",
                               "that goes on through the faces of the cell. Give the walls a ",
                               "thickness, and give crossing parts as closed solids."));
    }
    if (strand.rank() > 0) continue;
    putTogether(strand, periods, before, mesh);
    for (const int t : strand.triangles) ends[t] = true;
  }
  DisjointSets same(mesh.pointCount());
  for (const auto& [edge, seam] : seams.all()) {
    if (!ends[seam.mate.triangle]) continue;
    same.join(edges[edge][0].low, seam.mate.low);
    same.join(edges[edge][0].high, seam.mate.high);
  }
  weldPoints(draft, same);
  edges = Edges(mesh.triangles);
  requireCutAtOneBox(mesh, edges, Seams(mesh, edges, periods), slack);
  return true;
}

std::optional<Vec3> findLoneRim(const TriangleMesh& mesh, const Periods& periods) {
  const Edges edges(mesh.triangles);
  const Seams seams(mesh, edges, periods);
  std::optional<Vec3> place;
  double excess = 0;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 1) continue;
    const double length = mesh.edgeLength(edges[e][0].triangle, edges[e][0].corner);
    excess += seams.at(e) != nullptr ? -0.25 * length : length;
    if (seams.at(e) == nullptr) place = mesh.points.col(edges[e][0].low);
  }
  return excess < 0 ? place : std::nullopt;
}

}  // namespace stokeslet
