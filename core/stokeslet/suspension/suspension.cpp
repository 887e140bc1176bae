#include "stokeslet/suspension/suspension.h"

#include <algorithm>
#include <atomic>

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/geometry/curved/hp_mesh.h"

namespace stokeslet {
namespace {

void inTurnOrAtOnce(int tasks, const std::function<void(Index)>& task) {
  if (tasks >= 4 * threadCount()) return parallelFor(tasks, task);
  for (int i = 0; i < tasks; ++i) task(i);
}

// Whether any body lies inside another solid. No surfaces cross, so one point per body decides.
bool anyInSolid(const std::vector<PlacedCollisionShape>& hulls, int container, const Fluid& fluid) {
  Eigen::Matrix4Xd balls(4, count(hulls));
  for (int b = 0; b < count(hulls); ++b) balls.col(b) << hulls[b].center(), hulls[b].radius();
  if (container >= 0) balls(3, container) = kInfinity;
  std::atomic<bool> found = false;
  parallelRanges(count(hulls), 64, [&](Index begin, Index end) {
    for (Index b = begin; b < end; ++b) {
      const Vec3 point = hulls[b].placement(hulls[b].hull->surface->mesh().points.col(0));
      for (int other = 0; other < count(hulls); ++other) {
        const Vec3 center = balls.col(other).head<3>();
        const auto test = [&](const Vec3& shift) {
          if ((center + shift - point).squaredNorm() <= balls(3, other) * balls(3, other) &&
              other != b &&
              hulls[other].hull->surface->insideBody(hulls[other].placement.toOwn(point - shift)))
            found = true;
        };
        fluid.cell
            ? fluid.cell->forEachShift(widened(Box(center), balls(3, other)), Box(point), test)
            : test(Vec3::Zero());
      }
    }
  });
  return found;
}

}  // namespace

Suspension::Suspension(std::shared_ptr<const SuspensionInputs> inputs,
                       std::vector<std::shared_ptr<ReferenceBody>> references,
                       const std::vector<int>& referenceOfBody, Ranks ranks)
    : inputs_(std::move(inputs)), references_(std::move(references)), ranks_(std::move(ranks)) {
  for (const int reference : referenceOfBody) addMember(reference);
  divide();
}

void Suspension::addMember(int reference) {
  const int body = size();
  const Placement& at = start_.emplace_back(inputs_->copies.bodies[body].placement);
  Member& member = members_.emplace_back(Member{reference});
  const Surface& surface = references_[reference]->surface();
  if (surface.isContained()) container_ = body;
  if (inputs_->surfaceVelocities[body].size() == 0) return;
  member.slip = references_[reference]->combined().carryOver(0, inputs_->surfaceVelocities[body]);
  const Warnings ofFlux = removeNetFluxes(surface, member.slip, body, at.scale);
  if (warnings_.size() < 5) warnings_.add(ofFlux);
  if (inputs_->motions[body].motion != Motion::FromArray) return;
  const RigidMotion own = motionAsAWhole(surface, 0, member.slip, surface.mesh().pointAreas());
  member.slip -= own.atEach(surface.mesh().points);
  member.drift = {at(own.center), at.rotation * own.velocity,
                  at.rotation * own.angularVelocity / at.scale};
}

void Suspension::divide() {
  Vectors positions(3, size());
  for (int b = 0; b < size(); ++b) positions.col(b) = start_[b].position;
  const std::vector<int> order = Bisection(positions, 1).order;
  std::vector<double> work;
  work.reserve(order.size());
  for (const int b : order) work.push_back(static_cast<double>(referenceOf(b).unknowns()));
  const std::vector<int> starts = ranks_.divide(work);
  for (int rank = 0; rank < ranks_.size(); ++rank) {
    std::vector<int>& own =
        bodiesOfRank_.emplace_back(order.begin() + starts[rank], order.begin() + starts[rank + 1]);
    std::stable_sort(own.begin(), own.end(),
                     [&](int a, int b) { return members_[a].reference < members_[b].reference; });
  }
  for (int i = 0; i < count(mine()); ++i) {
    ReferenceBody& reference = referenceOf(mine()[i]);
    if (runs_.empty() || runs_.back().reference != &reference)
      runs_.push_back({&reference, i, 0, firstUnknowns_.back()});
    ++runs_.back().size;
    firstUnknowns_.push_back(firstUnknowns_.back() + reference.unknowns());
  }
}

void Suspension::forEachRun(const std::function<void(const Run&)>& task) const {
  inTurnOrAtOnce(count(runs_), [&](Index r) { task(runs_[r]); });
}

std::vector<BodyGeometry> Suspension::bodyGeometriesAt(const Placements& placements) const {
  std::vector<BodyGeometry> geometries;
  for (int b = 0; b < size(); ++b) {
    const Surface::BodyShape& own = referenceOf(b).surface().bodies()[0];
    const Placement& at = placements[b];
    geometries.push_back(
        {at(own.centroid), at(own.centerOfVolume), std::pow(at.scale, 3) * own.volume});
  }
  return geometries;
}

std::vector<PlacedCollisionShape> Suspension::hullsAt(const Placements& placements) const {
  std::vector<PlacedCollisionShape> hulls;
  hulls.reserve(size());
  for (int b = 0; b < size(); ++b) hulls.push_back({referenceOf(b).hull(), placements[b]});
  return hulls;
}

bool Suspension::startsApart(const Fluid& fluid) const {
  const std::vector<PlacedCollisionShape> hulls = hullsAt(start_);
  // Open components of one input may be patches of a single body, with cracks between them.
  const auto leastGapOf = [&](int b) {
    const Copies::Copy& copy = inputs_->copies.bodies[b];
    const SurfaceInput& shape = inputs_->copies.shapes[copy.shape];
    if (shape.split && hulls[b].hull->surface->shells().empty()) return hulls[b].edge() / 2;
    return 1e-4 * hulls[b].edge() + 16 * shape.rounding * hulls[b].radius();
  };
  double reach = 0;
  for (int b = 0; b < size(); ++b) reach = std::max(reach, leastGapOf(b));
  for (const Gap& gap : gapsWithin(reach, hulls, fluid, ranks_)) {
    if (gap.width <= std::max(leastGapOf(gap.body), leastGapOf(std::max(gap.other, gap.body))))
      return false;
  }
  return !anyInSolid(hulls, container_, fluid);
}

std::unique_ptr<InterBodyFmm> Suspension::fmmAt(const Placements& placements, const Fluid& fluid,
                                                ReferenceBody::Places places, double tolerance,
                                                const Progress& progress) const {
  std::vector<std::shared_ptr<const ProxyTree>> ofReference(references_.size());
  inTurnOrAtOnce(count(references_),
                 [&](Index m) { ofReference[m] = references_[m]->proxyTree(places, tolerance); });
  std::vector<PlacedProxyTree> bodies;
  bodies.reserve(size());
  for (int b = 0; b < size(); ++b)
    bodies.push_back({ofReference[members_[b].reference], placements[b]});
  return std::make_unique<InterBodyFmm>(
      std::move(bodies), bodiesOfRank_, fluid,
      places == ReferenceBody::Places::Deep ? Fields::Pressure : Fields::Velocity, ranks_, spare_,
      progress);
}

void Suspension::forgetSolvers() const {
  for (const std::shared_ptr<ReferenceBody>& reference : references_) reference->forgetSolver();
  spare_ = Buffer();
}

std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedCollisionShape>& hulls,
                            const Fluid& fluid, const Ranks& ranks) {
  return findGaps(hulls, fluid.wall, {reach, false, {}, fluid.space().periods}, ranks).near;
}

