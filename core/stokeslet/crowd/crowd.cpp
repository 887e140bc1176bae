#include "stokeslet/crowd/crowd.h"

#include <algorithm>
#include <atomic>

#include "stokeslet/base/error.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/mesh/layout.h"

namespace stokeslet {
namespace {

void inTurnOrAtOnce(int tasks, const std::function<void(Index)>& task) {
  if (tasks >= 4 * threadCount()) return parallelFor(tasks, task);
  for (int i = 0; i < tasks; ++i) task(i);
}

// With no crossings, one point tells for a whole body.
bool anyInSolid(const std::vector<PlacedHull>& hulls, int container, const Fluid& fluid) {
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

Crowd::Crowd(std::shared_ptr<const CrowdInputs> inputs, std::vector<std::shared_ptr<Mold>> molds,
             const std::vector<int>& moldOfBody, Ranks ranks)
    : inputs_(std::move(inputs)), molds_(std::move(molds)), ranks_(std::move(ranks)) {
  for (const int mold : moldOfBody) addMember(mold);
  divide();
}

void Crowd::addMember(int mold) {
  const int body = size();
  const Placement& at = start_.emplace_back(inputs_->copies.bodies[body].placement);
  Member& member = members_.emplace_back(Member{mold});
  const Surface& surface = molds_[mold]->surface();
  if (surface.isContained()) container_ = body;
  if (inputs_->surfaceVelocities[body].size() == 0) return;
  member.slip = molds_[mold]->combined().carryOver(0, inputs_->surfaceVelocities[body]);
  const Warnings ofFlux = removeNetFluxes(surface, member.slip, body, at.scale);
  if (warnings_.size() < 5) warnings_.add(ofFlux);
  if (inputs_->motions[body].motion != Motion::FromArray) return;
  const RigidMotion own = motionAsAWhole(surface, 0, member.slip, surface.mesh().pointAreas());
  member.slip -= own.atEach(surface.mesh().points);
  member.drift = {at(own.center), at.turn * own.velocity, at.turn * own.angularVelocity / at.scale};
}

void Crowd::divide() {
  Vectors positions(3, size());
  for (int b = 0; b < size(); ++b) positions.col(b) = start_[b].position;
  const std::vector<int> order = Bisection(positions, 1).order;
  std::vector<double> work;
  work.reserve(order.size());
  for (const int b : order) work.push_back(static_cast<double>(moldOf(b).unknowns()));
  const std::vector<int> starts = ranks_.divide(work);
  for (int rank = 0; rank < ranks_.size(); ++rank) {
    std::vector<int>& own =
        bodiesOfRank_.emplace_back(order.begin() + starts[rank], order.begin() + starts[rank + 1]);
    std::stable_sort(own.begin(), own.end(),
                     [&](int a, int b) { return members_[a].mold < members_[b].mold; });
  }
  for (int i = 0; i < count(mine()); ++i) {
    Mold& mold = moldOf(mine()[i]);
    if (runs_.empty() || runs_.back().mold != &mold)
      runs_.push_back({&mold, i, 0, firstUnknowns_.back()});
    ++runs_.back().size;
    firstUnknowns_.push_back(firstUnknowns_.back() + mold.unknowns());
  }
}

void Crowd::forEachRun(const std::function<void(const Run&)>& task) const {
  inTurnOrAtOnce(count(runs_), [&](Index r) { task(runs_[r]); });
}

std::vector<Bulk> Crowd::bulksAt(const Placements& placements) const {
  std::vector<Bulk> bulks;
  for (int b = 0; b < size(); ++b) {
    const Surface::BodyShape& own = moldOf(b).surface().bodies()[0];
    const Placement& at = placements[b];
    bulks.push_back({at(own.centroid), at(own.centerOfVolume), std::pow(at.scale, 3) * own.volume});
  }
  return bulks;
}

std::vector<PlacedHull> Crowd::hullsAt(const Placements& placements) const {
  std::vector<PlacedHull> hulls;
  hulls.reserve(size());
  for (int b = 0; b < size(); ++b) hulls.push_back({moldOf(b).hull(), placements[b]});
  return hulls;
}

bool Crowd::startsApart(const Fluid& fluid) const {
  const std::vector<PlacedHull> hulls = hullsAt(start_);
  // Open pieces of one input may be patches of one body, with cracks between them.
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

std::unique_ptr<Interaction> Crowd::interactionAt(const Placements& placements, const Fluid& fluid,
                                                  Mold::Places places, double tolerance,
                                                  const Progress& progress) const {
  std::vector<std::shared_ptr<const StandIns>> ofMold(molds_.size());
  inTurnOrAtOnce(count(molds_),
                 [&](Index m) { ofMold[m] = molds_[m]->standIns(places, tolerance); });
  std::vector<PlacedStandIns> bodies;
  bodies.reserve(size());
  for (int b = 0; b < size(); ++b) bodies.push_back({ofMold[members_[b].mold], placements[b]});
  return std::make_unique<Interaction>(
      std::move(bodies), bodiesOfRank_, fluid,
      places == Mold::Places::Deep ? Fields::Pressure : Fields::Velocity, ranks_, spare_, progress);
}

void Crowd::forgetSolvers() const {
  for (const std::shared_ptr<Mold>& mold : molds_) mold->forgetSolver();
  spare_ = Buffer();
}

std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedHull>& hulls, const Fluid& fluid,
                            const Ranks& ranks) {
  return findGaps(hulls, fluid.wall, {reach, false, {}, fluid.space().periods}, ranks).near;
}

std::shared_ptr<Mold> makeMold(std::shared_ptr<const CombinedSurface> surface, const Fluid& fluid,
                               const SolveOptions& options, int molds, int copies, int solves) {
  // Many could not each keep their factors.
  const double uses = molds > 50 ? 1.0 : 1.0 * copies * solves;
  return std::make_shared<Mold>(std::move(surface), fluid.regularization, options, uses,
                                solves > 1);
}

std::shared_ptr<const Crowd> makeCrowd(const std::shared_ptr<const CrowdInputs>& inputs,
                                       const Fluid& fluid, const SolveOptions& options,
                                       int solves) {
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
  std::vector<std::shared_ptr<Mold>> molds(shapes.size());
  try {
    inTurnOrAtOnce(count(shapes), [&](Index s) {
      std::shared_ptr<const CombinedSurface> surface = inputs->repaired[s];
      if (curved) {
        surface = curveSurface({shapes[s]}, surface, options.degree, options.usedTolerance(),
                               kInfinity, 1.0 / inputs->bodyCount());
      }
      molds[s] = makeMold(surface, fluid, options, count(shapes), copies[s], solves);
    });
  } catch (const InputError&) {
    return nullptr;
  }
  auto crowd = std::make_shared<const Crowd>(inputs, std::move(molds), shapeOfBody, options.ranks);
  return crowd->startsApart(fluid) ? crowd : nullptr;
}

}  // namespace stokeslet
