#include "geometry/repair/orientation.h"

#include <algorithm>

#include "base/error.h"
#include "geometry/mesh/shells.h"
#include "geometry/periodic/joining.h"
#include "geometry/periodic/percolating_parts.h"
#include "geometry/repair/mesh_edits.h"
#include "geometry/repair/wall_closure.h"

namespace stokeslet {
namespace {

// Fluid and solid alternate from one nested shell to the next.
std::vector<bool> findFluidFilledShells(const std::vector<int>& enclosing, FluidSide side) {
  std::vector<bool> filled(enclosing.size(), side == FluidSide::Inside);
  for (int s = 0; s < count(enclosing); ++s) {
    for (int outer = enclosing[s]; outer >= 0; outer = enclosing[outer]) filled[s] = !filled[s];
  }
  return filled;
}

// Orients the shells and drops buried triangles. Returns, for each shell, the solid shell in which
// it is a cavity, or −1.
std::vector<int> faceShells(RepairedMesh& repaired, FluidSide side,
                            const std::vector<bool>& overlapping, int apex) {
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
    if (mesh.triangles(2, t) == apex) continue;
    const int shell = repaired.shellOfTriangle[t];
    buried[t] =
        topology.interior[t] && (!filled[topology.shell[t]] ||
                                 (!overlapping.empty() && overlapping[repaired.sourceTriangle[t]]));
    if (buried[t]) repaired.repairs.buriedArea += mesh.area(t);
    if (!buried[t] && topology.flip[t] != (shell != kOpenSheet && filled[shell])) {
      std::swap(mesh.triangles(1, t), mesh.triangles(2, t));
      ++repaired.repairs.flippedTriangles;
    }
  }
  repaired.repairs.buriedTriangles += dropTriangles(repaired, buried);
  for (int s = 0; s < count(enclosing); ++s) {
    if (!filled[s]) enclosing[s] = -1;
  }
  return enclosing;
}

DisjointSets findPieces(const RepairedMesh& repaired, const std::vector<int>& solidOfCavity) {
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
  return pieces;
}

void turnOver(RepairedMesh& underRepair, const std::vector<int>& triangles) {
  for (const int t : triangles)
    std::swap(underRepair.mesh.triangles(1, t), underRepair.mesh.triangles(2, t));
}

// Orients a mesh whose components have been joined across the faces of the periodic cell. With
// `asWound`, all its normals already point into the fluid.
void faceJoinedPieces(RepairedMesh& underRepair, FluidSide side, bool asWound,
                      const Periods& periods) {
  Vectors facing(3, labelCount(underRepair.sourceTriangle));
  for (int t = 0; t < underRepair.mesh.triangleCount(); ++t)
    facing.col(underRepair.sourceTriangle[t]) = underRepair.mesh.areaVector(t);
  const PercolatingParts percolating(underRepair, periods, side, asWound);
  std::vector<int> solidOfCavity =
      faceShells(underRepair, percolating.anySolid() ? FluidSide::Outside : side, {}, -1);
  // For each pore, one of its triangles and the percolating part that contains it.
  std::vector<std::pair<int, int>> pores;
  for (const std::vector<int>& shell : groupsOf(underRepair.shellOfTriangle)) {
    if (shell.empty()) continue;
    const int t = shell[0];
    const int solid = percolating.solidAt(underRepair.mesh.centroid(t));
    if (solid >= 0) pores.emplace_back(t, solid);
    if (asWound ? underRepair.mesh.areaVector(t).dot(facing.col(underRepair.sourceTriangle[t])) < 0
                : solid >= 0)
      turnOver(underRepair, shell);
  }
  const std::vector<int> triangleOfPart = percolating.putBack(underRepair);
  solidOfCavity.resize(labelCount(underRepair.shellOfTriangle), -1);
  DisjointSets pieces = findPieces(underRepair, solidOfCavity);
  percolating.joinPieces(triangleOfPart, pieces);
  for (const auto& [t, solid] : pores) pieces.join(t, triangleOfPart[solid]);
  underRepair.componentOfTriangle = pieces.labels();
  if (!triangleOfPart.empty()) underRepair.periods = periods;
}

}  // namespace

void faceTheFluid(RepairedMesh& underRepair, FluidSide side, const std::vector<bool>& overlapping,
                  const Space& space, double noise) {
  const bool cut = space.periods && isCutAtFaces(underRepair.mesh, *space.periods, noise);
  const int apex = space.floor ? closeBehindWall(underRepair, space.floor, noise) : -1;
  const std::vector<int> solidOfCavity =
      faceShells(underRepair, cut ? FluidSide::Outside : side, overlapping, apex);
  if (apex >= 0) reopenAtWall(underRepair, apex);
  if (space.periods) {
    const bool wasClosed = dropSharedFaces(underRepair, *space.periods, noise);
    if (joinAcrossFaces(underRepair, *space.periods, noise) || wasClosed)
      return faceJoinedPieces(underRepair, cut ? side : FluidSide::Outside, wasClosed,
                              *space.periods);
  }
  underRepair.componentOfTriangle = findPieces(underRepair, solidOfCavity).labels();
}

}  // namespace stokeslet
