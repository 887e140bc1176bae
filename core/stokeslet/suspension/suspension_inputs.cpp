#include "stokeslet/suspension/suspension_inputs.h"

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/geometry/proximity/overlaps.h"

namespace stokeslet {
namespace {

// Null if the shape causes a warning or an error, since those must cite positions on the whole
// surface.
std::shared_ptr<const CombinedSurface> repairedAlone(const SurfaceInput& shape) {
  try {
    auto combined = std::make_shared<const CombinedSurface>(combine({shape}));
    const Surface& surface = *combined->surface;
    const bool sound = surface.bodyCount() == 1 && combined->warnings.empty() &&
                       (!surface.isContained() || surface.shells().size() == 1) &&
                       checkOverlaps(surface, {}).empty();
    return sound ? combined : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

// A shape that is not a closed solid may join its periodic images, or block the flow through the
// periodic cell.
bool isClosedSolid(const std::shared_ptr<const CombinedSurface>& shape) {
  const std::vector<int>& shells = shape->surface->shellOfTriangle();
  return !shape->surface->isContained() &&
         std::count(shells.begin(), shells.end(), kOpenSheet) == 0;
}

std::shared_ptr<const SuspensionInputs> describeCopies(Copies copies,
                                                       const std::vector<Body>& inputs,
                                                       const Fluid& fluid,
                                                       const SolveOptions& options) {
  const auto suspension = std::make_shared<SuspensionInputs>(
      SuspensionInputs{std::move(copies), fluid.space().periods});
  const std::vector<SurfaceInput>& shapes = suspension->copies.shapes;
  suspension->repaired.resize(shapes.size());
  parallelFor(count(shapes), [&](Index s) { suspension->repaired[s] = repairedAlone(shapes[s]); });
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
    if (holdsSurface(options)) suspension->points.push_back(input.mesh.points);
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

std::optional<Copies> copiesIfSuited(const std::vector<Body>& inputs, const Fluid& fluid,
                                     const SolveOptions& options, int least) {
  const bool forced = options.solver == SolverKind::ByBody;
  if ((!forced && options.solver != SolverKind::Automatic) ||
      traitsOf(options.method).forComparison || fluid.background.kind == BackgroundFlow::Kind::Duct)
    return std::nullopt;
  validate(fluid, Vectors());
  kernelSettings(options.method, fluid.regularization, options.usedTolerance());
  std::vector<const SurfaceInput*> surfaces;
  for (const Body& input : inputs) {
    if (!input.pressures.empty() || !input.flowRates.empty()) return std::nullopt;
    surfaces.push_back(&input);
  }
  // Bodies are not split between MPI ranks, so each rank needs several.
  if (options.ranks.size() > 1) least = std::max(least, 4 * options.ranks.size());
  return findCopies(surfaces, forced ? 1 : least, fluid.regularization == 0);
}

}  // namespace

bool SuspensionInputs::isPorousSolid() const {
  const auto hasContactForces = [](const BodyMotion& body) { return body.motion == Motion::Fixed; };
  const auto slips = [](const Vectors& velocity) { return velocity.size() > 0; };
  return periods && std::all_of(motions.begin(), motions.end(), hasContactForces) &&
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

std::shared_ptr<const SuspensionInputs> splitIntoCopies(const std::vector<Body>& inputs,
                                                        const Fluid& fluid,
                                                        const SolveOptions& options, int least) {
  std::optional<Copies> copies = copiesIfSuited(inputs, fluid, options, least);
  return copies ? describeCopies(std::move(*copies), inputs, fluid, options) : nullptr;
}

std::shared_ptr<const SuspensionInputs> splitIntoCopiesIfMany(const std::vector<Body>& inputs,
                                                              const Fluid& fluid,
                                                              const SolveOptions& options) {
  constexpr int kMany = 12;
  std::optional<Copies> copies = copiesIfSuited(inputs, fluid, options, kMany);
  if (!copies ||
      (options.solver != SolverKind::ByBody && copies->bodies.size() < 3 * copies->shapes.size()))
    return nullptr;
  return describeCopies(std::move(*copies), inputs, fluid, options);
}

}  // namespace stokeslet
