#include "scene/suspension/suspension.h"

#include <algorithm>
#include <atomic>

#include <map>

#include "base/parallel.h"
#include "estimate/thin_gaps.h"
#include "geometry/curved/hp_mesh.h"
#include "scene/suspension/block_jacobi_system.h"

namespace stokeslet {
namespace {

// Whether any body lies inside another solid. No surfaces cross, so one point per body decides.
bool anyInSolid(const std::vector<PlacedCollisionShape>& colliders, int container,
                const Fluid& fluid) {
  Eigen::Matrix4Xd balls(4, count(colliders));
  for (int b = 0; b < count(colliders); ++b)
    balls.col(b) << colliders[b].center(), colliders[b].radius();
  if (container >= 0) balls(3, container) = kInfinity;
  std::atomic<bool> found = false;
  parallelRanges(count(colliders), 64, [&](Index begin, Index end) {
    for (Index b = begin; b < end; ++b) {
      const Vec3 point =
          colliders[b].placement(colliders[b].collider->surface->mesh().points.col(0));
      for (int other = 0; other < count(colliders); ++other) {
        const Vec3 center = balls.col(other).head<3>();
        const auto test = [&](const Vec3& shift) {
          if ((center + shift - point).squaredNorm() <= balls(3, other) * balls(3, other) &&
              other != b &&
              colliders[other].collider->surface->insideBody(
                  colliders[other].placement.toOwn(point - shift)))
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
                       const std::vector<std::shared_ptr<ReferenceBody>>& references,
                       const Numerics& numerics)
    : Scene(inputs->motions, numerics), inputs_(std::move(inputs)) {
  for (int b = 0; b < count(references); ++b) {
    const Vectors& velocity = inputs_->surfaceVelocities[b];
    add(references[b], inputs_->copies.bodies[b].placement,
        velocity.size() > 0 ? references[b]->combined()->carryOver(0, velocity) : Vectors());
  }
  divide(references);
}

void Suspension::divide(const std::vector<std::shared_ptr<ReferenceBody>>& references) {
  std::map<const ReferenceBody*, int> numbers;
  for (const std::shared_ptr<ReferenceBody>& reference : references) {
    if (numbers.emplace(reference.get(), count(references_)).second)
      references_.push_back(reference.get());
  }
  const Ranks& all = numerics().ranks;
  Vectors positions(3, size());
  for (int b = 0; b < size(); ++b) positions.col(b) = start()[b].position;
  const std::vector<int> order = Bisection(positions, 1).order;
  std::vector<double> work;
  work.reserve(order.size());
  for (const int b : order) work.push_back(static_cast<double>(referenceOf(b).unknowns()));
  const std::vector<int> starts = all.divide(work);
  for (int rank = 0; rank < all.size(); ++rank) {
    std::vector<int>& own =
        bodiesOfRank_.emplace_back(order.begin() + starts[rank], order.begin() + starts[rank + 1]);
    std::stable_sort(own.begin(), own.end(), [&](int a, int b) {
      return numbers[&referenceOf(a)] < numbers[&referenceOf(b)];
    });
  }
  distribute(all, bodiesOfRank_[all.rank()]);
  for (int i = 0; i < count(mine()); ++i) {
    ReferenceBody& reference = referenceOf(mine()[i]);
    if (runs_.empty() || runs_.back().reference != &reference)
      runs_.push_back({&reference, i, 0, firstUnknowns()[i]});
    ++runs_.back().size;
  }
}

void Suspension::forEachRun(const std::function<void(const Run&)>& task) const {
  parallelIfMany(count(runs_), [&](Index r) { task(runs_[r]); });
}

bool Suspension::startsApart(const Fluid& fluid) const {
  const std::vector<PlacedCollisionShape> colliders = collidersAt(start());
  // Open components of one input may be patches of a single body, with cracks between them.
  const auto leastGapOf = [&](int b) {
    const Copies::Copy& copy = inputs_->copies.bodies[b];
    const SurfaceInput& shape = inputs_->copies.shapes[copy.shape];
    if (shape.split && colliders[b].collider->surface->shells().empty())
      return colliders[b].edge() / 2;
    return 1e-4 * colliders[b].edge() + 16 * shape.rounding * colliders[b].radius();
  };
  double reach = 0;
  for (int b = 0; b < size(); ++b) reach = std::max(reach, leastGapOf(b));
  for (const Gap& gap : gapsWithin(reach, colliders, fluid, ranks())) {
    if (gap.width <= std::max(leastGapOf(gap.body), leastGapOf(std::max(gap.other, gap.body))))
      return false;
  }
  return !anyInSolid(colliders, container(), fluid);
}

std::unique_ptr<InterBodyFmm> Suspension::fmmAt(const Problem& problem,
                                                ReferenceBody::Places places, double tolerance,
                                                const Progress& progress) const {
  std::map<const ReferenceBody*, std::shared_ptr<const ProxyTree>> trees;
  for (const ReferenceBody* reference : references_) trees[reference];
  parallelIfMany(count(references_), [&](Index r) {
    trees.at(references_[r]) = references_[r]->proxyTree(places, tolerance);
  });
  std::vector<PlacedProxyTree> bodies;
  bodies.reserve(size());
  for (int b = 0; b < size(); ++b)
    bodies.push_back({trees[&referenceOf(b)], problem.placements[b]});
  return std::make_unique<InterBodyFmm>(
      std::move(bodies), bodiesOfRank_, problem.fluid,
      places == ReferenceBody::Places::Deep ? Fields::Pressure : Fields::Velocity, ranks(), spare_,
      progress);
}

std::unique_ptr<System> Suspension::systemOf(std::shared_ptr<const Problem> problem,
                                             const PhysicsList& /*physics*/) const {
  return std::make_unique<BlockJacobiSystem>(*this, std::move(problem));
}

void Suspension::forgetHistory() const {
  history_ = {};
  spare_ = Buffer();
}

void Suspension::forgetSolvers() const {
  Scene::forgetSolvers();
  forgetHistory();
}

std::shared_ptr<ReferenceBody> makeReferenceBody(std::shared_ptr<const CombinedSurface> surface,
                                                 const Fluid& fluid, const Numerics& numerics,
                                                 int references, int copies, int solves) {
  // With many reference bodies, there is no room for each to keep its factorization.
  const double uses = references > 50 ? 1.0 : 1.0 * copies * solves;
  return std::make_shared<ReferenceBody>(std::move(surface), fluid.regularization, numerics, uses,
                                         solves > 1);
}

std::shared_ptr<const Suspension> makeSuspension(
    const std::shared_ptr<const SuspensionInputs>& inputs, const Fluid& fluid,
    const Numerics& numerics, bool curved, int solves) {
  const std::vector<SurfaceInput>& shapes = inputs->copies.shapes;
  std::vector<int> copies(shapes.size());
  for (const Copies::Copy& copy : inputs->copies.bodies) ++copies[copy.shape];
  std::vector<std::shared_ptr<ReferenceBody>> ofShape(shapes.size());
  parallelIfMany(count(shapes), [&](Index s) {
    std::shared_ptr<const CombinedSurface> surface = inputs->repaired[s];
    if (curved)
      surface = curveSurface({shapes[s]}, surface, numerics.degree, numerics.usedTolerance(),
                             kInfinity, 1.0 / inputs->bodyCount());
    ofShape[s] = makeReferenceBody(surface, fluid, numerics, count(shapes), copies[s], solves);
  });
  std::vector<std::shared_ptr<ReferenceBody>> references;
  for (const Copies::Copy& copy : inputs->copies.bodies) references.push_back(ofShape[copy.shape]);
  return std::make_shared<const Suspension>(inputs, references, numerics);
}

}  // namespace stokeslet
