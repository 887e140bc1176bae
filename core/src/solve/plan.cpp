#include "solve/plan.h"

#include <algorithm>

#include "adapt/flat_refiner.h"
#include "adapt/suspension_refiner.h"
#include "element/curved_element.h"
#include "estimate/thin_gaps.h"
#include "geometry/ports/bore.h"
#include "geometry/proximity/overlaps.h"
#include "scene/surface_scene.h"

namespace stokeslet {
namespace {

// A discretization that is never refined. A trial gives way as soon as it misses the goal.
class FixedScene : public Refiner {
 public:
  FixedScene(std::shared_ptr<const Scene> scene, bool isTrial)
      : scene_(std::move(scene)), isTrial_(isTrial) {}
  std::shared_ptr<const Scene> scene() override { return scene_; }
  bool yields(const ErrorEstimate& /*error*/) const override { return isTrial_; }
  int triangleCount() const override { return scene_->triangleCount(); }

 private:
  std::shared_ptr<const Scene> scene_;
  bool isTrial_;
};

void requireReachable(const AccuracyGoal& goal, Method method) {
  if (traitsOf(method).forComparison) {
    throw InputError(
        "TargetAccuracy does not work with the methods for comparison. Set Method to Automatic, or "
        "set TargetAccuracy to 0.");
  }
  if (!(goal.accuracy >= 1e-11 && goal.accuracy < 1)) {
    throw InputError(message(
        "TargetAccuracy is ", goal.accuracy,
        ". Set it to a fraction from 1e-11 up, such as 0.01, or to 0 for the mesh as it is."));
  }
  requirePositive(goal.maximumTriangles, "MaximumTriangles");
  if (goal.accuracy < 1e-6 && method != Method::Automatic && method != Method::Curved) {
    throw InputError(message("TargetAccuracy is ", goal.accuracy,
                             ", and flat triangles reach only ",
                             "1e-6. Set Method to Automatic, or raise TargetAccuracy."));
  }
}

// The bodies as copies of a few shapes, or null if they should not share set-ups.
std::shared_ptr<const SuspensionInputs> copiesWorthSharing(const std::vector<Body>& bodies,
                                                           const Fluid& fluid,
                                                           const SolveOptions& options,
                                                           const Purpose& purpose) {
  const bool isForced = options.solver == SolverKind::ByBody;
  if (purpose.leastCopies == 0 || (!isForced && options.solver != SolverKind::Automatic) ||
      traitsOf(options.method).forComparison || fluid.background.kind == BackgroundFlow::Kind::Duct)
    return nullptr;
  std::vector<const SurfaceInput*> surfaces;
  for (const Body& body : bodies) {
    if (!body.pressures.empty() || !body.flowRates.empty()) return nullptr;
    surfaces.push_back(&body);
  }
  // Bodies are not split between MPI ranks, so each rank needs several.
  const int ranks = options.ranks.size();
  std::optional<Copies> copies =
      findCopies(surfaces, isForced ? 1 : std::max(purpose.leastCopies, ranks > 1 ? 4 * ranks : 0),
                 fluid.regularization == 0);
  // A set-up must serve several solves, of several copies or at several times.
  if (!copies || (!isForced && !purpose.moves && copies->bodies.size() < 3 * copies->shapes.size()))
    return nullptr;
  return describeCopies(std::move(*copies), bodies, fluid,
                        options.surfaceOnAllRanks || options.ranks.rank() == 0);
}

bool anyCurvedCells(const SuspensionInputs& copies) {
  for (int s = 0; s < count(copies.repaired); ++s) {
    if (hasCurvedCells({copies.copies.shapes[s]}, *copies.repaired[s])) return true;
  }
  return false;
}

// Flat triangles are worth trying if some shape needs far fewer nodes with them than with curved
// elements.
bool mayStayFlat(const SuspensionInputs& copies) {
  for (int s = 0; s < count(copies.repaired); ++s) {
    const Body body = bodyOfShape(copies, s);
    const HpMesh hpMesh({body}, copies.repaired[s], {!body.usesSurfaceVelocity()});
    if (hpMesh.nodesAt(3) > 2 * body.mesh.pointCount() &&
        !hasCurvedCells({body}, *copies.repaired[s]))
      return true;
  }
  return false;
}

// The smooth shapes may fold, intersect or cross the wall where their facets do not. Returns what
// is wrong with them, or an empty string.
std::string defectOf(const CombinedSurface& curved, const Fluid& fluid, const Ranks& ranks) {
  const CurvedElement element(curved.surface, true);
  if (!(element.weights().minCoeff() > 0)) return "Curved elements would fold over themselves. ";
  if (crossesBoundary(curved.surface->mesh().points, *fluid.domain()) ||
      crossesBoundary(element.nodes(), *fluid.domain()))
    return "Curved elements would cross the wall. ";
  return findOverlaps(*curved.surface, ranks).fault.empty() ? ""
                                                            : "Curved elements would overlap. ";
}

}  // namespace

Plan::Plan(const std::vector<Body>& bodies, Fluid fluid, SolveOptions options,
           const Purpose& purpose, SetUpCache& cache)
    : bodies_(bodies),
      fluid_(std::move(fluid)),
      options_(std::move(options)),
      purpose_(purpose),
      cache_(cache) {
  validate(fluid_, Vectors());
  kernelSettings(options_.method, fluid_.regularization, options_.usedTolerance());
  requireDegree(options_.degree);
  copies_ = copiesWorthSharing(bodies, fluid_, options_, purpose_);
}

void Plan::aimAt(const AccuracyGoal& goal, const Progress& progress) {
  if (goal.accuracy != 0) requireReachable(goal, options_.method);
  goal_ = goal;
  nextCandidate_ = 0;
  choose(progress);
}

Refinement Plan::refine(const RefinementStep& step, const Progress& progress) {
  return refineUntil(*refiner_, goal_, !purpose_.moves, step, progress, [&]() -> Refiner& {
    if (auto* fixed = dynamic_cast<FixedScene*>(refiner_.get())) fixed->scene()->forgetSolvers();
    return choose({});
  });
}

Refiner& Plan::choose(const Progress& progress) {
  const bool refines = goal_.accuracy > 0;
  const std::function<bool()> candidates[] = {
      [&] { return copies_ && copiesAsGiven(); },
      [&] { return copies_ && refines && mayCurve() && refinedCopies(progress); },
      [&] { return !refines && surfaceAsGiven(); },
      [&] { return needForCurves() == nullptr && mayCurve() && flatWhileCheaper(); },
      [&] { return (needForCurves() != nullptr || mayCurve()) && curvedSurface(); },
      [&] { return flatSurface(); },
  };
  while (!candidates[nextCandidate_++]()) {
  }
  return *refiner_;
}

bool Plan::copiesAsGiven() {
  const bool refines = goal_.accuracy > 0;
  if (refines && (!mayCurve() || options_.method != Method::Automatic || options_.degree > 0 ||
                  purpose_.needsCurves || !mayStayFlat(*copies_)))
    return false;
  const bool curved = options_.method == Method::Curved ||
                      (options_.method == Method::Automatic && anyCurvedCells(*copies_));
  std::shared_ptr<const Suspension> suspension =
      makeSuspension(copies_, fluid_, numericsOfCopies(), curved, purpose_.solves);
  if (!suspension->startsApart(fluid_)) {
    copies_.reset();
    return false;
  }
  return adopt(std::make_unique<FixedScene>(std::move(suspension), refines),
               "The bodies are copies of a few shapes, and share the set-ups of their own meshes.");
}

bool Plan::refinedCopies(const Progress& progress) {
  const bool mayYield = !purpose_.moves && options_.solver != SolverKind::ByBody;
  auto refiner = std::make_unique<SuspensionRefiner>(copies_, goal_, fluid_, numericsOfCopies(),
                                                     purpose_.solves, mayYield, progress);
  return refiner->scene() && adopt(std::move(refiner),
                                   "The bodies are copies of a few shapes, and share curved "
                                   "elements whose degree suits their gaps.");
}

bool Plan::surfaceAsGiven() {
  const Numerics numerics(options_);
  const char* need = needForCurves();
  std::string reason = need != nullptr ? need : "The mesh is solved as given, with flat triangles.";
  std::shared_ptr<const CombinedSurface> surface = repaired();
  const auto curve = [&](double mostNodes) {
    const SetUp* kept = cache_.kept();
    if (kept != nullptr && kept->serves(fluid_, numerics) &&
        kept->numerics().degree == numerics.degree && kept->combined()->curved)
      return kept->combined();
    return curveSurface({bodies_.begin(), bodies_.end()}, surface, options_.degree,
                        options_.usedTolerance(), mostNodes);
  };
  if (need != nullptr) {
    surface = curve(kInfinity);
  } else if (options_.method == Method::Automatic && !surface->surface->channels().empty()) {
    const auto curved = curve(std::max(20000, 2 * surface->surface->mesh().pointCount()));
    if (curved) objection_ = defectOf(*curved, fluid_, options_.ranks);
    if (curved && objection_.empty()) {
      surface = curved;
      reason =
          "A flow rate depends on the fourth power of the bore, so a channel has curved elements.";
    }
  }
  return adopt(std::make_unique<FixedScene>(sceneMaker()(surface, numerics), false), reason);
}

bool Plan::flatWhileCheaper() {
  const Surface& surface = *repaired()->surface;
  const double cost = curved().likelyCost();
  const double triangles = surface.mesh().triangleCount();
  // In a channel, the input's flat triangles are seldom accurate enough without refinement.
  if (cost <= (surface.channels().empty() ? 2 * triangles : 40000 + 4 * triangles)) return false;
  // Flat triangles converge more slowly at creases, and are not refined across periodic edges.
  const double limit = surface.periodsOfPeriodicEdges() ? 0
                       : curved().hasCreases()          ? cost / 2
                                                        : cost;
  return adopt(
      std::make_unique<FlatRefiner>(bodies_, repaired(), goal_, options_, sceneMaker(), limit),
      "Flat triangles are expected to reach the target sooner than curved elements.");
}

bool Plan::curvedSurface() {
  const bool fits = curved().start(fluid_);
  if (const char* need = needForCurves()) return adopt(std::move(curved_), need);
  objection_ = fits ? defectOf(*curved().surface(), fluid_, options_.ranks)
                    : "Curved elements would exceed MaximumTriangles. ";
  return objection_.empty() &&
         adopt(std::move(curved_),
               "Curved elements are expected to reach the target sooner than flat triangles.");
}

bool Plan::flatSurface() {
  return adopt(
      std::make_unique<FlatRefiner>(bodies_, repaired(), goal_, options_, sceneMaker(), kInfinity),
      mayCurve() ? "So flat triangles are refined."
                 : "Flat triangles are refined, as Method or Regularization requires.");
}

bool Plan::adopt(std::unique_ptr<Refiner> refiner, const std::string& reason) {
  refiner_ = std::move(refiner);
  reason_ = std::exchange(objection_, "") + reason;
  return true;
}

const char* Plan::needForCurves() {
  if (options_.method == Method::Curved) return "Method is Curved.";
  if (options_.method != Method::Automatic) return nullptr;
  if (options_.degree > 0 && goal_.accuracy > 0)
    return "A Degree is given, so the elements are curved.";
  if (hasCurvedCells({bodies_.begin(), bodies_.end()}, *repaired()))
    return "The input has curved cells.";
  return isCoarserThanBore(*repaired()->surface)
             ? "The channel's triangles are too coarse for its bore, so the elements are curved."
             : nullptr;
}

// Whether the plan may choose curved elements of its own accord.
bool Plan::mayCurve() const {
  return (options_.method == Method::Automatic || options_.method == Method::Curved) &&
         fluid_.regularization == 0;
}

const std::shared_ptr<const CombinedSurface>& Plan::repaired() {
  if (!repaired_) repaired_ = cache_.repair(bodies_, fluid_, options_.ranks);
  return repaired_;
}

CurvedRefiner& Plan::curved() {
  if (!curved_)
    curved_ = std::make_unique<CurvedRefiner>(bodies_, repaired(), goal_, options_, sceneMaker(),
                                              purpose_.moves);
  return *curved_;
}

Numerics Plan::numericsOfCopies() const {
  if (goal_.accuracy == 0) return Numerics(options_);
  Numerics numerics = numericsToward(goal_.accuracy, options_, 50);
  if (!purpose_.moves)
    numerics.tolerance = std::max(
        1e-12, numerics.usedTolerance() / std::max(1.0, copies_->cancellation() / purpose_.leeway));
  return numerics;
}

SceneMaker Plan::sceneMaker() {
  return [this](std::shared_ptr<const CombinedSurface> surface, const Numerics& numerics) {
    return std::make_shared<SurfaceScene>(cache_.setUpFor(std::move(surface), fluid_, numerics),
                                          fluid_, bodies_);
  };
}

}  // namespace stokeslet
