#pragma once

#include "stokeslet/crowd/crowd_system.h"
#include "stokeslet/crowd/predictor.h"

namespace stokeslet {

/// The flow round a crowd in one place.
struct CrowdFlow {
  std::shared_ptr<const Crowd> crowd;
  Fluid fluid;
  Placements placements;
  BodyConditions conditions;
  RigidMotion carrier;
  std::vector<RigidMotion> motions;
  Eigen::VectorXd densities;      ///< on this rank's bodies, in their frames, at unit viscosity
  Eigen::VectorXd contactForces;  ///< for each limit
  SolverReport report;
  Eigen::VectorXd leak;  ///< of any HeldFilms
  bool isHeld = false;   ///< by contacts, and so perhaps still but for noise

  /// Of one of this rank's bodies, as `densities` has it.
  Eigen::Map<const Vectors> densityOn(int position) const {
    const std::vector<Index>& first = crowd->firstUnknowns();
    return {&densities[first[position]], 3, (first[position + 1] - first[position]) / 3};
  }
  /// One of this rank's bodies in its own frame, as if its density were all of the flow. It has the
  /// loads, and the traction and the power as a sheet would.
  Solution ownSolution(int position) const;
  /// On the fluid, from all the ranks' bodies.
  Vec3 netForce() const;
};

/// Solves for a crowd in one place after another. Each solve helps the next.
class CrowdSolver {
 public:
  CrowdSolver(std::shared_ptr<const Crowd> crowd, Fluid fluid)
      : crowd_(std::move(crowd)), fluid_(std::move(fluid)) {}

  CrowdFlow solve(Placements placements, BodyConditions conditions, Limits limits, double tolerance,
                  const Progress& progress);

 private:
  void prepare(const Progress& progress);
  Eigen::VectorXd stateOf(const Placements& placements);
  CrowdSystem::Drive driveOf(const CrowdFlow& flow, double& speeds) const;

  std::shared_ptr<const Crowd> crowd_;
  Fluid fluid_;
  std::optional<Eigen::VectorXd> slipDensities_;
  double slipSpeeds_ = 0;
  Predictor predictor_;
  Vectors travelled_;  // by each body up to the last solve, through any faces of a cell
};

/// The loads, motions and error bars of all the bodies, on every rank. `withFields` adds the point
/// fields of the whole surface, on a rank that is to hold it, but not the surface itself.
Solution describeFlow(const CrowdFlow& flow, const SolveOptions& options, bool withFields,
                      const Progress& progress);

/// The error bars alone, of a flow that may yet be too coarse even for the sign of its drag.
ErrorEstimate errorOfTrial(const CrowdFlow& flow, SolveOptions options, const Progress& progress);

Warnings thinGapsOf(const Crowd& crowd, const Placements& placements, const Fluid& fluid,
                    const SolveOptions& options);

/// One solve where the crowd starts, with its surface if `withFields`.
CrowdFlow solveAtStart(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                       double tolerance, const Progress& progress);
Solution solveCrowd(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                    const SolveOptions& options, const Progress& progress);

/// Gives a solution with fields the surface where its crowd starts, if this rank is to hold it. To
/// make room, the molds forget their solvers.
void addSurface(const Crowd& crowd, const SolveOptions& options, Solution& solution);

/// For each body, and for each cell of the whole surface.
ErrorEstimate estimateErrorBars(const CrowdFlow& flow, const std::vector<BodyLoads>& loads,
                                const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
