#include "stokeslet/mesh/sides.h"

#include <algorithm>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/endless_parts.h"
#include "stokeslet/mesh/footing.h"
#include "stokeslet/mesh/joining.h"
#include "stokeslet/mesh/shells.h"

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

// Returns, for each shell, the solid shell in which it is a cavity, or −1.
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

void turnOver(RepairedMesh& draft, const std::vector<int>& triangles) {
  for (const int t : triangles) std::swap(draft.mesh.triangles(1, t), draft.mesh.triangles(2, t));
}

// The pieces have been joined across the faces. With `asWound` all face the fluid already.
void faceJoinedPieces(RepairedMesh& draft, FluidSide side, bool asWound, const Periods& periods) {
  Vectors facing(3, labelCount(draft.sourceTriangle));
  for (int t = 0; t < draft.mesh.triangleCount(); ++t)
    facing.col(draft.sourceTriangle[t]) = draft.mesh.areaVector(t);
  const EndlessParts endless(draft, periods, side, asWound);
  std::vector<int> solidOfCavity =
      faceShells(draft, endless.anySolid() ? FluidSide::Outside : side, {}, -1);
  // A triangle of each pore, and the part that it is in.
  std::vector<std::pair<int, int>> pores;
  for (const std::vector<int>& shell : groupsOf(draft.shellOfTriangle)) {
    if (shell.empty()) continue;
    const int t = shell[0];
    const int solid = endless.solidAt(draft.mesh.centroid(t));
    if (solid >= 0) pores.emplace_back(t, solid);
    if (asWound ? draft.mesh.areaVector(t).dot(facing.col(draft.sourceTriangle[t])) < 0
                : solid >= 0)
      turnOver(draft, shell);
  }
  const std::vector<int> triangleOfPart = endless.putBack(draft);
  solidOfCavity.resize(labelCount(draft.shellOfTriangle), -1);
  DisjointSets pieces = findPieces(draft, solidOfCavity);
  endless.joinPieces(triangleOfPart, pieces);
  for (const auto& [t, solid] : pores) pieces.join(t, triangleOfPart[solid]);
  draft.pieceOfTriangle = pieces.labels();
  if (!triangleOfPart.empty()) draft.periods = periods;
}

}  // namespace

void faceTheFluid(RepairedMesh& draft, FluidSide side, const std::vector<bool>& overlapping,
                  const Space& space, double noise) {
  const bool cut = space.periods && isCutAtFaces(draft.mesh, *space.periods, noise);
  const int apex = space.floor ? closeBehindFloor(draft, space.floor, noise) : -1;
  const std::vector<int> solidOfCavity =
      faceShells(draft, cut ? FluidSide::Outside : side, overlapping, apex);
  if (apex >= 0) reopenAtFloor(draft, apex);
  if (space.periods) {
    const bool wasClosed = dropSharedFaces(draft, *space.periods, noise);
    if (joinAcrossFaces(draft, *space.periods, noise) || wasClosed)
      return faceJoinedPieces(draft, cut ? side : FluidSide::Outside, wasClosed, *space.periods);
  }
  draft.pieceOfTriangle = findPieces(draft, solidOfCavity).labels();
}

}  // namespace stokeslet
