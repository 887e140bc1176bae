#include "stokeslet/adapt/crowd_refinement.h"

#include <algorithm>

#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/base/error.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {
namespace {

// The body is pushed and strained in no special direction, about as fast as it slips.
Layout layoutAlone(const CrowdInputs& inputs, int shape, AccuracyGoal goal, SolveOptions options,
                   const Progress& progress) {
  std::vector<Body> alone{bodyOfShape(inputs, shape)};
  const double radius = std::sqrt(inputs.repaired[shape]->surface->bodies()[0].area / (4 * kPi));
  const double slip =
      alone[0].surfaceVelocity.size() > 0 ? alone[0].surfaceVelocity.cwiseAbs().maxCoeff() : 0;
  const double speed = slip > 0 ? slip : 1;
  alone[0].appliedForce = 6 * kPi * radius * speed * Vec3(0.3, 0.4, 0.5);
  Fluid straining;
  straining.background.kind = BackgroundFlow::Kind::Linear;
  straining.background.gradient << 0.5, 0.4, 0.6, 0.4, -0.2, 0.5, 0.6, 0.5, -0.3;
  straining.background.gradient *= speed / inputs.repaired[shape]->surface->size();
  options.ranks = {};
  options.traction = options.prepareRigidMotions = false;
  options.solver = SolverKind::Automatic;
  goal.accuracy /= 2;
  CurvedRefinement refinement(alone, inputs.repaired[shape], goal, options);
  refinement.start(straining);
  refinement.run(
      [&](const auto& surface, const SolveOptions& chosen, const Progress& part) {
        return MeshSolver().solveOn(surface, {alone, *surface}, straining, chosen, part).error;
      },
      progress);
  return refinement.layout();
}

}  // namespace

Body bodyOfShape(const CrowdInputs& inputs, int shape) {
  Body body;
  static_cast<SurfaceInput&>(body) = inputs.copies.shapes[shape];
  body.motion = inputs.repaired[shape]->surface->isContained() ? Motion::FromArray : Motion::Free;
  for (int b = 0; b < inputs.bodyCount(); ++b) {
    if (inputs.copies.bodies[b].shape == shape && inputs.surfaceVelocities[b].size() > 0)
      body.surfaceVelocity = inputs.surfaceVelocities[b];
  }
  if (body.surfaceVelocity.size() == 0 && !body.maySlip()) body.motion = Motion::Fixed;
  return body;
}

double roomOf(const ErrorEstimate& error, int body, const AccuracyGoal& goal) {
  return std::max(goal.accuracy - error.ofGeometry[body], 0.2 * error.ofGeometry[body]);
}

CrowdRefinement::CrowdRefinement(std::shared_ptr<const CrowdInputs> inputs,
                                 const std::vector<AccuracyGoal>& goals, Fluid fluid,
                                 SolveOptions options, int solves, const Progress& progress)
    : inputs_(std::move(inputs)),
      goals_(goals),
      fluid_(std::move(fluid)),
      options_(std::move(options)),
      solves_(solves),
      levels_(inputs_->bodyCount()) {
  const double share = 1.0 / count(goals);
  for (int s = 0; s < count(goals); ++s) {
    layouts_.push_back(
        {layoutAlone(*inputs_, s, goals[s], options_, progress.part(s * share, (s + 1) * share))});
  }
  raiseForGaps();
}

const Layout& CrowdRefinement::layoutOf(int shape, int level) {
  std::vector<Layout>& layouts = layouts_[shape];
  while (count(layouts) <= level) {
    Layout next = layouts.back();
    next.refine([&](int c) {
      Layout::Cell cell = layouts.back().cells()[c];
      cell.piece.fit /= 2;
      if (options_.degree > 0) return shrink(cell);
      if (++cell.piece.form.degree <= kHighestDegree) return std::vector<Piece>{cell.piece};
      cell.piece.form.degree = 5;
      return shrink(cell);
    });
    layouts.push_back(std::move(next));
  }
  return layouts[level];
}

bool CrowdRefinement::raise(int body, int level) {
  // Beyond this, a few bodies would cost more than thousands of others.
  constexpr int kMostNodes = 3000;
  const int shape = inputs_->copies.bodies[body].shape;
  const int before = levels_[body];
  while (levels_[body] < level) {
    const int most = std::max(kMostNodes, 3 * layoutOf(shape, 0).nodeCount());
    const Layout& next = layoutOf(shape, levels_[body] + 1);
    if (next.nodeCount() > most) break;
    if (next.triangleCount() > goals_[shape].maximumTriangles) {
      lacksTriangles_ = true;
      break;
    }
    ++levels_[body];
  }
  return levels_[body] > before;
}

