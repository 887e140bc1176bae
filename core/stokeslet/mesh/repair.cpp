#include "stokeslet/mesh/repair.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/base/error.h"
#include "stokeslet/mesh/edges.h"
#include "stokeslet/mesh/shells.h"
#include "stokeslet/mesh/weld.h"

namespace stokeslet {
namespace {

// Returns how many triangles it dropped.
int dropTriangles(RepairedMesh& repaired, const std::vector<bool>& dropped) {
  int kept = 0;
  for (int t = 0; t < count(dropped); ++t) {
    if (dropped[t]) continue;
    repaired.mesh.triangles.col(kept) = repaired.mesh.triangles.col(t);
    repaired.sourceTriangle[kept] = repaired.sourceTriangle[t];
    repaired.shellOfTriangle[kept++] = repaired.shellOfTriangle[t];
  }
  repaired.mesh.triangles.conservativeResize(3, kept);
  repaired.sourceTriangle.resize(kept);
  repaired.shellOfTriangle.resize(kept);
  return count(dropped) - kept;
}

void dropCollapsedAndDuplicate(RepairedMesh& repaired) {
  const Triangles& triangles = repaired.mesh.triangles;
  std::vector<std::array<int, 4>> keys(triangles.cols());
  for (int t = 0; t < count(keys); ++t) {
    keys[t] = {triangles(0, t), triangles(1, t), triangles(2, t), t};
    std::sort(keys[t].begin(), keys[t].begin() + 3);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<bool> dropped(keys.size());
  for (int i = 0; i < count(keys); ++i) {
    const auto& key = keys[i];
    if (key[0] == key[1] || key[1] == key[2]) {
      dropped[key[3]] = true;
      ++repaired.repairs.collapsedTriangles;
    } else if (i > 0 && std::equal(key.begin(), key.begin() + 3, keys[i - 1].begin())) {
      dropped[key[3]] = true;
      ++repaired.repairs.duplicateTriangles;
    }
  }
  dropTriangles(repaired, dropped);
}

std::vector<bool> findFlatTriangles(const TriangleMesh& mesh, double noise) {
  std::vector<bool> flat(mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const double base = mesh.longestEdge(t);
    flat[t] = 2 * mesh.area(t) <= base * std::min(noise, kLargestRepair * base);
  }
  return flat;
}

// A triangle whose three points are in line stitches a T-junction, so dropping it would open the
// surface. Turning its long edge instead splits the neighbour at the middle point.
bool turnFlatTriangles(TriangleMesh& mesh, const std::vector<bool>& flat,
                       std::vector<int>& sourceTriangle) {
  const Edges edges(mesh.triangles);
  std::vector<bool> changed(flat.size());
  for (int t = 0; t < count(flat); ++t) {
    if (!flat[t] || changed[t]) continue;
    int base = 0;
    while (mesh.edgeLength(t, base) < mesh.longestEdge(t)) ++base;
    const Edges::Uses uses = edges[edges.at(t, base)];
    if (uses.size() != 2) continue;
    const Edges::Use& other = uses[uses[0].triangle == t ? 1 : 0];
    if (changed[other.triangle] || flat[other.triangle]) continue;
    const int middle = mesh.triangles((base + 2) % 3, t);
    mesh.triangles.col(t) = mesh.triangles.col(other.triangle);
    mesh.triangles(other.corner, t) = middle;
    mesh.triangles((other.corner + 1) % 3, other.triangle) = middle;
    sourceTriangle[t] = sourceTriangle[other.triangle];
    changed[t] = changed[other.triangle] = true;
  }
  return std::find(changed.begin(), changed.end(), true) != changed.end();
}

void removeFlatTriangles(RepairedMesh& repaired, double noise) {
  std::vector<bool> flat = findFlatTriangles(repaired.mesh, noise);
  const auto flatCount = [&] {
    return static_cast<int>(std::count(flat.begin(), flat.end(), true));
  };
  if (flatCount() == 0) return;
  repaired.repairs.collapsedTriangles += flatCount();
  for (int pass = 0; pass < 64 && turnFlatTriangles(repaired.mesh, flat, repaired.sourceTriangle);
       ++pass) {
    flat = findFlatTriangles(repaired.mesh, noise);
  }
  dropTriangles(repaired, flat);
  dropCollapsedAndDuplicate(repaired);
}

// Fluid and solid alternate from one nested shell to the next.
std::vector<bool> findFluidFilledShells(const std::vector<int>& enclosing, FluidSide side) {
  std::vector<bool> filled(enclosing.size(), side == FluidSide::Inside);
  for (int s = 0; s < count(enclosing); ++s) {
    for (int outer = enclosing[s]; outer >= 0; outer = enclosing[outer]) filled[s] = !filled[s];
  }
  return filled;
}

// Returns, for each shell, the solid shell in which it is a cavity, or −1.
std::vector<int> faceTheFluid(RepairedMesh& repaired, FluidSide side) {
  TriangleMesh& mesh = repaired.mesh;
  const ShellTopology topology = findShells(mesh);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    repaired.shellOfTriangle[t] = topology.interior[t] ? kOpenSheet : topology.shell[t];
  }
  std::vector<int> enclosing(labelCount(topology.shell), -1);
  if (enclosing.empty() && side == FluidSide::Inside) {
    throw InputError(
        "FluidSide is Inside, but the surface is open. Close it, or set FluidSide to Outside: an "
        "open sheet has fluid on both sides.");
  }
  if (enclosing.size() > 1) {
    enclosing = findEnclosingShells(mesh, TriangleTree(mesh), repaired.shellOfTriangle);
  }
  const std::vector<bool> filled = findFluidFilledShells(enclosing, side);
  std::vector<bool> buried(mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const int shell = repaired.shellOfTriangle[t];
    buried[t] = topology.interior[t] && !filled[topology.shell[t]];
    if (!buried[t] && topology.flip[t] != (shell != kOpenSheet && filled[shell])) {
      std::swap(mesh.triangles(1, t), mesh.triangles(2, t));
      ++repaired.repairs.flippedTriangles;
    }
  }
  repaired.repairs.buriedTriangles = dropTriangles(repaired, buried);
  for (int s = 0; s < count(enclosing); ++s) {
    if (!filled[s]) enclosing[s] = -1;
  }
  return enclosing;
}

std::vector<int> findPieces(const RepairedMesh& repaired, const std::vector<int>& solidOfCavity) {
  const TriangleMesh& mesh = repaired.mesh;
  DisjointSets pieces(mesh.triangleCount());
  std::vector<int> triangleAtPoint(mesh.pointCount(), -1);
  std::vector<int> triangleOfShell(solidOfCavity.size());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int point : mesh.triangles.col(t)) {
      if (triangleAtPoint[point] >= 0) pieces.join(t, triangleAtPoint[point]);
      triangleAtPoint[point] = t;
    }
    if (repaired.shellOfTriangle[t] != kOpenSheet) triangleOfShell[repaired.shellOfTriangle[t]] = t;
  }
  for (int s = 0; s < count(solidOfCavity); ++s) {
    if (solidOfCavity[s] >= 0) pieces.join(triangleOfShell[s], triangleOfShell[solidOfCavity[s]]);
  }
  return pieces.labels();
}

