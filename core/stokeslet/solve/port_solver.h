#pragma once

#include <vector>

#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/physics/port_flow.h"
#include "stokeslet/system/layer_solver.h"

namespace stokeslet {

/// Extends a solver for closed channels to open ports. It solves for a unit through flow from each
/// port to the first port of its channel, and superposes these flows to satisfy the ports'
/// conditions. Everything is at unit viscosity.
class PortSolver : public LayerSolver {
 public:
  /// The state of the ports, with one row per port and one column per right-hand side.
  struct Balance {
    Eigen::MatrixXd amounts;  ///< the amplitudes of the through flows, one row each
    Eigen::MatrixXd rates;
    Eigen::MatrixXd pressures;
    Eigen::MatrixXd basePressures;
  };

  /// Solves for the through flows, and for the right-hand side `velocities` and `loads`. Keeps
  /// references to `closed` and `discretization`, which must outlive it.
  PortSolver(const LayerSolver& closed, const Discretization& discretization, PortProfiles profiles,
             std::vector<PortCondition> conditions, const Constraints& constraints,
             const Eigen::VectorXd& velocities, const Eigen::VectorXd& loads,
             const Progress& progress);

  /// The solution for the constructor's right-hand side.
  const Result& result() const { return result_; }
  const Balance& balance() const { return balance_; }
  const PortProfiles& profiles() const { return profiles_; }

  const Result& throughFlows() const { return through_; }
  /// The flow rates, with one row per port and one column per through flow.
  const Eigen::MatrixXd& throughRates() const { return rates_; }
  /// The amplitude of each through flow (a row) that a unit pressure at each port (a column)
  /// drives.
  const Eigen::MatrixXd& amountsOfPressures() const { return amountsOfPressures_; }
  /// The change in the ports' state if the pressure drop of each through flow rises by `drops`,
  /// while the prescribed pressures and flow rates stay the same.
  Balance responseTo(const Eigen::MatrixXd& drops) const;

  /// These solve with the prescribed pressures and flow rates set to 0. `constraints` must be the
  /// same as in the constructor.
  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;
  Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                      const Eigen::MatrixXd& loads, double tolerance,
                      const Progress& progress) const override;

 private:
  Eigen::MatrixXd throughVelocities() const;
  void findReadings();
  Balance balanceFor(const Eigen::MatrixXd& pressures, bool driven) const;
  Result opened(Result closed, const Balance& balance) const;

  const LayerSolver& closed_;
  const Discretization& discretization_;
  const std::vector<Port>& ports_;
  PortProfiles profiles_;
  std::vector<PortCondition> conditions_;
  Eigen::MatrixXd rates_;
  // One row per port and one column per channel: 1 if the port belongs to the channel.
  Eigen::MatrixXd members_;
  Eigen::SparseMatrix<double> readings_;  // maps a density to the ports' pressures
  Result through_;
  Eigen::MatrixXd pressures_;  // the ports' pressures in each through flow
  Eigen::MatrixXd amountsOfPressures_;
  Result result_;
  Balance balance_;
};

}  // namespace stokeslet
