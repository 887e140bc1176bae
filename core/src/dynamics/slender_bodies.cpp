#include "dynamics/slender_bodies.h"

#include <algorithm>

#include "base/error.h"
#include "geometry/curved/hp_mesh.h"
#include "linalg/decompositions.h"
#include "scene/suspension/suspension_inputs.h"

namespace stokeslet {
namespace {

// The aspect ratio: the ratio of the largest to the smallest width along the principal axes.
double aspectOf(const Surface& surface) {
  const Vectors arms = surface.mesh().points.colwise() - surface.bodies()[0].centroid;
  const Mat3 moments = arms * surface.mesh().pointAreas().asDiagonal() * arms.transpose();
  const Mat3 axes = eigensystem3(moments).vectors;
  const Vec3 widths = boundsOf(axes.transpose() * arms).sizes();
  return widths.maxCoeff() / widths.minCoeff();
}

bool mayNeedFinerCells(const Fluid& fluid, const SolveOptions& options) {
  const Mat3& gradient = fluid.background.gradient;
  return fluid.background.kind == BackgroundFlow::Kind::Linear &&
         !(gradient + gradient.transpose()).isZero(0) && fluid.regularization == 0 &&
         (options.method == Method::Automatic || options.method == Method::Curved) &&
         options.degree == 0;
}

}  // namespace

std::optional<double> accuracyForSlenderBodies(const std::vector<Body>& bodies, const Fluid& fluid,
                                               const SolveOptions& options, Warnings& warnings) {
  constexpr double kSlender = 8;
  if (!mayNeedFinerCells(fluid, options)) return std::nullopt;
  std::vector<const SurfaceInput*> surfaces;
  surfaces.reserve(bodies.size());
  for (const Body& body : bodies) surfaces.push_back(&body);
  std::optional<Copies> copies = findCopies(surfaces, 1, true);
  const auto inputs = copies ? describeCopies(std::move(*copies), bodies, fluid, false) : nullptr;
  if (!inputs) return std::nullopt;
  std::vector<bool> isFree(inputs->repaired.size());
  for (int b = 0; b < inputs->bodyCount(); ++b) {
    if (inputs->motions[b].maySlip()) isFree[inputs->copies.bodies[b].shape] = true;
  }
  const auto accuracyAt = [](double aspect) {
    return std::clamp(5 / (aspect * aspect), 1e-4, 3e-3);
  };
  double slenderest = 0;
  bool known = true;
  for (int s = 0; s < count(isFree); ++s) {
    const Surface& surface = *inputs->repaired[s]->surface;
    const double aspect = isFree[s] && !surface.shells().empty() ? aspectOf(surface) : 1;
    if (aspect < kSlender) continue;
    slenderest = std::max(slenderest, aspect);
    const SurfaceInput& shape = inputs->copies.shapes[s];
    known =
        known && shape.geometry == Geometry::Smooth &&
        (shape.shape.kind != KnownShape::Kind::None || !shape.cells.empty()) &&
        HpMesh({shape}, inputs->repaired[s], {true}).shapeUncertainty() < accuracyAt(aspect) / 10;
  }
  if (known && slenderest > 0) return accuracyAt(slenderest);
  if (!known) {
    warnings.add(
        WarningKind::Other,
        message("A free body is ", std::lround(slenderest), " times as long as it is thick. ",
                "Its period in shear depends on the exact shape of its ends, and may be ",
                "off by far more than its error estimate. Compare with a finer mesh, or give ",
                "curved cells or a Stokes Ellipsoid."));
  }
  return std::nullopt;
}

}  // namespace stokeslet
