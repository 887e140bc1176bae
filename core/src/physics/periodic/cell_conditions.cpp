#include "physics/periodic/cell_conditions.h"

#include <algorithm>

#include "base/error.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

bool hasPercolatingSolid(const Surface& surface, int body) {
  return std::any_of(
      surface.shells().begin(), surface.shells().end(),
      [&](const Surface::Shell& shell) { return shell.percolating && shell.body == body; });
}

double fastestOn(const Surface& surface, const BoundaryConditions& given, int body) {
  return given.velocity(kAll, surface.bodies()[body].points).colwise().norm().maxCoeff();
}

// Whether the body's surface velocity differs from its rigid motion.
bool slips(const Surface& surface, const BoundaryConditions& given, int body) {
  const std::vector<int>& points = surface.bodies()[body].points;
  const Vectors rigid = given.motions[body].atEach(surface.mesh().points(kAll, points));
  return (given.velocity(kAll, points) - rigid).cwiseAbs().maxCoeff() >
         1e-6 * fastestOn(surface, given, body);
}

void requireSameAcrossPeriodicEdges(const Surface& surface, const BoundaryConditions& given,
                                    int b) {
  const Surface::BodyShape& body = surface.bodies()[b];
  const TriangleMesh& mesh = surface.mesh();
  // Curved elements need not share their points, so a slip velocity matches only to within the
  // interpolation error.
  const double allowed = (slips(surface, given, b) ? 0.02 : 1e-6) * fastestOn(surface, given, b);
  const double near = 1e-9 * surface.size();
  for (int axis = 0; axis < 3 && allowed > 0; ++axis) {
    for (const int i : body.points) {
      const Vec3 point = mesh.points.col(i);
      if (body.periodicEdges[axis] == 0 || std::abs(point[axis] - body.lowFaces[axis]) > near)
        continue;
      const TriangleTree::Nearest twin =
          surface.tree().nearest(point + surface.periods()->shiftOf(Steps::Unit(axis)), near,
                                 [&](int t) { return surface.bodyOfTriangle()[t] == b; });
      if (twin.triangle < 0) continue;
      const Vec3 there = mesh.atCorners(given.velocity, twin.triangle) *
                         barycentric(mesh.corners(twin.triangle), twin.point);
      if ((there - given.velocity.col(i)).norm() <= allowed) continue;
      throw InputError(
          message("Body ", b, " goes on through the face of the cell at ", describe(point),
                  ", but its velocity there is not the same on the opposite face. Let it ",
                  "turn only about its own line, and give a velocity that repeats."));
    }
  }
}

void requirePercolatingMotion(const Surface& surface, const BoundaryConditions& given, int body) {
  if (given.groupOfBody[body] >= 0) {
    throw InputError(message("Body ", body,
                             " goes on through the faces of the cell, so it cannot be ",
                             "Free. Make it Fixed or Rigid."));
  }
  const std::vector<int>& barriers = surface.passages().barriers;
  const bool isBarrier = std::find(barriers.begin(), barriers.end(), body) != barriers.end();
  const bool turns = surface.size() * given.motions[body].angularVelocity.norm() >
                     1e-6 * fastestOn(surface, given, body);
  if (hasPercolatingSolid(surface, body) && (slips(surface, given, body) || (isBarrier && turns))) {
    throw InputError(message("Body ", body,
                             " is a solid that goes on through the faces of the cell, ",
                             "and cannot slip, deform or turn round its fluid. Let it move as a ",
                             "whole, or give its walls as separate sheets."));
  }
  requireSameAcrossPeriodicEdges(surface, given, body);
}

// The velocity of a barrier in the directions in which it blocks the flow.
Vec3 barringVelocity(const Surface& surface, const BoundaryConditions& given, int body) {
  const Passages& passages = surface.passages();
  if (hasPercolatingSolid(surface, body) || !slips(surface, given, body))
    return (Mat3::Identity() - passages.open) *
           given.motions[body].at(surface.bodies()[body].centroid);
  // Any net flux has already been removed from the sheet's slip velocity.
  const TriangleMesh& mesh = surface.mesh();
  for (int s = count(surface.shells()); s < surface.sealedCount(); ++s) {
    if (surface.sealed(s).body != body) continue;
    Vec3 across = Vec3::Zero();
    double flux = 0;
    for (const int t : surface.sealed(s).triangles) {
      across += mesh.areaVector(t);
      flux += mesh.areaVector(t).dot(mesh.atCorners(given.velocity, t).rowwise().mean());
    }
    if (std::abs(flux) > 1e-3 * surface.sealed(s).area * fastestOn(surface, given, body))
      return flux / across.squaredNorm() * across;
  }
  return Vec3::Zero();
}

