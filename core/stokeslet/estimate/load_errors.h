// A posteriori estimates of the errors in loads and motions, from solving the error equation with
// each residual term as its right-hand side.
#pragma once

#include "stokeslet/estimate/residuals.h"
#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/post/solution.h"

namespace stokeslet {

/// Changes in a body's quantities of interest, about its centroid. Each column holds five
/// 3-vectors: force, torque, velocity, angular velocity, and one whose first entry is the work
/// against the body's straining velocity.
using Changes = Eigen::Matrix<double, 15, Eigen::Dynamic>;

/// The residual velocities at the nodes, with one column per term. `velocity` is the prescribed
/// velocity at the mesh points.
Eigen::MatrixXd residualVelocitiesOf(const Residuals& residuals, const Element& element,
                                     const Vectors& velocity);

/// Writes one body's error estimates into `estimate`. `ofTerms` has a column for each residual
/// term, of which the first `ofMesh` are discretization errors. `sizes` holds the body's reference
/// scales, and `arm` is the vector from its centroid to its centre.
void writeBodyErrors(const Changes& ofTerms, int ofMesh, const Eigen::VectorXd& sizes,
                     const Vec3& arm, int body, ErrorEstimate& estimate);

/// Solves to low accuracy for the flow that each residual term drives. The loads and motions of
/// these flows are the errors, including those that propagate between bodies. `solver` and
/// `constraints` must be the ones that produced the solution.
ErrorEstimate estimateLoadErrors(const Solution& solution, const Residuals& residuals,
                                 const BodyConditions& conditions, const LayerSolver& solver,
                                 const Constraints& constraints, const SolveOptions& options,
                                 const Progress& progress);

}  // namespace stokeslet
