#include "stokeslet/mesh/overlaps.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "stokeslet/base/parallel.h"
#include "stokeslet/mesh/edges.h"

namespace stokeslet {
namespace {

struct Contact {
  int other = -1;  // a triangle
  Vec3 place = Vec3::Zero();
};

// Where a triangle's edges pierce another, or it lies on one. Contact with another body comes
// first.
Contact findContact(const Surface& surface, const Edges& edges, int t, double slack) {
  const TriangleMesh& mesh = surface.mesh();
  Contact contact;
  const auto shoot = [&](const Vec3& from, const Vec3& to, const auto& isOwn) {
    const Vec3 reach = slack * (to - from).normalized();
    const Vec3 ray = to - from + 2 * reach;
    for (const TriangleTree::Hit& hit : surface.tree().hits(from - reach, ray, 1)) {
      const bool foreign = surface.bodyOfTriangle()[hit.triangle] != surface.bodyOfTriangle()[t];
      if (foreign || (contact.other < 0 && !isOwn(hit)))
        contact = {hit.triangle, from - reach + hit.parameter * ray};
    }
  };
  for (int k = 0; k < 3; ++k) {
    const Edges::Use& use = edges[edges.at(t, k)][0];
    if (use.triangle != t) continue;
    shoot(mesh.points.col(use.low), mesh.points.col(use.high), [&](const TriangleTree::Hit& hit) {
      const auto corners = mesh.triangles.col(hit.triangle).array();
      // Rounding tilts neighbours in one plane across each other's edges.
      const Vec3 normal = mesh.normal(hit.triangle);
      const auto height = [&](int i) {
        return std::abs(normal.dot(mesh.points.col(i) - mesh.centroid(hit.triangle)));
      };
      return (corners == use.low).any() || (corners == use.high).any() ||
             std::min(height(use.low), height(use.high)) < 1e-5 * mesh.longestEdge(t);
    });
  }
  shoot(mesh.centroid(t) - slack * mesh.normal(t), mesh.centroid(t) + slack * mesh.normal(t),
        [&](const TriangleTree::Hit& hit) { return hit.triangle == t || hit.margin < 1e-3; });
  return contact;
}

std::vector<std::string> checkCrossings(const Surface& surface, double slack, const Ranks& ranks) {
  const Edges edges(surface.mesh().triangles);
  Eigen::VectorXd touching = Eigen::VectorXd::Zero(surface.mesh().triangleCount());
  parallelRanges(touching.size(), 256, [&](Index begin, Index end) {
    for (Index t = begin; t < end && ranks.takes(begin / 256); ++t)
      touching[t] = findContact(surface, edges, static_cast<int>(t), slack).other < 0 ? 0 : 1;
  });
  ranks.sum(touching.data(), touching.size());
  std::vector<std::string> warnings;
  std::set<int> warned;
  for (int t = 0; t < touching.size(); ++t) {
    if (touching[t] == 0) continue;
    const Contact contact = findContact(surface, edges, t, slack);
    const int body = surface.bodyOfTriangle()[t];
    const int other = surface.bodyOfTriangle()[contact.other];
    if (other != body) {
      throw InputError(message("Bodies ", std::min(body, other), " and ", std::max(body, other),
                               " overlap or touch at ", describe(contact.place),
                               ". Move them apart, or join them into one surface."));
    }
    if (warned.insert(body).second && warnings.size() < 5) {
      warnings.push_back(message("Body ", body, " crosses itself at ", describe(contact.place),
                                 ", so its tractions and its volume cannot be trusted. Replace the "
                                 "parts that overlap by their union."));
    }
  }
  return warnings;
}

void requireInFluid(const Surface& surface, int t, double slack) {
  const Vec3 place = surface.mesh().centroid(t);
  const Vec3 off = place + 3 * slack * surface.mesh().normal(t);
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
  if (*std::min_element(solids.begin(), solids.end()) == 0 && solids[outer] == 0) {
    int shell = 0;
    while (!surface.isContainer(shell)) ++shell;
    throw InputError(message("Body ", body, " lies outside the container, body ",
                             surface.shells()[shell].body, ", at ", describe(place),
                             ". Move it inside, or set the container's FluidSide to Outside."));
  }
}

}  // namespace

std::vector<std::string> checkOverlaps(const Surface& surface, const Ranks& ranks) {
  const double slack =
      1e-10 * surface.size() + 8 * kRounding * surface.mesh().points.cwiseAbs().maxCoeff();
  std::vector<std::string> warnings = checkCrossings(surface, slack, ranks);
  // With no crossings between bodies, one triangle tells for its whole shell.
  for (const Surface::BodyShape& body : surface.bodies())
    requireInFluid(surface, body.triangles.front(), slack);
  bool cavity = false;
  for (const Surface::Shell& shell : surface.shells()) {
    requireInFluid(surface, shell.triangles.front(), slack);
    if (cavity || !shell.fluidInside || shell.enclosing < 0) continue;
    cavity = true;
    warnings.push_back(message(
        "Body ", shell.body, " has a closed surface inside its solid, at ",
        describe(surface.mesh().centroid(shell.triangles.front())),
        ", which is taken as a sealed cavity full of fluid. If the outer surface is a container, ",
        "set FluidSide to Inside."));
  }
  return warnings;
}

}  // namespace stokeslet