void requireWayThrough(const Vec3& barred, const Vec3& drive, const char* name) {
  if (barred.norm() <= 1e-5 * drive.norm()) return;
  throw InputError(message("There is no way through the cell along ", describe(barred.normalized()),
                           ", and ", name, " has a part along that. Take that part out."));
}

}  // namespace

void PeriodicCell::fitTo(const Box& bounds) {
  for (int axis = 0; axis < 3; ++axis) {
    if (lengths[axis] != 0) continue;
    origin[axis] = bounds.min()[axis];
    lengths[axis] = bounds.sizes()[axis];
    if (lengths[axis] > 1e-9 * bounds.diagonal().norm()) continue;
    throw InputError(message("The inputs are flat along ", "xyz"[axis],
                             ", so their bounds make no cell. Set CellLengths."));
  }
}

Vec3 knownMeanVelocity(const Surface& surface, const BoundaryConditions& given,
                       const PeriodicCell& cell) {
  for (int b = 0; b < surface.bodyCount(); ++b) {
    if (surface.bodies()[b].isPercolating()) requirePercolatingMotion(surface, given, b);
  }
  for (const Touches::Site& site : surface.touches().sites()) {
    const int b = surface.bodyOfTriangle()[site.triangle];
    if (site.shift.isZero(0) || (given.groupOfBody[b] < 0 && !slips(surface, given, b) &&
                                 given.motions[b].angularVelocity.isZero(0)))
      continue;
    throw InputError(message("Body ", b, " touches an image at ", describe(site.place),
                             ", across the faces of the cell, so it cannot turn, slip or be Free. ",
                             "Set CellLengths to leave a gap, or make it Fixed."));
  }
  const Passages& passages = surface.passages();
  const Mat3 barred = Mat3::Identity() - passages.open;
  Vec3 carried = Vec3::Zero();
  for (const int b : passages.barriers) {
    const Vec3 own = barringVelocity(surface, given, b);
    if (b != passages.barriers[0] &&
        (own - carried).norm() > 1e-6 * given.velocity.cwiseAbs().maxCoeff()) {
      throw InputError(message("Bodies ", passages.barriers[0], " and ", b,
                               " close in on the fluid ",
                               "between them, which has no way out. Let them only slide."));
    }
    carried = own;
  }
  if (cell.drive == PeriodicCell::Drive::MeanVelocity) {
    requireWayThrough(barred * cell.meanVelocity - carried, cell.meanVelocity, "MeanVelocity");
    return passages.open * cell.meanVelocity + carried;
  }
  requireWayThrough(barred * cell.meanPressureGradient, cell.meanPressureGradient,
                    "MeanPressureGradient");
  if (std::count(given.groupOfBody.begin(), given.groupOfBody.end(), -1) > 0) return carried;
  throw InputError(
      "All the bodies are free, so nothing holds the fluid against a pressure gradient. Set Drive "
      "to Mean Velocity, or make a body Fixed.");
}

void requireValidCell(const Fluid& fluid) {
  requireFinite(fluid.cell->meanVelocity, "MeanVelocity");
  requireFinite(fluid.cell->meanPressureGradient, "MeanPressureGradient");
  if (fluid.wall) {
    throw InputError(
        "A periodic cell has no room for a Wall. Switch that off, and give a plate that spans the "
        "cell as one more body.");
  }
  if (fluid.regularization > 0)
    throw InputError(
        "A periodic cell is summed for the exact limit alone. Set Regularization to 0.");
}

Vectors openDirectionsOf(const Surface& surface) {
  std::vector<Vec3> found;
  for (Mat3 rest = surface.passages().open; rest.trace() > 0.5;) {
    Index axis = 0;
    rest.diagonal().maxCoeff(&axis);
    found.push_back(rest.col(axis).normalized());
    rest -= found.back() * found.back().transpose();
  }
  return toVectors(found);
}

Vec3 meanGradientOf(const Flow& flow) {
  if (!flow.fluid.cell) return Vec3::Zero();
  return flow.surface().gradientPerForce() * (flow.density * flow.discretization->weights());
}

void requireNoPercolatingBody(const Surface& surface, const std::string& job) {
  for (int b = 0; b < surface.bodyCount(); ++b) {
    if (!surface.bodies()[b].isPercolating()) continue;
    throw InputError(message(job, " is for bodies that end, and body ", b, " goes on through the ",
                             "faces of the cell. Use Stokes Solve or Stokes Permeability."));
  }
}

}  // namespace stokeslet
