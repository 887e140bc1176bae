#pragma once

#include "scene/scene.h"
#include "system/complementarity_solver.h"
#include "system/free_frame.h"

namespace stokeslet {

/// A scene in one configuration, with its boundary conditions.
struct Problem {
  /// The scene's own bodies at their initial placements.
  Problem(const std::shared_ptr<const Scene>& on, Fluid in)
      : Problem(on, std::move(in), on->start(), on->bodies()) {}
  Problem(std::shared_ptr<const Scene> on, Fluid in, Placements at,
          const std::vector<BodyMotion>& bodies)
      : scene(std::move(on)),
        fluid(std::move(in)),
        placements(std::move(at)),
        conditions(scene->conditionsAt(placements, bodies)),
        tolerance(scene->numerics().usedTolerance()),
        warnings(scene->warnings()) {}

  /// The rigid motions of one instance's bodies in its own frame, out of those of all bodies.
  std::vector<RigidMotion> motionsOn(int instance, const std::vector<RigidMotion>& motions) const;
  /// The velocity at one instance's points in its own frame, slip included.
  Vectors velocityOn(int instance, const std::vector<RigidMotion>& motions) const;
  /// The conditions, with the velocity that they prescribe on one instance.
  BoundaryConditions conditionsOn(int instance) const {
    return {conditions, velocityOn(instance, conditions.motions)};
  }

  std::shared_ptr<const Scene> scene;
  Fluid fluid;
  Placements placements;
  BodyConditions conditions;
  MotionBounds bounds;  ///< the non-penetration constraints
  /// Whether the applied loads include contact forces, so that bodies may be at rest apart from
  /// noise.
  bool hasContactLoads = false;
  /// A tolerance that suffices for this problem. A system may work to the scene's tolerance
  /// instead.
  double tolerance;
  /// If this is looser, it suffices for the residual, though not for the sums.
  double residualTolerance = 0;

  // These are completed by each `Physics`.
  RigidMotion frameMotion;  ///< the known part of `Flow::frameMotion`
  FreeFrame freeFrame;
  Vec3 frameForce = Vec3::Zero();  ///< the net force on the fluid along the free frame's directions
  Warnings warnings;
};

}  // namespace stokeslet
