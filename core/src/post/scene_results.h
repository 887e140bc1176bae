// The results of a flow on a scene: those of each instance, transformed to the lab frame and
// joined.
#pragma once

#include "scene/scene_flow.h"

namespace stokeslet {

/// The motions and loads of all bodies, on every MPI rank. Each power is that of an open sheet
/// until `addFields` corrects it.
Solution netResultsOf(const SceneFlow& flow);

/// Corrects the powers, and completes the results of each physics. With `withFields` it also adds
/// the point fields of the whole surface, on the MPI ranks that hold that surface. Without
/// `withTraction` there are no tractions, and each power includes the dissipation inside the body.
void addFields(const SceneFlow& flow, bool withFields, bool withTraction, Solution& solution,
               const Progress& progress);

/// Attaches the scene's surface at its initial placements, if this MPI rank holds it.
void addSurface(const Scene& scene, Solution& solution);

// The steps on one surface, in its own frame.

/// Sets the loads from the flow and the surface velocity.
void deriveLoads(Solution& own);
/// Replaces the negated force density in `own.traction` by the traction. `pressures` and
/// `isWholeFlow` are as in `TractionSolver::correct`, and `ambientPressure` is as in
/// `smoothTraction`.
void recoverTraction(SetUp& setUp, const Eigen::VectorXd& pressures, bool isWholeFlow,
                     const std::function<double(const Vec3&)>& ambientPressure, Solution& own,
                     const Progress& progress);

/// Converts loads from an instance's own frame to the lab frame.
BodyLoads placedLoads(const BodyLoads& own, const Placement& at);
/// Gives a container the opposite of the loads on the other instances, since a fluid without
/// inertia transmits them all. The torques are about the centres of `motions`.
void balanceContainerOf(const Scene& scene, const std::vector<RigidMotion>& motions,
                        std::vector<BodyLoads>& loads);

}  // namespace stokeslet
