#include "geometry/proximity/overlaps.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "geometry/periodic/image_queries.h"
#include "geometry/proximity/crossings.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

// Empty, or the error message for an invalid arrangement of the bodies.
using Fault = std::string;

// Whether triangle `t` stays out of the solid behind triangle `other`, whose periodic image is at
// `shift`, to within the touching tolerance.
bool staysOutside(const Surface& surface, int t, int other, const Vec3& place, const Vec3& shift) {
  const int shell = surface.shellOfTriangle()[other];
  if (shell == kOpenSheet) return true;
  const auto isOnIt = [&](int s) { return surface.shellOfTriangle()[s] == shell; };
  const CurvedCells* cells = surface.curved();
  double allowed =
      touchingGap(surface, surface.bodyOfTriangle()[t], surface.bodyOfTriangle()[other]);
  for (const int s : {t, other}) allowed += cells ? (*cells)[surface.cellOfTriangle(s)].slack : 0;
  const auto isSunk = [&](Vec3 point) {
    if (cells) point -= cells->map(surface.cellOfTriangle(t)).nearest(point, 1e-5).offset;
    const bool percolating = surface.shells()[shell].percolating;
    const ClosestPoint foot =
        surface.nearestOnImage(shift, point, percolating ? surface.size() : allowed, isOnIt);
    if (foot.distance <= allowed) return false;
    // Other periodic images of a percolating solid may contain the triangle itself, so use the
    // normal at the nearest point.
    if (percolating) return foot.normal.dot(point - foot.point) < -0.9 * foot.distance;
    return surface.encloses(shell, point - shift) != surface.shells()[shell].fluidInside;
  };
  const Mat3 corners = surface.mesh().corners(t);
  const Vec3 start = nearestOnTriangle(corners, place);
  for (double part = 1; part > 1e-5; part /= 2) {
    for (const auto& corner : corners.colwise()) {
      if (isSunk(start + part * (corner - start))) return false;
    }
    if (isSunk(start + part * (surface.mesh().centroid(t) - start))) return false;
  }
  return true;
}

// Whether a triangle's centroid lies on a parallel triangle of the body that `other` belongs to.
bool liesOnFace(const Surface& surface, int t, int other, const Vec3& shift) {
  const std::vector<int>& bodies = surface.bodyOfTriangle();
  const TriangleTree::Nearest under = surface.tree().nearest(
      surface.mesh().centroid(t) - shift, touchingGap(surface, bodies[t], bodies[other]),
      [&](int s) { return bodies[s] == bodies[other]; });
  return under.triangle >= 0 &&
         surface.mesh().normal(t).cross(surface.mesh().normal(under.triangle)).norm() < 1e-4;
}

// Whether a crossing is only a touch. Two sheets have no interior by which to tell the two apart,
// so they always count as crossing.
bool onlyTouches(const Surface& surface, const Crossing& contact) {
  const int a = contact.triangle;
  const int b = contact.other;
  return std::max(surface.shellOfTriangle()[a], surface.shellOfTriangle()[b]) != kOpenSheet &&
         staysOutside(surface, a, b, contact.place, contact.shift) &&
         staysOutside(surface, b, a, contact.place - contact.shift, -contact.shift) &&
         !liesOnFace(surface, a, b, contact.shift) && !liesOnFace(surface, b, a, -contact.shift);
}

Fault overlapAt(int body, int other, const Vec3& place, const Vec3& shift) {
  if (!shift.isZero(0)) {
    return message(
        "Body ", body, " overlaps or lies on ",
        body == other ? "its own image" : message("the image of body ", other), " at ",
        describe(place), ", across the faces of the cell. Make CellLengths longer, or give their ",
        "union as one surface that is cut at the faces: a contour of their distance field, say.");
  }
  return message("Bodies ", std::min(body, other), " and ", std::max(body, other),
                 " overlap or touch at ", describe(place),
                 ", and not just at a point or along a line. Move them apart, or join "
                 "them into one surface.");
}

// Finds a face that two bodies share. Faces that rounding has left slightly apart produce no
// crossing, so they need this separate test.
Fault sharedFaceOf(const Surface& surface, int own, int other, const Vec3& shift) {
  const TriangleMesh& mesh = surface.mesh();
  const int body = surface.bodyOfTriangle()[own];
  const int otherBody = surface.bodyOfTriangle()[other];
  const Box near =
      boundsOf(mesh.points(kAll, surface.bodies()[otherBody].points)).translated(shift);
  const double gap = touchingGap(surface, body, otherBody);
  // Small elements around a point of contact also lie on each other, so a small area is allowed.
  double allowed = 1e-4 * std::min(surface.bodies()[body].area, surface.bodies()[otherBody].area);
  for (const int t : surface.bodies()[body].triangles) {
    if (near.exteriorDistance(mesh.centroid(t)) > gap || !liesOnFace(surface, t, other, shift))
      continue;
    allowed -= mesh.area(t);
    if (allowed < 0) return overlapAt(body, otherBody, mesh.centroid(t), shift);
  }
  return {};
}

Fault findSharedFace(const Surface& surface) {
  const std::vector<int>& bodies = surface.bodyOfTriangle();
  for (const Touches::Site& site : surface.touches().sites()) {
    if (site.other == kPlaneWall ||
        (bodies[site.triangle] == bodies[site.other] && site.shift.isZero(0)))
      continue;
    Fault fault = sharedFaceOf(surface, site.triangle, site.other, site.shift);
    if (fault.empty()) fault = sharedFaceOf(surface, site.other, site.triangle, -site.shift);
    if (!fault.empty()) return fault;
  }
  return {};
}

