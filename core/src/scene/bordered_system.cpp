#include "scene/bordered_system.h"

#include <algorithm>

#include "linalg/decompositions.h"
#include "system/free_bodies.h"

namespace stokeslet {
namespace {

Constraints constraintsOf(const Problem& problem, const Discretization& discretization) {
  const FreeBodies bodies(problem.conditions.freeBodies);
  return Constraints(discretization, {&bodies, &problem.freeFrame});
}

// Rotates each three rows of a matrix.
Eigen::MatrixXd rotatedRows(const Mat3& rotation, Eigen::MatrixXd matrix) {
  Eigen::Map<Vectors> vectors(matrix.data(), 3, matrix.size() / 3);
  vectors = Vectors(rotation * vectors);
  return matrix;
}

// Adds the bounds that `motions` violate to `active`. Returns the motions that those bounds newly
// involve.
std::vector<Index> activateViolated(const MotionBounds& bounds, const Eigen::VectorXd& motions,
                                    std::vector<Index>& active, std::vector<Index>& involved) {
  const Eigen::VectorXd room = bounds.rows * motions - bounds.least;
  const Index before = count(involved);
  for (Index k = 0; k < room.size(); ++k) {
    if (room[k] >= 0 || std::count(active.begin(), active.end(), k) > 0) continue;
    active.push_back(k);
    for (decltype(bounds.rows)::InnerIterator entry(bounds.rows, k); entry; ++entry) {
      if (std::count(involved.begin(), involved.end(), entry.col()) == 0)
        involved.push_back(entry.col());
    }
  }
  return {involved.begin() + before, involved.end()};
}

}  // namespace

BorderedSystem::BorderedSystem(std::shared_ptr<const Problem> problem, PhysicsList physics)
    : System(std::move(problem)),
      physics_(std::move(physics)),
      setUp_(*(*this->problem().scene)[0].setUp),
      constraints_(constraintsOf(this->problem(), *setUp_.discretization())) {}

System::Response BorderedSystem::solve(const Forcing& forcing, const Progress& progress) {
  const bool assembles = !setUp_.hasSolver();
  const double assembled = assembles ? 0.5 : 0;
  if (!solver_) {
    solver_ = setUp_.solver(progress.part(0, assembled));
    for (const auto& physics : physics_)
      solver_ = physics->extend(solver_, *setUp_.discretization());
  }
  Response response = solveTo(std::nullopt, forcing, progress.part(assembled, 1));
  if (problem().bounds.size() > 0)
    response = solveContacts(forcing, std::move(response), progress.part(1, 1));
  response.report.assemblies = assembles ? 1 : 0;
  return response;
}

System::Response BorderedSystem::solveTo(std::optional<double> tolerance, const Forcing& forcing,
                                         const Progress& progress) {
  const Mat3& rotation = problem().placements[0].rotation;
  const Vectors& directions = problem().freeFrame.directions;
  Eigen::MatrixXd loads = Eigen::MatrixXd::Zero(constraints_.size(), forcing.velocities.cols());
  constraints_.rowsOf(FreeBodies::kName, loads) = rotatedRows(rotation.transpose(), forcing.loads);
  constraints_.rowsOf(FreeFrame::kName, loads) =
      directions.transpose().lazyProduct(forcing.frameForces);
  LayerSolver::Result found =
      tolerance
          ? solver_->solveRoughly(constraints_, forcing.velocities, loads, *tolerance, progress)
          : solver_->solve(constraints_, forcing.velocities, loads, progress);
  return {std::move(found.densities),
          rotatedRows(rotation, constraints_.rowsOf(FreeBodies::kName, found.multipliers)),
          -directions.lazyProduct(constraints_.rowsOf(FreeFrame::kName, found.multipliers)),
          std::move(found.report)};
}

// Finds the contact forces from columns of the mobility matrix. Each column costs a solve, so only
// the columns of the groups with violated bounds are computed.
System::Response BorderedSystem::solveContacts(const Forcing& forcing, Response unhindered,
                                               const Progress& progress) {
  const MotionBounds& bounds = problem().bounds;
  const Eigen::VectorXd free = unhindered.motions;
  Eigen::VectorXd motions = free;
  Eigen::VectorXd forces = Eigen::VectorXd::Zero(bounds.size());
  Eigen::MatrixXd mobility(free.size(), 0);
  std::vector<Index> active;
  std::vector<Index> involved;
  for (int before = 0;; before = count(active)) {
    const std::vector<Index> added = activateViolated(bounds, motions, active, involved);
    if (count(active) == before) break;
    Forcing units = noForcing(count(added));
    for (int j = 0; j < count(added); ++j) units.loads(added[j], j) = 1;
    mobility.conservativeResize(Eigen::NoChange, count(involved));
    if (!added.empty()) mobility.rightCols(count(added)) = solveTo(0, units, progress).motions;
    Eigen::MatrixXd rows(count(active), count(involved));
    for (int k = 0; k < count(active); ++k) {
      for (int j = 0; j < count(involved); ++j)
        rows(k, j) = bounds.rows.coeff(active[k], involved[j]);
    }
    const Eigen::MatrixXd resistance = inverseOf(mobility(involved, kAll));
    ComplementaritySolver contacts(resistance.sparseView(),
                                   {rows.sparseView(), bounds.least(active)});
    contacts.settle(resistance * free(involved));
    forces(active) = contacts.forces();
    motions = free + mobility * (rows.transpose() * contacts.forces());
  }
  Response response = std::move(unhindered);
  if (!forces.isZero(0)) {
    const Eigen::VectorXd pushes = bounds.rows.transpose() * forces;
    response = solveTo(std::nullopt,
                       {forcing.velocities, forcing.loads + pushes, forcing.frameForces}, progress);
    // These motions meet the bounds more exactly than the solver's tolerance would.
    response.motions = motions;
  }
  response.contactForces = std::move(forces);
  return response;
}

}  // namespace stokeslet
