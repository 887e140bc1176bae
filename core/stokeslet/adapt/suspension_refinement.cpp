#include "stokeslet/adapt/suspension_refinement.h"

#include <algorithm>

#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/base/error.h"
#include "stokeslet/solve/solve.h"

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
  return refinement.hpMesh();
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

double roomOf(const ErrorEstimate& error, int body, const AccuracyGoal& goal) {
  return std::max(goal.accuracy - error.ofGeometry[body], 0.2 * error.ofGeometry[body]);
}

SuspensionRefinement::SuspensionRefinement(std::shared_ptr<const SuspensionInputs> inputs,
                                           const std::vector<AccuracyGoal>& goals, Fluid fluid,
                                           SolveOptions options, int solves,
                                           const Progress& progress)
    : inputs_(std::move(inputs)),
      goals_(goals),
      fluid_(std::move(fluid)),
      options_(std::move(options)),
      solves_(solves),
      levels_(inputs_->bodyCount()) {
  const double share = 1.0 / count(goals);
  for (int s = 0; s < count(goals); ++s) {
    hpMeshes_.push_back({refineInIsolation(*inputs_, s, goals[s], options_,
                                           progress.part(s * share, (s + 1) * share))});
  }
  raiseForGaps();
}

const HpMesh& SuspensionRefinement::hpMeshOf(int shape, int level) {
  std::vector<HpMesh>& layouts = hpMeshes_[shape];
  while (count(layouts) <= level) {
    HpMesh next = layouts.back();
    next.refine([&](int c) {
      HpMesh::Cell cell = layouts.back().cells()[c];
      cell.subElement.fit /= 2;
      if (options_.degree > 0) return shrink(cell);
      if (++cell.subElement.form.degree <= kHighestDegree)
        return std::vector<SubElement>{cell.subElement};
      cell.subElement.form.degree = 5;
      return shrink(cell);
    });
    layouts.push_back(std::move(next));
  }
  return layouts[level];
}

bool SuspensionRefinement::raise(int body, int level) {
  // Beyond this, a few bodies would cost more than thousands of others.
  constexpr int kMostNodes = 3000;
  const int shape = inputs_->copies.bodies[body].shape;
  const int before = levels_[body];
  while (levels_[body] < level) {
    const int most = std::max(kMostNodes, 3 * hpMeshOf(shape, 0).nodeCount());
    const HpMesh& next = hpMeshOf(shape, levels_[body] + 1);
    if (next.nodeCount() > most) break;
    if (next.triangleCount() > goals_[shape].maximumTriangles) {
      lacksTriangles_ = true;
      break;
    }
    ++levels_[body];
  }
  return levels_[body] > before;
}

void SuspensionRefinement::raiseForGaps() {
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
  std::vector<PlacedCollisionShape> hulls;
  std::vector<std::pair<double, int>> cellOfBody;
  double reach = kInfinity;
  for (const Copies::Copy& copy : copies.bodies) {
    hulls.push_back({ofShape[copy.shape], copy.placement});
    const HpMesh::Cell& cell = *longest[copy.shape];
    cellOfBody.emplace_back(2 * copy.placement.scale * cell.map.reach(),
                            cell.subElement.form.degree);
    reach = std::min(reach, cellOfBody.back().first / 2);
  }
  gaps_ = gapsWithin(reach, hulls, fluid_, options_.ranks);
  if (inputs_->isPorousSolid()) {
    // The pores determine the flow, not the gaps. An hp mesh with few nodes is not worth trying,
    // and one with many may already be sufficient.
    constexpr int kManyNodes = 200;
    const auto [alone, hindered] = inputs_->dragInCell();
    const auto levels = std::lround(std::log(hindered / alone) / std::log(3.5));
    for (int b = 0; b < count(levels_) && options_.degree == 0; ++b) {
      for (int level = 0; level < levels; ++level) {
        if (hpMeshOf(copies.bodies[b].shape, levels_[b]).nodeCount() < kManyNodes)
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

std::shared_ptr<const Suspension> SuspensionRefinement::suspension() {
  std::map<std::pair<int, int>, int> uses;
  for (int b = 0; b < count(levels_); ++b) ++uses[{inputs_->copies.bodies[b].shape, levels_[b]}];
  std::vector<std::shared_ptr<ReferenceBody>> references;
  for (auto& [kind, number] : uses) {
    std::shared_ptr<ReferenceBody>& reference = references_[kind];
    if (!reference) {
      reference = makeReferenceBody(hpMeshOf(kind.first, kind.second).surface(), fluid_, options_,
                                    count(uses), number, solves_);
    }
    number = count(references);
    references.push_back(reference);
  }
  std::vector<int> referenceOfBody;
  referenceOfBody.reserve(levels_.size());
  for (int b = 0; b < count(levels_); ++b)
    referenceOfBody.push_back(uses[{inputs_->copies.bodies[b].shape, levels_[b]}]);
  auto made = std::make_shared<const Suspension>(inputs_, std::move(references), referenceOfBody,
                                                 options_.ranks);
  return made->startsApart(fluid_) ? made : nullptr;
}

bool SuspensionRefinement::refine(const ErrorEstimate& error) {
  // Each degree reduces the error by about the factor `kGain`. Bodies within `kMargin` of the goal
  // are refined too, since they might exceed it in the next solve.
  constexpr double kGain = 3;
  constexpr double kMargin = 2;
  std::vector<int> steps(levels_.size());
  for (int b = 0; b < count(steps); ++b) {
    const double room = roomOf(error, b, goals_[inputs_->copies.bodies[b].shape]);
    const double excess = kMargin * (error.ofBody[b] - error.ofGeometry[b]) / room;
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
  return raised;
}

int SuspensionRefinement::triangles() const {
  int most = 0;
  for (int b = 0; b < count(levels_); ++b)
    most = std::max(most, hpMeshes_[inputs_->copies.bodies[b].shape][levels_[b]].triangleCount());
  return most;
}

SolveOptions suspensionOptionsToward(double accuracy, SolveOptions options) {
  const double tolerance =
      std::min(options.tolerance.value_or(1e-4), std::max(1e-12, accuracy / 50));
  options = optionsToward(accuracy, std::move(options));
  options.tolerance = tolerance;
  return options;
}

}  // namespace stokeslet
