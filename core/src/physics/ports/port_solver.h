#pragma once

#include <vector>

#include "physics/boundary_conditions.h"
#include "physics/ports/port_conditions.h"
#include "physics/ports/port_field.h"
#include "system/layer_solver.h"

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

  /// Keeps a reference to `discretization`, which must outlive it.
  PortSolver(std::shared_ptr<const LayerSolver> closed, const Discretization& discretization,
             std::vector<PortCondition> conditions);

  /// Solves for one right-hand side under the prescribed pressures and flow rates. The first call
  /// also solves for the through flows, which all other members need.
  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;
  /// Solves with the prescribed pressures and flow rates set to 0. `constraints` must be the same
  /// as for `solve`.
  Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                      const Eigen::MatrixXd& loads, double tolerance,
                      const Progress& progress) const override;

  /// The state of the ports in the last `solve`.
  const Balance& balance() const { return balance_; }
  /// The velocity and angular velocity of each group of free bodies, with one column per through
  /// flow.
  const Eigen::MatrixXd& throughMotions() const { return throughMotions_; }
  const Result& throughFlows() const { return through_; }
  /// The flow rates, with one row per port and one column per through flow.
  const Eigen::MatrixXd& throughRates() const { return rates_; }
  /// The amplitude of each through flow (a row) that a unit pressure at each port (a column)
  /// drives.
  const Eigen::MatrixXd& amountsOfPressures() const { return amountsOfPressures_; }
  /// The change in the ports' state if the pressure drop of each through flow rises by `drops`,
  /// while the prescribed pressures and flow rates stay the same.
  Balance responseTo(const Eigen::MatrixXd& drops) const;

 private:
  Eigen::MatrixXd throughVelocities() const;
  void findReadings();
  Balance balanceFor(const Eigen::MatrixXd& pressures, bool driven) const;
  Result opened(Result closed, const Balance& balance) const;

  std::shared_ptr<const LayerSolver> closed_;
  const Discretization& discretization_;
  const std::vector<Port>& ports_;
  const std::vector<PortProfile>& profiles_;
  std::vector<PortCondition> conditions_;
  Eigen::MatrixXd rates_;
  // One row per port and one column per channel: 1 if the port belongs to the channel.
  Eigen::MatrixXd members_;
  Eigen::SparseMatrix<double> readings_;  // maps a density to the ports' pressures
  mutable Result through_;
  mutable Eigen::MatrixXd throughMotions_;
  mutable Eigen::MatrixXd pressures_;  // the ports' pressures in each through flow
  mutable Eigen::MatrixXd amountsOfPressures_;
  mutable Balance balance_;
};

}  // namespace stokeslet