Fault checkCrossings(const Surface& surface, const Ranks& ranks, Warnings& warnings) {
  std::set<int> warned;
  std::vector<Crossing> all = findImageCrossings(surface);
  all.insert(all.end(), surface.crossings(ranks).begin(), surface.crossings(ranks).end());
  for (const Crossing& contact : all) {
    const int body = surface.bodyOfTriangle()[contact.triangle];
    const int other = surface.bodyOfTriangle()[contact.other];
    if (other != body || !contact.shift.isZero(0)) {
      if (onlyTouches(surface, contact)) continue;
      return overlapAt(body, other, contact.place, contact.shift);
    }
    if (warned.insert(body).second && warnings.size() < 5) {
      warnings.add(
          WarningKind::SelfCrossing,
          message("Body ", body, " crosses itself at ", describe(contact.place),
                  ", so its tractions and its volume cannot be trusted. Keep its parts apart."));
    }
  }
  return {};
}

// A ray that starts in the fluid enters the first solid that it hits. Several rays are cast,
// because one may give the wrong answer where parts touch, or slip between curved elements.
Fault checkInFluidOfCell(const Surface& surface, const std::vector<int>& triangles, double slack) {
  constexpr int kRays = 5;
  const TriangleMesh& mesh = surface.mesh();
  const auto isClosed = [&](int t) { return surface.shellOfTriangle()[t] != kOpenSheet; };
  int outer = -1;
  for (int ray = 0; ray < kRays; ++ray) {
    const int t = triangles[ray * triangles.size() / kRays];
    const auto hit =
        firstHitOfImages(surface.tree(), *surface.periods(), mesh.centroid(t), mesh.normal(t),
                         3 * slack, 2 * surface.periods()->lengths.norm(), isClosed);
    if (!hit || !hit->leaves) return {};
    outer = surface.bodyOfTriangle()[hit->triangle];
  }
  return message("Body ", surface.bodyOfTriangle()[triangles[0]], " lies inside the solid of body ",
                 outer, " at ", describe(mesh.centroid(triangles[0])),
                 ". Remove it, or change FluidSide on body ", outer,
                 ". A surface with no inside, such as a gyroid, has its fluid on the side "
                 "that its triangles face.");
}

Fault checkInFluid(const Surface& surface, const std::vector<int>& triangles, double slack) {
  if (surface.periods()) return checkInFluidOfCell(surface, triangles, slack);
  const int t = triangles.front();
  const ClosestPoint middle = surface.middleOf(t);
  const Vec3& place = middle.point;
  const Vec3 off = place + 3 * slack * middle.normal;
  if (!surface.insideBody(off)) return {};
  const int body = surface.bodyOfTriangle()[t];
  std::vector<int> solids(surface.bodyCount(), 0);
  for (const TriangleTree::Hit& hit :
       surface.tree().hitsToInfinity(off, wallNormalOf(surface.floor()))) {
    if (surface.shellOfTriangle()[hit.triangle] != kOpenSheet)
      solids[surface.bodyOfTriangle()[hit.triangle]] += hit.leaves ? 1 : -1;
  }
  const int outer =
      static_cast<int>(std::max_element(solids.begin(), solids.end()) - solids.begin());
  if (solids[outer] > 0 && outer != body) {
    return message("Body ", body, " lies inside the solid body ", outer, " at ", describe(place),
                   ". Remove it, or set FluidSide to Inside on body ", outer,
                   " if that is a container.");
  }
  if (*std::min_element(solids.begin(), solids.end()) != 0 || solids[outer] != 0) return {};
  for (int shell = 0; shell < count(surface.shells()); ++shell) {
    if (!surface.isContainer(shell)) continue;
    return message("Body ", body, " lies outside the container, body ",
                   surface.shells()[shell].body, ", at ", describe(place),
                   ". Move it inside, or set the container's FluidSide to Outside.");
  }
  return {};
}

}  // namespace

Overlaps findOverlaps(const Surface& surface, const Ranks& ranks) {
  const double slack = touchingDistance(surface);
  Warnings warnings;
  Fault fault = checkCrossings(surface, ranks, warnings);
  if (fault.empty()) fault = findSharedFace(surface);
  // Since no bodies intersect, one triangle decides for its whole shell.
  for (const Surface::BodyShape& body : surface.bodies()) {
    if (fault.empty()) fault = checkInFluid(surface, body.triangles, slack);
  }
  bool cavity = false;
  for (const Surface::Shell& shell : surface.shells()) {
    if (fault.empty()) fault = checkInFluid(surface, shell.triangles, slack);
    if (cavity || !shell.fluidInside || shell.enclosing < 0) continue;
    cavity = true;
    warnings.add(WarningKind::SealedCavity,
                 message("Body ", shell.body, " has a closed surface inside its solid, at ",
                         describe(surface.mesh().centroid(shell.triangles.front())),
                         ", which is taken as a sealed cavity full of fluid. If the outer surface "
                         "is a container, ",
                         "set FluidSide to Inside."));
  }
  return {std::move(fault), std::move(warnings)};
}

}  // namespace stokeslet
