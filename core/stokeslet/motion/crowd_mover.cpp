#include <Eigen/Eigenvalues>
#include <algorithm>

#include "stokeslet/adapt/crowd_refinement.h"
#include "stokeslet/base/error.h"
#include "stokeslet/crowd/crowd_solver.h"
#include "stokeslet/motion/mover.h"

namespace stokeslet {
namespace {

// About how many solves a run takes.
constexpr int kSolvesOfRun = 100;

class CrowdMover : public Mover {
 public:
  // The bodies move as `moving` does, and have the meshes of `shown`.
  CrowdMover(const std::vector<Body>& bodies, const std::shared_ptr<const Crowd>& moving,
             const std::shared_ptr<const Crowd>& shown, const Fluid& fluid, SolveOptions options)
      : Mover(std::make_shared<Kinematics>(bodies, shown, options)),
        crowd_(moving),
        options_(std::move(options)),
        solver_(moving, fluid) {
    options_.warnOfEstimate = false;  // that waits for the worst frame
    if (shown != moving) display_.emplace(shown, fluid);
  }

  std::vector<PlacedHull> hullsAt(const Instant& at) override {
    return crowd_->hullsAt(placementsAt(at));
  }

  BodyConditions conditionsAt(const Instant& at) override {
    return {crowd_->bulksAt(placementsAt(at)), kinematics()->bodiesAt(at.poses)};
  }

  Answer solve(const Question& question, const Progress& progress) override {
    ++solves_;
    BodyConditions conditions = conditionsAt(question.at);
    addLoadsOf(question.pushes, conditions);
    CrowdFlow flow =
        solver_.solve(placementsAt(question.at), std::move(conditions), question.limits,
                      std::max(question.tolerance, options_.tolerance), progress);
    Answer answer{{}, flow.contactForces};
    flow.isHeld = !question.pushes.empty() || !flow.contactForces.isZero(0);
    if (question.detail == Detail::Motions) {
      answer.solution.motions = flow.motions;
      if (!hadThinGap_) answer.solution.warnings = thinGapsOf(flow, options_);
      hadThinGap_ = hadThinGap_ || !answer.solution.warnings.empty();
      return answer;
    }
    const bool withFields = question.detail == Detail::Fields;
    answer.solution = describeFlow(flow, options_, withFields && !display_, progress);
    if (display_) show(flow, withFields, answer.solution, progress);
    return answer;
  }

  int solves() const override { return solves_; }
  int assemblies() override { return 1; }

 private:
  Placements placementsAt(const Instant& at) const {
    Placements placements = crowd_->start();
    for (int b = 0; b < count(placements); ++b) {
      placements[b].position = at.poses[b](placements[b].position);
      placements[b].turn = at.poses[b].turn * placements[b].turn;
    }
    return placements;
  }

  // The fields on the user's meshes, when they move as the finer cells do.
  void show(const CrowdFlow& flow, bool withFields, Solution& solution, const Progress& progress) {
    solution.error.residual = solution.error.share = Eigen::VectorXd();
    if (!withFields) return;
    std::vector<BodyMotion> driven(flow.motions.size());
    for (int b = 0; b < count(driven); ++b) {
      const RigidMotion& own = flow.motions[b];
      const bool drifts = crowd_->inputs().motions[b].motion == Motion::FromArray;
      driven[b] = {drifts ? Motion::FromArray : Motion::Rigid, own.velocity, own.angularVelocity};
      driven[b].center = own.center;
    }
    SolveOptions options = options_;
    options.goal = 0;
    Solution shown =
        describeFlow(display_->solve(flow.placements, {crowd_->bulksAt(flow.placements), driven},
                                     {}, options.tolerance, progress),
                     options, true, progress);
    solution.error.residual = std::move(shown.error.residual);
    solution.error.share = std::move(shown.error.share);
    shown.error = std::move(solution.error);
    shown.loads = std::move(solution.loads);
    shown.warnings = std::move(solution.warnings);
    solution = std::move(shown);
  }