void dropUnusedPoints(RepairedMesh& repaired, const std::vector<int>& welds) {
  std::vector<int> all(repaired.mesh.triangleCount());
  std::iota(all.begin(), all.end(), 0);
  Submesh used = extract(repaired.mesh, all);
  repaired.mesh = std::move(used.mesh);
  repaired.sourcePoint = std::move(used.sourcePoint);
  repaired.pointOfSource.assign(welds.size(), -1);
  for (int i = 0; i < count(repaired.sourcePoint); ++i) {
    repaired.pointOfSource[repaired.sourcePoint[i]] = i;
  }
  for (int i = 0; i < count(welds); ++i) {
    repaired.pointOfSource[i] = repaired.pointOfSource[welds[i]];
    if (repaired.pointOfSource[i] < 0) {
      ++repaired.repairs.unusedPoints;
    } else if (welds[i] != i) {
      ++repaired.repairs.weldedPoints;
    }
  }
}

}  // namespace

Repairs& Repairs::operator+=(const Repairs& other) {
  weldedPoints += other.weldedPoints;
  unusedPoints += other.unusedPoints;
  collapsedTriangles += other.collapsedTriangles;
  duplicateTriangles += other.duplicateTriangles;
  buriedTriangles += other.buriedTriangles;
  flippedTriangles += other.flippedTriangles;
  return *this;
}

std::string Repairs::summary() const {
  std::string text;
  const auto add = [&](const char* verb, int number, const char* noun) {
    if (number == 0) return;
    text += message(text.empty() ? "" : ", ", verb, " ", number, " ", noun, number == 1 ? "" : "s");
  };
  add("welded", weldedPoints, "point");
  add("dropped", unusedPoints, "unused point");
  add("dropped", collapsedTriangles, "collapsed triangle");
  add("dropped", duplicateTriangles, "duplicate triangle");
  add("dropped", buriedTriangles, "buried triangle");
  add("flipped", flippedTriangles, "triangle");
  return text;
}

Vectors RepairedMesh::carryOver(const Vectors& inputField) const {
  // Averaging the differences from the first copy leaves equal copies exact.
  Vectors field = inputField(Eigen::all, sourcePoint);
  std::vector<double> areas(sourcePoint.size(), 0);
  for (int i = 0; i < count(pointOfSource); ++i) {
    const int point = pointOfSource[i];
    if (point < 0 || sourceAreas[i] == 0) continue;
    areas[point] += sourceAreas[i];
    field.col(point) += sourceAreas[i] / areas[point] * (inputField.col(i) - field.col(point));
  }
  return field;
}

RepairedMesh repair(const TriangleMesh& input, FluidSide side, double rounding) {
  validate(input);
  const double noise = coordinateNoise(input, rounding);
  const std::vector<int> welds = findWelds(input, noise);
  RepairedMesh repaired;
  repaired.mesh = {input.points, input.triangles.unaryExpr([&](int i) { return welds[i]; })};
  repaired.sourceAreas = input.pointAreas();
  repaired.shellOfTriangle.assign(input.triangleCount(), kOpenSheet);
  repaired.sourceTriangle.resize(input.triangleCount());
  std::iota(repaired.sourceTriangle.begin(), repaired.sourceTriangle.end(), 0);
  dropCollapsedAndDuplicate(repaired);
  removeFlatTriangles(repaired, noise);
  if (repaired.mesh.triangleCount() == 0) {
    throw InputError("The input has no triangles with any area. Give a surface, not a line.");
  }
  repaired.pieceOfTriangle = findPieces(repaired, faceTheFluid(repaired, side));
  dropUnusedPoints(repaired, welds);
  return repaired;
}

}  // namespace stokeslet
