#include "geometry/repair/repair.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/disjoint_sets.h"
#include "base/error.h"
#include "geometry/mesh/edges.h"
#include "geometry/mesh/shells.h"
#include "geometry/periodic/joining.h"
#include "geometry/periodic/percolating_parts.h"
#include "geometry/repair/arrangement.h"
#include "geometry/repair/cracks.h"
#include "geometry/repair/holes.h"
#include "geometry/repair/intersections.h"
#include "geometry/repair/orientation.h"
#include "geometry/repair/weld.h"

namespace stokeslet {
namespace {

bool hasRims(const Edges& edges) {
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() == 1) return true;
  }
  return false;
}

// For each input triangle, whether any part of it bounds a shell.
std::vector<bool> findSourcesOfShells(const RepairedMesh& underRepair,
                                      const ShellTopology& topology, int sources) {
  std::vector<bool> found(sources);
  for (int t = 0; t < underRepair.mesh.triangleCount(); ++t) {
    if (topology.shell[t] != kOpenSheet && !topology.interior[t])
      found[underRepair.sourceTriangle[t]] = true;
  }
  return found;
}

// Wide cracks and holes are closed only where that produces a closed solid, so the repair is first
// tried on a copy.
void closeFlaws(RepairedMesh& underRepair, int sources, double noise, bool keepsHoles) {
  const double hairline = crackWidth(underRepair.mesh, noise);
  stitchCracks(underRepair, hairline, std::vector<bool>(sources, false));
  const auto mend = [&](RepairedMesh& mended, const std::vector<bool>& chosen) {
    stitchCracks(mended, hairline, chosen);
    if (!keepsHoles) fillSmallHoles(mended, chosen);
    removeDegenerateTriangles(mended, noise);
  };
  RepairedMesh trial = underRepair;
  mend(trial, std::vector<bool>(sources, true));
  if (trial.repairs.filledHoles == 0 &&
      trial.repairs.stitchedPoints == underRepair.repairs.stitchedPoints)
    return;
  mend(underRepair, findSourcesOfShells(trial, findShells(trial.mesh), sources));
}

// Like `closeFlaws`, for the holes of a mesh that is cut open at the faces of a periodic cell. A
// perforated sheet keeps its holes.
void closePeriodicHoles(RepairedMesh& underRepair, int sources, FluidSide side,
                        const Periods& periods, double noise) {
  RepairedMesh trial = underRepair;
  fillHolesOfCutMesh(trial, std::vector<bool>(sources, true), periods, noise);
  if (trial.repairs.filledHoles == 0) return;
  std::vector<bool> solid = findSourcesOfShells(trial, findShells(trial.mesh), sources);
  PercolatingParts(trial, periods, side, false).putBack(trial);
  for (int t = 0; t < trial.mesh.triangleCount(); ++t) {
    if (trial.shellOfTriangle[t] != kOpenSheet) solid[trial.sourceTriangle[t]] = true;
  }
  fillHolesOfCutMesh(underRepair, solid, periods, noise);
}

// A single sheet or shell can cross itself too, but that is rare and `combine` will notice.
bool mayOverlap(const Edges& edges, int triangles) {
  DisjointSets pieces(triangles);
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 2) return true;
    pieces.join(edges[e][0].triangle, edges[e][edges[e].size() - 1].triangle);
  }
  return labelCount(pieces.labels()) > 1;
}

// Cuts the triangles where parts overlap. Returns which input triangles bounded a shell before the
// cuts, or an empty vector if there was nothing to cut.
std::vector<bool> cutOverlaps(RepairedMesh& underRepair, int sources, double noise) {
  const std::vector<TriangleContact> contacts =
      findContacts(underRepair.mesh, coordinateNoise(underRepair.mesh, kRounding));
  if (contacts.empty()) return {};
  std::vector<bool> walls = findSourcesOfShells(underRepair, findShells(underRepair.mesh), sources);
  underRepair.repairs.crossing = contacts[0].sites.back().place;
  cutAtContacts(underRepair, noise);
  return walls;
}

