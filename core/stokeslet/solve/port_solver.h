#pragma once

#include <vector>

#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/problem/port_flow.h"
#include "stokeslet/solver/layer_solver.h"

namespace stokeslet {

/// Opens the ports of a solver's channels. It finds the flow from each port to the first of its
/// channel, and adds as much of each as the ports' conditions ask for. All is at unit viscosity.
class PortSolver : public LayerSolver {
 public:
  /// A row a port, and a column a right-hand side.
  struct Balance {
    Eigen::MatrixXd amounts;  ///< a row a through flow
    Eigen::MatrixXd rates;
    Eigen::MatrixXd pressures;
    Eigen::MatrixXd basePressures;
  };

  /// Solves for `velocities` and `loads` too. It refers to the solver and the discretization.
  PortSolver(const LayerSolver& closed, const Discretization& discretization, PortProfiles profiles,
             std::vector<PortCondition> conditions, const Constraints& constraints,
             const Eigen::VectorXd& velocities, const Eigen::VectorXd& loads,
             const Progress& progress);

  /// The solution for those.
  const Result& result() const { return result_; }
  const Balance& balance() const { return balance_; }
  const PortProfiles& profiles() const { return profiles_; }

  const Result& throughFlows() const { return through_; }
  /// A row a port and a column a through flow.
  const Eigen::MatrixXd& throughRates() const { return rates_; }
  /// How much of each through flow a unit pressure at each port drives.
  const Eigen::MatrixXd& amountsOfPressures() const { return amountsOfPressures_; }
  /// What follows, with the given pressures and rates held, if each through flow takes this much
  /// more pressure.
  Balance responseTo(const Eigen::MatrixXd& drops) const;

  /// These hold the given pressures and rates at 0. They take the same constraints.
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
  Eigen::MatrixXd members_;               // a row a port and a column a channel
  Eigen::SparseMatrix<double> readings_;  // from a density to the ports' pressures
  Result through_;
  Eigen::MatrixXd pressures_;  // of the through flows
  Eigen::MatrixXd amountsOfPressures_;
  Result result_;
  Balance balance_;
};

}  // namespace stokeslet
