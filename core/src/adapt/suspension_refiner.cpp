#include "adapt/suspension_refiner.h"

#include <algorithm>

#include "adapt/curved_refiner.h"
#include "estimate/thin_gaps.h"
#include "scene/surface_scene.h"
#include "solve/solve_flow.h"

namespace stokeslet {
namespace {

// Refines one shape in isolation. The body is subjected to a force and a straining flow in generic
// directions, scaled to about its slip velocity.
HpMesh refineInIsolation(const SuspensionInputs& inputs, int shape, AccuracyGoal goal,
                         SolveOptions options, const Progress& progress) {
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
  options.solver = SolverKind::Automatic;
  goal.accuracy /= 2;
  const SceneMaker makeScene = [&](std::shared_ptr<const CombinedSurface> surface,
                                   const Numerics& numerics) {
    return std::make_shared<SurfaceScene>(
        std::make_shared<SetUp>(std::move(surface), straining, numerics), straining, alone);
  };
  CurvedRefiner refiner(alone, inputs.repaired[shape], goal, options, makeScene);
  refiner.start(straining);
  const RefinementStep step = [&](const std::shared_ptr<const Scene>& scene, const Progress& part) {
    SceneFlow flow({scene, straining});
    return Level{solveFlow(flow, Estimate::Located, part).error};
  };
  refineUntil(refiner, goal, false, step, progress);
  return refiner.hpMesh();
}

}  // namespace

Body bodyOfShape(const SuspensionInputs& inputs, int shape) {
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

SuspensionRefiner::SuspensionRefiner(std::shared_ptr<const SuspensionInputs> inputs,
                                     const AccuracyGoal& goal, Fluid fluid, Numerics numerics,
                                     int solves, bool mayYield, const Progress& progress)
    : inputs_(std::move(inputs)),
      goal_(goal),
      fluid_(std::move(fluid)),
      numerics_(std::move(numerics)),
      solves_(solves),
      mayYield_(mayYield),
      levels_(inputs_->bodyCount()) {
  const double share = 1.0 / count(inputs_->repaired);
  for (int s = 0; s < count(inputs_->repaired); ++s)
    hpMeshes_.push_back({refineInIsolation(*inputs_, s, goal, numerics_,
                                           progress.part(s * share, (s + 1) * share))});
  // Block Jacobi iteration can stall in a gap that the elements do not resolve.
  if (raiseForGaps() || !yields({})) makeScene();
}

const HpMesh& SuspensionRefiner::hpMeshOf(int shape, int level) {
  std::vector<HpMesh>& layouts = hpMeshes_[shape];
  while (count(layouts) <= level) {
    HpMesh next = layouts.back();
    next.refine([&](int c) {
      HpMesh::Cell cell = layouts.back().cells()[c];
      cell.subElement.fit /= 2;
      if (numerics_.degree > 0) return shrink(cell);
      if (++cell.subElement.form.degree <= kHighestDegree)
        return std::vector<SubElement>{cell.subElement};
      cell.subElement.form.degree = 5;
      return shrink(cell);
    });
    layouts.push_back(std::move(next));
  }
  return layouts[level];
}

bool SuspensionRefiner::raise(int body, int level) {
  // Beyond this, a few bodies would cost more than thousands of others.
  constexpr int kMostNodes = 3000;
  const int shape = inputs_->copies.bodies[body].shape;
  const int before = levels_[body];
  while (levels_[body] < level) {
    const int most = std::max(kMostNodes, 3 * hpMeshOf(shape, 0).nodeCount());
    const HpMesh& next = hpMeshOf(shape, levels_[body] + 1);
    if (next.nodeCount() > most) break;
    if (next.triangleCount() > goal_.maximumTriangles) {
      lacksTriangles_ = true;
      break;
    }
    ++levels_[body];
  }
  return levels_[body] > before;
}

// Returns whether every body has reached the degree that its gaps need.
bool SuspensionRefiner::raiseForGaps() {
  const Copies& copies = inputs_->copies;
  std::vector<std::shared_ptr<const CollisionShape>> ofShape;
  std::vector<const HpMesh::Cell*> longest;
  for (int s = 0; s < count(hpMeshes_); ++s) {
    ofShape.push_back(std::make_shared<CollisionShape>(inputs_->repaired[s]->surface));
    const std::vector<HpMesh::Cell>& cells = hpMeshes_[s][0].cells();
    longest.push_back(&*std::max_element(
        cells.begin(), cells.end(),
        [](const auto& a, const auto& b) { return a.map.reach() < b.map.reach(); }));
  }
  std::vector<PlacedCollisionShape> colliders;
  std::vector<std::pair<double, int>> cellOfBody;
  double reach = kInfinity;
  for (const Copies::Copy& copy : copies.bodies) {
    colliders.push_back({ofShape[copy.shape], copy.placement});
    const HpMesh::Cell& cell = *longest[copy.shape];
    cellOfBody.emplace_back(2 * copy.placement.scale * cell.map.reach(),
                            cell.subElement.form.degree);
    reach = std::min(reach, cellOfBody.back().first / 2);
  }
  gaps_ = gapsWithin(reach, colliders, fluid_, numerics_.ranks);
  if (inputs_->isPorousSolid()) {
    // The pores determine the flow, not the gaps. An hp mesh with few nodes is not worth trying,
    // and one with many may already be sufficient.
    constexpr int kManyNodes = 200;
    const auto [alone, hindered] = inputs_->dragInCell();
    const auto levels = std::lround(std::log(hindered / alone) / std::log(3.5));
    for (int b = 0; b < count(levels_) && numerics_.degree == 0; ++b) {
      for (int level = 0; level < levels; ++level) {
        if (hpMeshOf(copies.bodies[b].shape, levels_[b]).nodeCount() < kManyNodes)
          raise(b, level + 1);
      }
    }
    return true;
  }
  bool resolved = true;
  for (const Gap& gap : gaps_) {
    for (const int b : {gap.body, gap.other}) {
      if (b == Gap::kWall || numerics_.degree > 0 || gap.width <= 0) continue;
      const auto [length, degree] = cellOfBody[b];
      const int level = degreeInGap(length, gap.width, goal_.accuracy) - degree;
      raise(b, level);
      resolved = resolved && levels_[b] >= level;
    }
  }
  return resolved;
}

// Returns false, and keeps the previous scene, if the bodies would not be apart.
bool SuspensionRefiner::makeScene() {
  const auto kindOf = [&](int b) { return std::pair(inputs_->copies.bodies[b].shape, levels_[b]); };
  std::map<std::pair<int, int>, int> uses;
  for (int b = 0; b < count(levels_); ++b) ++uses[kindOf(b)];
  std::vector<std::shared_ptr<ReferenceBody>> references;
  for (int b = 0; b < count(levels_); ++b) {
    const std::pair<int, int> kind = kindOf(b);
    std::shared_ptr<ReferenceBody>& reference = references_[kind];
    if (!reference)
      reference = makeReferenceBody(hpMeshOf(kind.first, kind.second).surface(), fluid_, numerics_,
                                    count(uses), uses[kind], solves_);
    references.push_back(reference);
  }
  auto made = std::make_shared<const Suspension>(inputs_, references, numerics_);
  if (!made->startsApart(fluid_)) return false;
  if (scene_) scene_->forgetHistory();
  scene_ = std::move(made);
  return true;
}

bool SuspensionRefiner::refine(const ErrorEstimate& error) {
  // Each degree reduces the error by about the factor `kGain`. Bodies within `kMargin` of the goal
  // are refined too, since they might exceed it in the next solve.
  constexpr double kGain = 3;
  constexpr double kMargin = 2;
  const Eigen::VectorXd excesses = excessOf(error.ofBody, error.ofGeometry, goal_.accuracy);
  std::vector<int> steps(levels_.size());
  for (int b = 0; b < count(steps); ++b) {
    const double excess = kMargin * excesses[b];
    if (excess > 1)
      steps[b] = std::min(3, static_cast<int>(std::ceil(std::log(excess) / std::log(kGain))));
  }
  // A body's error is partly caused by its neighbours, so they are refined too.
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
  return raised && makeScene();
}

int SuspensionRefiner::triangleCount() const {
  int most = 0;
  for (int b = 0; b < count(levels_); ++b)
    most = std::max(most, hpMeshes_[inputs_->copies.bodies[b].shape][levels_[b]].triangleCount());
  return most;
}

bool SuspensionRefiner::yields(const ErrorEstimate& /*error*/) const {
  int cells = 0;
  for (const Copies::Copy& copy : inputs_->copies.bodies)
    cells += count(hpMeshes_[copy.shape][0].cells());
  return mayYield_ && cells < 300;
}

std::string SuspensionRefiner::remedy() const {
  if (lacksTriangles_) return {};
  return "Copies that share their cells get no finer. Raise TargetAccuracy, or set Solver to "
         "Iterative, which refines toward each narrow gap.";
}

}  // namespace stokeslet
