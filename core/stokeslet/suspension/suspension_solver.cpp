#include "stokeslet/suspension/suspension_solver.h"

#include "stokeslet/base/error.h"
#include "stokeslet/linalg/gmres.h"
#include "stokeslet/physics/cell_conditions.h"
#include "stokeslet/physics/linear_motions.h"
#include "stokeslet/post/loads.h"

namespace stokeslet {
namespace {

RigidMotion motionSeenFrom(const Placement& body, const RigidMotion& motion) {
  const Mat3 back = body.rotation.transpose();
  return {body.toOwn(motion.center), back * motion.velocity,
          body.scale * (back * motion.angularVelocity)};
}

std::vector<RigidMotion> withDrifts(const Suspension& suspension,
                                    std::vector<RigidMotion> motions) {
  for (int b = 0; b < suspension.size(); ++b) motions[b] += suspension[b].drift;
  return motions;
}

Vectors ownVelocity(const Suspension& suspension, int body, const RigidMotion& own) {
  Vectors velocity = own.atEach(suspension.referenceOf(body).surface().mesh().points);
  if (suspension[body].slip.size() > 0) velocity += suspension[body].slip;
  return velocity;
}

RigidMotion frameMotionOfSuspension(const SuspensionFlow& flow) {
  if (flow.fluid.isDrivenByGradient()) {
    requireFixedBody(flow.conditions);
  } else if (flow.fluid.cell) {
    return {Vec3::Zero(), flow.fluid.cell->meanVelocity};
  }
  const int body = flow.suspension->container();
  if (body < 0) return {};
  const Placement& at = flow.placements[body];
  Fluid seen = flow.fluid.seenFrom(at);
  const RigidMotion own =
      frameMotionOf(*flow.suspension->referenceOf(body).discretization(), seen,
                    ownVelocity(*flow.suspension, body, motionSeenFrom(at, flow.motions[body])));
  return {at(own.center), at.rotation * own.velocity, at.rotation * own.angularVelocity / at.scale};
}

}  // namespace

Solution SuspensionFlow::ownSolution(int position) const {
  const int body = suspension->mine()[position];
  const ReferenceBody& reference = suspension->referenceOf(body);
  const Placement& at = placements[body];
  const Discretization& discretization = *reference.discretization();
  Solution own;
  own.flow = {reference.discretization(),
              fluid.seenFrom(at),
              fluid.viscosity * densityOn(position),
              {motionSeenFrom(at, motions[body])},
              motionSeenFrom(at, frameMotion),
              reference.combined().creaseAngles};
  own.flow.fluid.wall.reset();
  own.flow.fluid.cell.reset();
  own.motions = own.flow.motions;
  own.velocity = ownVelocity(*suspension, body, own.motions[0]);
  own.loads = layerLoads(own.flow);
  own.loads[0].power = integrateProduct(discretization, own.flow.density, own.velocity)[0];
  return own;
}

Vec3 SuspensionFlow::netForce() const {
  Vec3 force = Vec3::Zero();
  for (const Suspension::Run& run : suspension->runs()) {
    for (int i = 0; i < run.size; ++i) {
      const Placement& at = placements[suspension->mine()[run.first + i]];
      force += at.scale * at.rotation *
               run.reference->loadReadings().leftCols<3>().transpose().lazyProduct(
                   run.columnsOf(densities).col(i));
    }
  }
  suspension->ranks().sum(force.data(), force.size());
  return fluid.viscosity * force;
}

Eigen::VectorXd SuspensionSolver::stateOf(const Placements& placements) {
  if (travelled_.size() == 0) travelled_.setZero(3, suspension_->size());
  Eigen::MatrixXd state(12, suspension_->size());
  for (int b = 0; b < suspension_->size(); ++b) {
    const Placement& at = placements[b];
    Vec3 way = at.position - suspension_->start()[b].position;
    if (fluid_.cell) way -= fluid_.cell->nearestShift(way - travelled_.col(b));
    travelled_.col(b) = way;
    state.col(b) << way / (at.scale * suspension_->referenceOf(b).hull()->radius),
        at.rotation.reshaped();
  }
  return state.reshaped();
}

void SuspensionSolver::prepare(const Progress& progress) {
  Eigen::VectorXd slips = Eigen::VectorXd::Zero(suspension_->firstUnknowns().back());
  Eigen::VectorXd densities = slips;
  suspension_->forEachRun([&](const Suspension::Run& run) {
    run.reference->prepare(suspension_->runs().size() < 4 ? progress : Progress());
    for (int i = 0; i < run.size; ++i) {
      const Vectors& slip = (*suspension_)[suspension_->mine()[run.first + i]].slip;
      if (slip.size() > 0)
        run.columnsOf(slips).col(i) = run.reference->discretization()->atNodes(slip).reshaped();
    }
    if (!run.columnsOf(slips).isZero(0))
      run.columnsOf(densities) = run.reference->solve(run.columnsOf(slips));
  });
  slipSpeeds_ = distributedNorm(suspension_->ranks(), slips);
  slipDensities_ = std::move(densities);
}

// A linear flow is a combination of the unit motions that each reference body has solved for.
SuspensionSystem::Drive SuspensionSolver::driveOf(const SuspensionFlow& flow,
                                                  double& speeds) const {
  SuspensionSystem::Drive drive{
      *slipDensities_, {}, Eigen::VectorXd(6 * count(flow.conditions.appliedLoads))};
  for (Index g = 0; g < count(flow.conditions.appliedLoads); ++g)
    drive.loads.segment<6>(6 * g) = flow.conditions.appliedLoads[g] / fluid_.viscosity;
  if (fluid_.cell)
    drive.push = fluid_.cell->volume() / fluid_.viscosity * fluid_.cell->meanPressureGradient;
  Eigen::VectorXd lengths(count(suspension_->mine()));
  suspension_->forEachRun([&](const Suspension::Run& run) {
    const Vec3& centroid = run.reference->surface().bodies()[0].centroid;
    Eigen::MatrixXd amounts(kLinearMotions, run.size);
    for (int i = 0; i < run.size; ++i) {
      const int body = suspension_->mine()[run.first + i];
      const Placement& at = flow.placements[body];
      const FieldValue far = fluid_.seenFrom(at).backgroundAt(centroid);
      const RigidMotion own = motionSeenFrom(at, flow.motions[body]);
      const RigidMotion frameMotion = motionSeenFrom(at, flow.frameMotion);
      amounts.col(i).head<6>() << own.at(centroid) - frameMotion.at(centroid) - far.velocity,
          own.angularVelocity - frameMotion.angularVelocity - far.vorticity() / 2;
      for (int k = 0; k < 5; ++k)
        amounts(6 + k, i) = -unitStrain(k).cwiseProduct(far.gradient).sum();
      lengths[run.first + i] = run.reference->linearMotions().lazyProduct(amounts.col(i)).norm();
    }
    auto densities = run.columnsOf(drive.densities);
    if (!amounts.topRows(6).isZero(0))
      multiplyAdd(1, run.reference->rigidDensities(), amounts.topRows(6), densities);
    if (!amounts.bottomRows(5).isZero(0))
      multiplyAdd(1, run.reference->strainDensities(), amounts.bottomRows(5), densities);
  });
  speeds = slipSpeeds_ + distributedNorm(suspension_->ranks(), lengths);
  return drive;
}

SuspensionFlow SuspensionSolver::solve(Placements placements, BodyConditions conditions,
                                       MotionBounds limits, double tolerance,
                                       const Progress& progress) {
  if (!slipDensities_) prepare(progress.part(0, 0.1));
  SuspensionFlow flow{suspension_, fluid_, std::move(placements), std::move(conditions)};
  flow.motions = withDrifts(*suspension_, flow.conditions.motions);
  flow.frameMotion = frameMotionOfSuspension(flow);
  const Eigen::VectorXd ambient = flow.conditions.ambientMotions(fluid_, flow.frameMotion);
  flow.motions = withDrifts(*suspension_, flow.conditions.motionsWith(ambient));
  if (limits.size() > 0) limits.least -= limits.rows * ambient;
  double speeds = 0;
  const SuspensionSystem::Drive drive = driveOf(flow, speeds);
  if (!std::isfinite(speeds + distributedNorm(suspension_->ranks(), drive.densities)))
    throw SolveError("The solution overflows double precision. Choose other units.");
  Eigen::VectorXd state = stateOf(flow.placements);
  Eigen::VectorXd incoming = predictor_.at(state, drive.densities.size(), limits.size() == 0);
  SuspensionSystem::Answer answer =
      SuspensionSystem(*suspension_, flow.placements, flow.conditions, fluid_, std::move(limits),
                       tolerance, progress.part(0.1, 0.3))
          .solve(drive, speeds, tolerance, incoming, progress.part(0.3, 1));
  predictor_.add(std::move(state), std::move(incoming));
  flow.motions = withDrifts(
      *suspension_, flow.conditions.motionsWith(ambient + answer.motions.head(ambient.size())));
  flow.frameMotion.velocity += answer.meanVelocity;
  flow.densities = std::move(answer.densities);
  flow.contactForces = fluid_.viscosity * answer.contactForces;
  flow.report = answer.report;
  flow.leak = std::move(answer.leak);
  return flow;
}

SuspensionFlow solveAtStart(const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
                            double tolerance, const Progress& progress) {
  return SuspensionSolver(suspension, fluid)
      .solve(suspension->start(),
             {suspension->bodyGeometriesAt(suspension->start()), suspension->inputs().motions}, {},
             tolerance, progress);
}

void addSurface(const Suspension& suspension, const SolveOptions& options, Solution& solution) {
  if (!holdsSurface(options)) return;
  suspension.forgetSolvers();
  releaseFreedMemory();
  solution.origin = surfaceOf(suspension);
  solution.flow.discretization = discretizationOf(suspension, solution.origin->surface);
}

Solution solveSuspension(const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
                         const SolveOptions& options, const Progress& progress) {
  Solution solution =
      describeFlow(solveAtStart(suspension, fluid, options.usedTolerance(), progress.part(0, 0.65)),
                   options, true, progress.part(0.65, 0.95));
  addSurface(*suspension, options, solution);
  progress.report(1);
  return solution;
}

}  // namespace stokeslet