std::shared_ptr<ReferenceBody> makeReferenceBody(std::shared_ptr<const CombinedSurface> surface,
                                                 const Fluid& fluid, const SolveOptions& options,
                                                 int references, int copies, int solves) {
  // With many reference bodies, there is no room for each to keep its factorization.
  const double uses = references > 50 ? 1.0 : 1.0 * copies * solves;
  return std::make_shared<ReferenceBody>(std::move(surface), fluid.regularization, options, uses,
                                         solves > 1);
}

std::shared_ptr<const Suspension> makeSuspension(
    const std::shared_ptr<const SuspensionInputs>& inputs, const Fluid& fluid,
    const SolveOptions& options, int solves) {
  if (!inputs) return nullptr;
  requireDegree(options.degree);
  const std::vector<SurfaceInput>& shapes = inputs->copies.shapes;
  bool curved = options.method == Method::Curved;
  for (int s = 0; s < count(shapes) && options.method == Method::Automatic; ++s)
    curved = curved || hasCurvedCells({shapes[s]}, *inputs->repaired[s]);
  std::vector<int> shapeOfBody;
  std::vector<int> copies(shapes.size());
  for (const Copies::Copy& copy : inputs->copies.bodies) {
    shapeOfBody.push_back(copy.shape);
    ++copies[copy.shape];
  }
  std::vector<std::shared_ptr<ReferenceBody>> references(shapes.size());
  try {
    inTurnOrAtOnce(count(shapes), [&](Index s) {
      std::shared_ptr<const CombinedSurface> surface = inputs->repaired[s];
      if (curved) {
        surface = curveSurface({shapes[s]}, surface, options.degree, options.usedTolerance(),
                               kInfinity, 1.0 / inputs->bodyCount());
      }
      references[s] = makeReferenceBody(surface, fluid, options, count(shapes), copies[s], solves);
    });
  } catch (const InputError&) {
    return nullptr;
  }
  auto suspension =
      std::make_shared<const Suspension>(inputs, std::move(references), shapeOfBody, options.ranks);
  return suspension->startsApart(fluid) ? suspension : nullptr;
}

}  // namespace stokeslet
