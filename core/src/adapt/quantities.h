// The quantities of interest whose convergence a refinement watches.
#pragma once

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

class Scene;

/// The quantities of interest of one solve, with one row per body.
struct Quantities {
  Eigen::MatrixXd values;
  /// The reference scale of each value's changes. It is infinite for a value that is not watched.
  Eigen::MatrixXd scales;

  /// Adds a column for a quantity of one body.
  void add(int body, double value, double scale);
  /// For each body, the largest magnitude in a change of the values, relative to their scales.
  Eigen::VectorXd sizesOf(const Eigen::MatrixXd& change) const;
};

/// The loads and motions of a solution on a scene, and the results of its physics. They are about
/// `origins`, which is set to the bodies' centroids if it is empty, and so stays the same on finer
/// meshes.
Quantities quantitiesOf(const Solution& solution, const Scene& scene, std::vector<Vec3>& origins);

}  // namespace stokeslet
