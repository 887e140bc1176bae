#include "stokeslet/crowd/crowd_solver.h"

#include "stokeslet/base/error.h"
#include "stokeslet/problem/cell_conditions.h"
#include "stokeslet/problem/linear_motions.h"
#include "stokeslet/results/loads.h"
#include "stokeslet/solver/gmres.h"

namespace stokeslet {
namespace {

RigidMotion motionSeenFrom(const Placement& body, const RigidMotion& motion) {
  const Mat3 back = body.turn.transpose();
  return {body.toOwn(motion.center), back * motion.velocity,
          body.scale * (back * motion.angularVelocity)};
}

std::vector<RigidMotion> withDrifts(const Crowd& crowd, std::vector<RigidMotion> motions) {
  for (int b = 0; b < crowd.size(); ++b) motions[b] += crowd[b].drift;
  return motions;
}

Vectors ownVelocity(const Crowd& crowd, int body, const RigidMotion& own) {
  Vectors velocity = own.atEach(crowd.moldOf(body).surface().mesh().points);
  if (crowd[body].slip.size() > 0) velocity += crowd[body].slip;
  return velocity;
}

RigidMotion carrierOfCrowd(const CrowdFlow& flow) {
  if (flow.fluid.isDrivenByGradient()) {
    requireHeldBody(flow.conditions);
  } else if (flow.fluid.cell) {
    return {Vec3::Zero(), flow.fluid.cell->meanVelocity};
  }
  const int body = flow.crowd->container();
  if (body < 0) return {};
  const Placement& at = flow.placements[body];
  Fluid seen = flow.fluid.seenFrom(at);
  const RigidMotion own =
      carrierOf(*flow.crowd->moldOf(body).discretization(), seen,
                ownVelocity(*flow.crowd, body, motionSeenFrom(at, flow.motions[body])));
  return {at(own.center), at.turn * own.velocity, at.turn * own.angularVelocity / at.scale};
}

}  // namespace

Solution CrowdFlow::ownSolution(int position) const {
  const int body = crowd->mine()[position];
  const Mold& mold = crowd->moldOf(body);
  const Placement& at = placements[body];
  const Discretization& discretization = *mold.discretization();
  Solution own;
  own.flow = {mold.discretization(),
              fluid.seenFrom(at),
              fluid.viscosity * densityOn(position),
              {motionSeenFrom(at, motions[body])},
              motionSeenFrom(at, carrier),
              mold.combined().creaseAngles};
  own.flow.fluid.wall.reset();
  own.flow.fluid.cell.reset();
  own.motions = own.flow.motions;
  own.velocity = ownVelocity(*crowd, body, own.motions[0]);
  own.loads = layerLoads(own.flow);
  own.loads[0].power = integrateProduct(discretization, own.flow.density, own.velocity)[0];
  return own;
}

Vec3 CrowdFlow::netForce() const {
  Vec3 force = Vec3::Zero();
  for (const Crowd::Run& run : crowd->runs()) {
    for (int i = 0; i < run.size; ++i) {
      const Placement& at = placements[crowd->mine()[run.first + i]];
      force += at.scale * at.turn *
               run.mold->loadReadings().leftCols<3>().transpose().lazyProduct(
                   run.columnsOf(densities).col(i));
    }
  }
  crowd->ranks().sum(force.data(), force.size());
  return fluid.viscosity * force;
}

Eigen::VectorXd CrowdSolver::stateOf(const Placements& placements) {
  if (travelled_.size() == 0) travelled_.setZero(3, crowd_->size());
  Eigen::MatrixXd state(12, crowd_->size());
  for (int b = 0; b < crowd_->size(); ++b) {
    const Placement& at = placements[b];
    Vec3 way = at.position - crowd_->start()[b].position;
    if (fluid_.cell) way -= fluid_.cell->nearestShift(way - travelled_.col(b));
    travelled_.col(b) = way;
    state.col(b) << way / (at.scale * crowd_->moldOf(b).hull()->radius), at.turn.reshaped();
  }
  return state.reshaped();
}

void CrowdSolver::prepare(const Progress& progress) {
  Eigen::VectorXd slips = Eigen::VectorXd::Zero(crowd_->firstUnknowns().back());
  Eigen::VectorXd densities = slips;
  crowd_->forEachRun([&](const Crowd::Run& run) {
    run.mold->prepare(crowd_->runs().size() < 4 ? progress : Progress());
    for (int i = 0; i < run.size; ++i) {
      const Vectors& slip = (*crowd_)[crowd_->mine()[run.first + i]].slip;
      if (slip.size() > 0)
        run.columnsOf(slips).col(i) = run.mold->discretization()->atNodes(slip).reshaped();
    }
    if (!run.columnsOf(slips).isZero(0))
      run.columnsOf(densities) = run.mold->solve(run.columnsOf(slips));
  });
  slipSpeeds_ = lengthOver(crowd_->ranks(), slips);
  slipDensities_ = std::move(densities);
}

// A linear flow is a sum of the motions for which each mold has solved.
CrowdSystem::Drive CrowdSolver::driveOf(const CrowdFlow& flow, double& speeds) const {
  CrowdSystem::Drive drive{
      *slipDensities_, {}, Eigen::VectorXd(6 * count(flow.conditions.appliedLoads))};
  for (Index g = 0; g < count(flow.conditions.appliedLoads); ++g)
    drive.loads.segment<6>(6 * g) = flow.conditions.appliedLoads[g] / fluid_.viscosity;
  if (fluid_.cell)
    drive.push = fluid_.cell->volume() / fluid_.viscosity * fluid_.cell->meanPressureGradient;
  Eigen::VectorXd lengths(count(crowd_->mine()));
  crowd_->forEachRun([&](const Crowd::Run& run) {
    const Vec3& centroid = run.mold->surface().bodies()[0].centroid;
    Eigen::MatrixXd amounts(kLinearMotions, run.size);
    for (int i = 0; i < run.size; ++i) {
      const int body = crowd_->mine()[run.first + i];
      const Placement& at = flow.placements[body];
      const FieldValue far = fluid_.seenFrom(at).backgroundAt(centroid);
      const RigidMotion own = motionSeenFrom(at, flow.motions[body]);
      const RigidMotion carrier = motionSeenFrom(at, flow.carrier);
      amounts.col(i).head<6>() << own.at(centroid) - carrier.at(centroid) - far.velocity,
          own.angularVelocity - carrier.angularVelocity - far.vorticity() / 2;
      for (int k = 0; k < 5; ++k)
        amounts(6 + k, i) = -unitStrain(k).cwiseProduct(far.gradient).sum();
      lengths[run.first + i] = run.mold->linearMotions().lazyProduct(amounts.col(i)).norm();
    }
    auto densities = run.columnsOf(drive.densities);
    if (!amounts.topRows(6).isZero(0))
      multiplyAdd(1, run.mold->rigidDensities(), amounts.topRows(6), densities);
    if (!amounts.bottomRows(5).isZero(0))
      multiplyAdd(1, run.mold->strainDensities(), amounts.bottomRows(5), densities);
  });
  speeds = slipSpeeds_ + lengthOver(crowd_->ranks(), lengths);
  return drive;
}

CrowdFlow CrowdSolver::solve(Placements placements, BodyConditions conditions, Limits limits,
                             double tolerance, const Progress& progress) {
  if (!slipDensities_) prepare(progress.part(0, 0.1));
  CrowdFlow flow{crowd_, fluid_, std::move(placements), std::move(conditions)};
  flow.motions = withDrifts(*crowd_, flow.conditions.motions);
  flow.carrier = carrierOfCrowd(flow);
  const Eigen::VectorXd ambient = flow.conditions.ambientMotions(fluid_, flow.carrier);
  flow.motions = withDrifts(*crowd_, flow.conditions.motionsWith(ambient));
  if (limits.size() > 0) limits.least -= limits.rows * ambient;
  double speeds = 0;
  const CrowdSystem::Drive drive = driveOf(flow, speeds);
  if (!std::isfinite(speeds + lengthOver(crowd_->ranks(), drive.densities)))
    throw SolveError("The solution overflows double precision. Choose other units.");
  Eigen::VectorXd state = stateOf(flow.placements);
  Eigen::VectorXd incoming = predictor_.at(state, drive.densities.size(), limits.size() == 0);
  CrowdSystem::Answer answer =
      CrowdSystem(*crowd_, flow.placements, flow.conditions, fluid_, std::move(limits), tolerance,
                  progress.part(0.1, 0.3))
          .solve(drive, speeds, tolerance, incoming, progress.part(0.3, 1));
  predictor_.add(std::move(state), std::move(incoming));
  flow.motions = withDrifts(
      *crowd_, flow.conditions.motionsWith(ambient + answer.motions.head(ambient.size())));
  flow.carrier.velocity += answer.meanVelocity;
  flow.densities = std::move(answer.densities);
  flow.contactForces = fluid_.viscosity * answer.contactForces;
  flow.report = answer.report;
  flow.leak = std::move(answer.leak);
  return flow;
}

CrowdFlow solveAtStart(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                       double tolerance, const Progress& progress) {
  return CrowdSolver(crowd, fluid)
      .solve(crowd->start(), {crowd->bulksAt(crowd->start()), crowd->inputs().motions}, {},
             tolerance, progress);
}

void addSurface(const Crowd& crowd, const SolveOptions& options, Solution& solution) {
  if (!holdsSurface(options)) return;
  crowd.forgetSolvers();
  releaseFreedMemory();
  solution.origin = surfaceOf(crowd);
  solution.flow.discretization = discretizationOf(crowd, solution.origin->surface);
}

Solution solveCrowd(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                    const SolveOptions& options, const Progress& progress) {
  Solution solution =
      describeFlow(solveAtStart(crowd, fluid, options.usedTolerance(), progress.part(0, 0.65)),
                   options, true, progress.part(0.65, 0.95));
  addSurface(*crowd, options, solution);
  progress.report(1);
  return solution;
}

}  // namespace stokeslet
