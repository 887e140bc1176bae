#pragma once

#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/results/defects.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// In each column, about a body's centroid: force, torque, velocity and angular velocity, then its
/// work against its straining as the first of three more.
using Changes = Eigen::Matrix<double, 15, Eigen::Dynamic>;

/// On the nodes, with a column for each cause. `velocity` is what the points should have.
Eigen::MatrixXd missedVelocitiesOf(const Defects& defects, const Element& element,
                                   const Vectors& velocity);

/// From what each cause changes, of which the first are the mesh's, and from the body's yardsticks.
/// `arm` runs from its centroid to its centre.
void writeBodyBars(const Changes& ofCauses, int ofMesh, const Eigen::VectorXd& sizes,
                   const Vec3& arm, int body, ErrorEstimate& estimate);

/// Solves roughly for the flow that each of a solution's defects drives. Its loads and motions are
/// the errors, with every body's share in them. The solver and the constraints are the solution's.
ErrorEstimate estimateErrorBars(const Solution& solution, const Defects& defects,
                                const BodyConditions& conditions, const LayerSolver& solver,
                                const Constraints& constraints, const SolveOptions& options,
                                const Progress& progress);

}  // namespace stokeslet