  std::shared_ptr<const Crowd> crowd_;
  SolveOptions options_;
  CrowdSolver solver_;
  std::optional<CrowdSolver> display_;
  int solves_ = 0;
  bool hadThinGap_ = false;
};

// Its greatest width over its least, along its principal axes.
double aspectOf(const Surface& surface) {
  const Vectors arms = surface.mesh().points.colwise() - surface.bodies()[0].centroid;
  const Mat3 moments = arms * surface.mesh().pointAreas().asDiagonal() * arms.transpose();
  const Mat3 axes = Eigen::SelfAdjointEigenSolver<Mat3>(moments).eigenvectors();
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

// A body of aspect r lingers along a shear flow, where it turns at 1/r² of the shear rate. So its
// period needs its rate r² times as well as a round body's does. Empty if none is slender, or if
// finer cells would not help.
std::vector<AccuracyGoal> goalsOfSlenderShapes(const CrowdInputs& inputs, Warnings& warnings) {
  constexpr double kSlender = 8;
  std::vector<AccuracyGoal> goals(inputs.repaired.size());
  std::vector<bool> isFree(goals.size());
  for (int b = 0; b < inputs.bodyCount(); ++b) {
    if (inputs.motions[b].maySlip()) isFree[inputs.copies.bodies[b].shape] = true;
  }
  double slenderest = 0;
  bool known = true;
  for (int s = 0; s < count(goals); ++s) {
    const Surface& surface = *inputs.repaired[s]->surface;
    const double aspect = isFree[s] && !surface.shells().empty() ? aspectOf(surface) : 1;
    if (aspect < kSlender) continue;
    goals[s].accuracy = std::clamp(5 / (aspect * aspect), 1e-4, 3e-3);
    slenderest = std::max(slenderest, aspect);
    const SurfaceInput& shape = inputs.copies.shapes[s];
    known = known && shape.geometry == Geometry::Smooth &&
            (shape.shape.kind != KnownShape::Kind::None || !shape.cells.empty()) &&
            Layout({shape}, inputs.repaired[s], {true}).shapeDoubt() < goals[s].accuracy / 10;
  }
  if (!known) {
    warnings.add(
        WarningKind::Other,
        message("A free body is ", std::lround(slenderest), " times as long as it is thick. ",
                "Its period in shear depends on the exact shape of its ends, and may be ",
                "off by far more than its error bars. Compare with a finer mesh, or give ",
                "curved cells or a Stokes Ellipsoid."));
  }
  return known && slenderest > 0 ? goals : std::vector<AccuracyGoal>();
}

// Small bodies that are too few to share out go faster if each rank follows them all, for which
// this changes the options.
std::shared_ptr<const CrowdInputs> takeApartForRun(const std::vector<Body>& bodies,
                                                   const Fluid& fluid, SolveOptions& options,
                                                   int least) {
  constexpr Index kMostTriangles = 20000;
  auto inputs = takeApart(bodies, fluid, options, least);
  Index triangles = 0;
  for (const Body& body : bodies) triangles += body.mesh.triangleCount();
  if (inputs || options.ranks.size() == 1 || triangles > kMostTriangles) return inputs;
  options.ranks = {};
  return takeApart(bodies, fluid, options, least);
}

std::shared_ptr<Mover> moverOfSlenderBodies(const std::vector<Body>& bodies, const Fluid& fluid,
                                            SolveOptions options, Warnings& warnings,
                                            const Progress& progress) {
  const auto inputs = takeApartForRun(bodies, fluid, options, 1);
  const std::vector<AccuracyGoal> goals =
      inputs ? goalsOfSlenderShapes(*inputs, warnings) : std::vector<AccuracyGoal>();
  if (goals.empty()) return nullptr;
  const auto shown = makeCrowd(inputs, fluid, options, kSolvesOfRun);
  if (!shown) return nullptr;
  options.goal = kInfinity;
  for (const AccuracyGoal& goal : goals) options.goal = std::min(options.goal, goal.accuracy);
  SolveOptions finer = crowdOptionsToward(options.goal, options);
  options.tolerance = finer.tolerance = std::min(finer.tolerance, options.tolerance);
  try {
    const auto moving =
        CrowdRefinement(inputs, goals, fluid, finer, kSolvesOfRun, progress).crowd();
    return moving ? std::make_shared<CrowdMover>(bodies, moving, shown, fluid, options) : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

}  // namespace

std::shared_ptr<Mover> makeCrowdMover(const std::vector<Body>& bodies, const Fluid& fluid,
                                      const SolveOptions& options, Warnings& warnings,
                                      const Progress& progress) {
  if (mayNeedFinerCells(fluid, options)) {
    if (auto mover = moverOfSlenderBodies(bodies, fluid, options, warnings, progress)) return mover;
  }
  SolveOptions chosen = options;
  const auto inputs = takeApartForRun(bodies, fluid, chosen, fluid.domain()->isUnbounded() ? 2 : 1);
  const auto crowd = makeCrowd(inputs, fluid, chosen, kSolvesOfRun);
  return crowd ? std::make_shared<CrowdMover>(bodies, crowd, crowd, fluid, chosen) : nullptr;
}

}  // namespace stokeslet
