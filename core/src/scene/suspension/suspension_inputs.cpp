#include "scene/suspension/suspension_inputs.h"

#include "base/parallel.h"
#include "geometry/proximity/overlaps.h"

namespace stokeslet {
namespace {

// Null if the shape causes a warning or overlaps itself, since those messages must cite positions
// on the whole surface.
std::shared_ptr<const CombinedSurface> repairedAlone(const SurfaceInput& shape) {
  auto combined = std::make_shared<const CombinedSurface>(combine({shape}));
  const Surface& surface = *combined->surface;
  if (surface.bodyCount() > 1 || !combined->warnings.empty() ||
      (surface.isContained() && surface.shells().size() > 1))
    return nullptr;
  const Overlaps overlaps = findOverlaps(surface);
  return overlaps.fault.empty() && overlaps.warnings.empty() ? combined : nullptr;
}

// A shape that is not a closed solid may join its periodic images, or block the flow through the
// periodic cell.
bool isClosedSolid(const std::shared_ptr<const CombinedSurface>& shape) {
  const std::vector<int>& shells = shape->surface->shellOfTriangle();
  return !shape->surface->isContained() &&
         std::count(shells.begin(), shells.end(), kOpenSheet) == 0;
}

}  // namespace

std::shared_ptr<const SuspensionInputs> describeCopies(Copies copies,
                                                       const std::vector<Body>& inputs,
                                                       const Fluid& fluid, bool keepsPoints) {
  const auto suspension = std::make_shared<SuspensionInputs>(
      SuspensionInputs{std::move(copies), fluid.space().periods});
  const std::vector<SurfaceInput>& shapes = suspension->copies.shapes;
  suspension->repaired.resize(shapes.size());
  try {
    parallelFor(count(shapes),
                [&](Index s) { suspension->repaired[s] = repairedAlone(shapes[s]); });
  } catch (const InputError&) {
    // Repairing the inputs themselves fails in the same way, and names the right input and
    // position.
    combine({inputs.begin(), inputs.end()}, {}, fluid.space());
    throw;
  }
  if (std::count(suspension->repaired.begin(), suspension->repaired.end(), nullptr) > 0)
    return nullptr;
  if (fluid.cell &&
      !std::all_of(suspension->repaired.begin(), suspension->repaired.end(), isClosedSolid))
    return nullptr;
  for (const Body& input : inputs) {
    const Vectors& given = input.surfaceVelocity;
    if (input.usesSurfaceVelocity() &&
        (given.cols() != input.mesh.pointCount() || !given.allFinite()))
      return nullptr;
    if (keepsPoints) suspension->points.push_back(input.mesh.points);
  }
  int containers = 0;
  for (const Copies::Copy& copy : suspension->copies.bodies) {
    const Body& input = inputs[copy.input];
    const CombinedSurface& repaired = *suspension->repaired[copy.shape];
    if (repaired.surface->isContained() && (++containers > 1 || input.maySlip())) return nullptr;
    suspension->motions.push_back(
        input.motionAt(copy.firstTriangle + repaired.parts[0].sourceTriangle[0]));
    Vectors& velocity = suspension->surfaceVelocities.emplace_back();
    if (!input.usesSurfaceVelocity()) continue;
    velocity = copy.placement.rotation.transpose().lazyProduct(
        input.surfaceVelocity.middleCols(copy.firstPoint, shapes[copy.shape].mesh.pointCount()));
  }
  return suspension;
}

bool SuspensionInputs::isPorousSolid() const {
  const auto isFixed = [](const BodyMotion& body) { return body.motion == Motion::Fixed; };
  const auto slips = [](const Vectors& velocity) { return velocity.size() > 0; };
  return periods && std::all_of(motions.begin(), motions.end(), isFixed) &&
         std::none_of(surfaceVelocities.begin(), surfaceVelocities.end(), slips);
}

// Stokes's law for each body, plus the Kozeny-Carman drag for the hindered value.
SuspensionInputs::Drag SuspensionInputs::dragInCell() const {
  double alone = 0;
  double area = 0;
  double porosity = 1;
  for (const Copies::Copy& copy : copies.bodies) {
    const Surface::BodyShape& own = repaired[copy.shape]->surface->bodies()[0];
    const double scale = copy.placement.scale;
    alone += 3 * scale * std::sqrt(kPi * own.area);
    area += scale * scale * own.area;
    porosity -= std::pow(scale, 3) * own.volume / periods->volume();
  }
  return {alone,
          alone + 5 * area * area / (periods->volume() * std::pow(std::max(porosity, 0.1), 3))};
}

// The constant was measured on sphere packings.
double SuspensionInputs::cancellation() const {
  return periods ? std::max(1.0, dragInCell().hindered / (250 * std::cbrt(periods->volume()))) : 1;
}

}  // namespace stokeslet