void CrowdRefinement::raiseForGaps() {
  const Copies& copies = inputs_->copies;
  std::vector<std::shared_ptr<const Hull>> ofShape;
  std::vector<const Layout::Cell*> longest;
  for (int s = 0; s < count(layouts_); ++s) {
    ofShape.push_back(std::make_shared<Hull>(inputs_->repaired[s]->surface));
    const std::vector<Layout::Cell>& cells = layouts_[s][0].cells();
    longest.push_back(&*std::max_element(
        cells.begin(), cells.end(),
        [](const auto& a, const auto& b) { return a.map.reach() < b.map.reach(); }));
  }
  std::vector<PlacedHull> hulls;
  std::vector<std::pair<double, int>> cellOfBody;
  double reach = kInfinity;
  for (const Copies::Copy& copy : copies.bodies) {
    hulls.push_back({ofShape[copy.shape], copy.placement});
    const Layout::Cell& cell = *longest[copy.shape];
    cellOfBody.emplace_back(2 * copy.placement.scale * cell.map.reach(), cell.piece.form.degree);
    reach = std::min(reach, cellOfBody.back().first / 2);
  }
  gaps_ = gapsWithin(reach, hulls, fluid_, options_.ranks);
  if (inputs_->isPorousSolid()) {
    // Its pores, not its gaps, set the flow. Few nodes are not worth a try, and many may do.
    constexpr int kManyNodes = 200;
    const auto [alone, hindered] = inputs_->dragInCell();
    const auto levels = std::lround(std::log(hindered / alone) / std::log(3.5));
    for (int b = 0; b < count(levels_) && options_.degree == 0; ++b) {
      for (int level = 0; level < levels; ++level) {
        if (layoutOf(copies.bodies[b].shape, levels_[b]).nodeCount() < kManyNodes)
          raise(b, level + 1);
      }
    }
    return;
  }
  for (const Gap& gap : gaps_) {
    for (const int b : {gap.body, gap.other}) {
      if (b == Gap::kWall || options_.degree > 0 || gap.width <= 0) continue;
      const auto [length, degree] = cellOfBody[b];
      raise(b, degreeInGap(length, gap.width, goals_[copies.bodies[b].shape].accuracy) - degree);
    }
  }
}

std::shared_ptr<const Crowd> CrowdRefinement::crowd() {
  std::map<std::pair<int, int>, int> uses;
  for (int b = 0; b < count(levels_); ++b) ++uses[{inputs_->copies.bodies[b].shape, levels_[b]}];
  std::vector<std::shared_ptr<Mold>> molds;
  for (auto& [kind, number] : uses) {
    std::shared_ptr<Mold>& mold = molds_[kind];
    if (!mold) {
      mold = makeMold(layoutOf(kind.first, kind.second).surface(), fluid_, options_, count(uses),
                      number, solves_);
    }
    number = count(molds);
    molds.push_back(mold);
  }
  std::vector<int> moldOfBody;
  moldOfBody.reserve(levels_.size());
  for (int b = 0; b < count(levels_); ++b)
    moldOfBody.push_back(uses[{inputs_->copies.bodies[b].shape, levels_[b]}]);
  auto made = std::make_shared<const Crowd>(inputs_, std::move(molds), moldOfBody, options_.ranks);
  return made->startsApart(fluid_) ? made : nullptr;
}

bool CrowdRefinement::refine(const ErrorEstimate& error) {
  // Each degree gains about this much. Those that are near the goal might pass it next time.
  constexpr double kGain = 3;
  constexpr double kMargin = 2;
  std::vector<int> steps(levels_.size());
  for (int b = 0; b < count(steps); ++b) {
    const double room = roomOf(error, b, goals_[inputs_->copies.bodies[b].shape]);
    const double excess = kMargin * (error.ofBody[b] - error.ofGeometry[b]) / room;
    if (excess > 1)
      steps[b] = std::min(3, static_cast<int>(std::ceil(std::log(excess) / std::log(kGain))));
  }
  // A body's error is its neighbours' doing too.
  const std::vector<int> own = steps;
  for (const Gap& gap : gaps_) {
    if (gap.other == Gap::kWall) continue;
    for (const auto& [b, other] : {std::pair(gap.body, gap.other), {gap.other, gap.body}}) {
      if (own[other] > 0)
        steps[b] =
            std::max(steps[b], std::min(own[other], levels_[other] + own[other] - 1 - levels_[b]));
    }
  }
  bool raised = false;
  for (int b = 0; b < count(steps); ++b) raised = raise(b, levels_[b] + steps[b]) || raised;
  return raised;
}

int CrowdRefinement::triangles() const {
  int most = 0;
  for (int b = 0; b < count(levels_); ++b)
    most = std::max(most, layouts_[inputs_->copies.bodies[b].shape][levels_[b]].triangleCount());
  return most;
}

SolveOptions crowdOptionsToward(double accuracy, SolveOptions options) {
  const double tolerance =
      std::min(options.tolerance.value_or(1e-4), std::max(1e-12, accuracy / 50));
  options = optionsToward(accuracy, std::move(options));
  options.tolerance = tolerance;
  return options;
}

}  // namespace stokeslet
