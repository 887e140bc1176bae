#include "stokeslet/mesh/overlaps.h"

#include <algorithm>
#include <set>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/crossings.h"

namespace stokeslet {
namespace {

Warnings checkCrossings(const Surface& surface, const Ranks& ranks) {
  Warnings warnings;
  std::set<int> warned;
  for (const Crossing& contact : surface.crossings(ranks)) {
    const int body = surface.bodyOfTriangle()[contact.triangle];
    const int other = surface.bodyOfTriangle()[contact.other];
    if (other != body) {
      throw InputError(message("Bodies ", std::min(body, other), " and ", std::max(body, other),
                               " overlap or touch at ", describe(contact.place),
                               ". Move them apart, or join them into one surface."));
    }
    if (warned.insert(body).second && warnings.size() < 5) {
      warnings.add(
          WarningKind::SelfCrossing,
          message("Body ", body, " crosses itself at ", describe(contact.place),
                  ", so its tractions and its volume cannot be trusted. Keep its parts apart."));
    }
  }
  return warnings;
}

void requireInFluid(const Surface& surface, int t, double slack) {
  const Surface::Foot middle = surface.middleOf(t);
  const Vec3& place = middle.point;
  const Vec3 off = place + 3 * slack * middle.normal;
  if (!surface.insideBody(off)) return;
  const int body = surface.bodyOfTriangle()[t];
  std::vector<int> solids(surface.bodyCount(), 0);
  for (const TriangleTree::Hit& hit : surface.tree().hitsToInfinity(off)) {
    if (surface.shellOfTriangle()[hit.triangle] != kOpenSheet)
      solids[surface.bodyOfTriangle()[hit.triangle]] += hit.leaves ? 1 : -1;
  }
  const int outer =
      static_cast<int>(std::max_element(solids.begin(), solids.end()) - solids.begin());
  if (solids[outer] > 0 && outer != body) {
    throw InputError(message("Body ", body, " lies inside the solid body ", outer, " at ",
                             describe(place), ". Remove it, or set FluidSide to Inside on body ",
                             outer, " if that is a container."));
  }
  if (*std::min_element(solids.begin(), solids.end()) != 0 || solids[outer] != 0) return;
  for (int shell = 0; shell < count(surface.shells()); ++shell) {
    if (!surface.isContainer(shell)) continue;
    throw InputError(message("Body ", body, " lies outside the container, body ",
                             surface.shells()[shell].body, ", at ", describe(place),
                             ". Move it inside, or set the container's FluidSide to Outside."));
  }
}

}  // namespace

Warnings checkOverlaps(const Surface& surface, const Ranks& ranks) {
  const double slack = touchingDistance(surface);
  Warnings warnings = checkCrossings(surface, ranks);
  // With no crossings between bodies, one triangle tells for its whole shell.
  for (const Surface::BodyShape& body : surface.bodies())
    requireInFluid(surface, body.triangles.front(), slack);
  bool cavity = false;
  for (const Surface::Shell& shell : surface.shells()) {
    requireInFluid(surface, shell.triangles.front(), slack);
    if (cavity || !shell.fluidInside || shell.enclosing < 0) continue;
    cavity = true;
    warnings.add(WarningKind::SealedCavity,
                 message("Body ", shell.body, " has a closed surface inside its solid, at ",
                         describe(surface.mesh().centroid(shell.triangles.front())),
                         ", which is taken as a sealed cavity full of fluid. If the outer surface "
                         "is a container, ",
                         "set FluidSide to Inside."));
  }
  return warnings;
}

}  // namespace stokeslet