// Each new point lies on an input triangle, and takes its values from there.
void blendNewPoints(RepairedMesh& repaired, const TriangleMesh& input) {
  const int first =
      static_cast<int>(std::lower_bound(repaired.sourcePoint.begin(), repaired.sourcePoint.end(),
                                        input.pointCount()) -
                       repaired.sourcePoint.begin());
  repaired.newPoints.resize(repaired.mesh.pointCount() - first);
  std::vector<double> distances(repaired.newPoints.size(), kInfinity);
  for (int corner = 0; corner < repaired.mesh.triangles.size(); ++corner) {
    const int point = repaired.mesh.triangles(corner % 3, corner / 3);
    if (point < first) continue;
    const int source = repaired.sourceTriangle[corner / 3];
    const Vec3 foot = nearestOnTriangle(input.corners(source), repaired.mesh.points.col(point));
    const double distance = (foot - repaired.mesh.points.col(point)).norm();
    if (distance >= distances[point - first]) continue;
    distances[point - first] = distance;
    RepairedMesh::Blend& blend = repaired.newPoints[point - first];
    blend = {input.triangles.col(source), barycentric(input.corners(source), foot)};
    Index nearest = 0;
    blend.weights.maxCoeff(&nearest);
    repaired.sourcePoint[point] = blend.points[nearest];
  }
}

void dropUnusedPoints(RepairedMesh& repaired) {
  const std::vector<int> welds = repaired.pointOfSource;
  const int points = repaired.mesh.pointCount();
  std::vector<int> all(repaired.mesh.triangleCount());
  std::iota(all.begin(), all.end(), 0);
  Submesh used = extract(repaired.mesh, all);
  repaired.mesh = std::move(used.mesh);
  repaired.sourcePoint = std::move(used.sourcePoint);
  repaired.pointOfSource.assign(points, -1);
  for (int i = 0; i < count(repaired.sourcePoint); ++i) {
    repaired.pointOfSource[repaired.sourcePoint[i]] = i;
  }
  for (int i = 0; i < count(welds); ++i) {
    repaired.pointOfSource[i] = repaired.pointOfSource[welds[i]];
    if (repaired.pointOfSource[i] < 0) {
      repaired.repairs.unusedPoints += repaired.sourceAreas[i] == 0 ? 1 : 0;
    } else if (welds[i] != i) {
      ++repaired.repairs.weldedPoints;
    }
  }
  repaired.pointOfSource.resize(welds.size());
}

}  // namespace

Repairs& Repairs::operator+=(const Repairs& other) {
  weldedPoints += other.weldedPoints;
  unusedPoints += other.unusedPoints;
  collapsedTriangles += other.collapsedTriangles;
  duplicateTriangles += other.duplicateTriangles;
  buriedTriangles += other.buriedTriangles;
  flippedTriangles += other.flippedTriangles;
  stitchedPoints += other.stitchedPoints;
  filledHoles += other.filledHoles;
  cutTriangles += other.cutTriangles;
  trianglesInWall += other.trianglesInWall;
  sharedTriangles += other.sharedTriangles;
  joinedEdges += other.joinedEdges;
  widestCrack = std::max(widestCrack, other.widestCrack);
  filledArea += other.filledArea;
  buriedArea += other.buriedArea;
  if (!crossing) crossing = other.crossing;
  return *this;
}

std::string Repairs::summary() const {
  std::string text;
  const auto add = [&](const char* verb, int number, const char* noun,
                       const std::string& size = "") {
    if (number == 0) return;
    text += message(text.empty() ? "" : ", ", verb, " ", number, " ", noun, number == 1 ? "" : "s",
                    size);
  };
  add("welded", weldedPoints, "point");
  add("dropped", unusedPoints, "unused point");
  add("dropped", collapsedTriangles, "collapsed triangle");
  add("dropped", duplicateTriangles, "duplicate triangle");
  add("stitched", stitchedPoints, "point", message(" across cracks up to ", widestCrack, " wide"));
  add("filled", filledHoles, "hole", message(" of area ", filledArea));
  add("cut", cutTriangles, "triangle", " where parts overlap");
  add("dropped", buriedTriangles, "buried triangle",
      buriedArea > 0 ? message(" of area ", buriedArea) : "");
  add("dropped", trianglesInWall, "triangle", " in the wall");
  add("dropped", sharedTriangles, "triangle", " in the cell's faces");
  add("joined", joinedEdges, "edge", " across the cell's faces");
  add("flipped", flippedTriangles, "triangle");
  return text;
}

RepairedMesh::Blend RepairedMesh::blendOf(int point) const {
  const int added = point - (mesh.pointCount() - count(newPoints));
  return added >= 0 ? newPoints[added]
                    : Blend{Eigen::Vector3i::Constant(sourcePoint[point]), Vec3::UnitX()};
}

Vectors RepairedMesh::pick(const Vectors& inputField) const {
  Vectors field = inputField(kAll, sourcePoint);
  for (int i = mesh.pointCount() - count(newPoints); i < mesh.pointCount(); ++i) {
    const Blend blend = blendOf(i);
    field.col(i) += (inputField(kAll, blend.points).colwise() - Vec3(field.col(i))) * blend.weights;
  }
  return field;
}

Vectors RepairedMesh::carryOver(const Vectors& inputField) const {
  // Averaging the differences from the first copy leaves equal copies exact.
  Vectors field = pick(inputField);
  std::vector<double> areas(sourcePoint.size(), 0);
  for (int i = 0; i < count(pointOfSource); ++i) {
    const int point = pointOfSource[i];
    if (point < 0 || sourceAreas[i] == 0) continue;
    areas[point] += sourceAreas[i];
    field.col(point) += sourceAreas[i] / areas[point] * (inputField.col(i) - field.col(point));
  }
  return field;
}

RepairedMesh repair(const TriangleMesh& input, FluidSide side, double rounding, bool crossesItself,
                    bool keepsHoles, const Space& space) {
  validate(input);
  const double noise = coordinateNoise(input, rounding);
  const std::vector<int> welds = findWelds(input, noise);
  RepairedMesh repaired;
  repaired.mesh = {input.points, input.triangles.unaryExpr([&](int i) { return welds[i]; })};
  repaired.pointOfSource = welds;
  repaired.sourceAreas = input.pointAreas();
  repaired.shellOfTriangle.assign(input.triangleCount(), kOpenSheet);
  repaired.sourceTriangle.resize(input.triangleCount());
  std::iota(repaired.sourceTriangle.begin(), repaired.sourceTriangle.end(), 0);
  removeDegenerateTriangles(repaired, noise);
  if (repaired.mesh.triangleCount() == 0) {
    throw InputError("The input has no triangles with any area. Give a surface, not a line.");
  }
  Edges edges(repaired.mesh.triangles);
  if (hasRims(edges)) {
    const bool isCut = space.periods && isCutAtFaces(repaired.mesh, *space.periods, noise);
    closeFlaws(repaired, input.triangleCount(), noise, keepsHoles || isCut);
    if (space.periods && isCut && !keepsHoles)
      closePeriodicHoles(repaired, input.triangleCount(), side, *space.periods, noise);
    edges = Edges(repaired.mesh.triangles);
  }
  std::vector<bool> overlapping;
  if (crossesItself || mayOverlap(edges, repaired.mesh.triangleCount()))
    overlapping = cutOverlaps(repaired, input.triangleCount(), noise);
  faceTheFluid(repaired, side, overlapping, space, noise);
  dropUnusedPoints(repaired);
  blendNewPoints(repaired, input);
  return repaired;
}

}  // namespace stokeslet
