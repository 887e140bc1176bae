// The poses, shapes and boundary conditions of moving bodies as functions of time and state.
#pragma once

#include <map>

#include "dynamics/stroke.h"
#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "physics/boundary_conditions.h"
#include "stokeslet/body.h"
#include "stokeslet/trajectory.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

class Scene;

/// Gives the bodies' poses, surfaces and boundary conditions at any time and for any state of the
/// free bodies.
class Kinematics {
 public:
  /// Seven numbers per body, which change only for a free body: the displacement of its centre in
  /// units of its size, and its orientation quaternion.
  using State = Eigen::VectorXd;

  /// `scene` is a discretization of the inputs at time 0. `series` is empty, or has one entry per
  /// input.
  Kinematics(std::shared_ptr<const Scene> scene, const std::vector<Body>& inputs,
             const std::vector<ShapeSeries>& series, double endTime, const Fluid& fluid);

  const std::shared_ptr<const Scene>& scene() const { return scene_; }
  /// The surface at time 0. It is null on an MPI rank that does not hold a suspension's surface.
  const std::shared_ptr<const CombinedSurface>& start() const { return start_; }
  /// Each body's surface area at time 0.
  const std::vector<double>& areas() const { return areas_; }

  /// The unit of length of a body's displacement in a `State`.
  double sizeOf(int body) const;
  /// Whether a body is free, or is attached to one that is.
  bool movesFreely(int body) const;
  bool anyFree() const;
  bool anyChangesShape() const;
  bool hasStrokes() const { return !strokes_.empty(); }
  /// The largest safe time step. A longer one could skip over a prescribed rotation, or over a
  /// spline knot of a stroke.
  double longestStep(double time) const;
  /// The largest speed of any point of a deforming body in that body's frame, including slip.
  double fastestStroke(double time) const;

  State startState() const;
  std::vector<Pose> posesAt(double time, const State& state) const;
  /// The time derivative of a state, given the bodies' rigid motions.
  State rateOf(const State& state, const std::vector<Pose>& poses,
               const std::vector<RigidMotion>& motions) const;

  std::shared_ptr<const CombinedSurface> surfaceAt(double time,
                                                   const std::vector<Pose>& poses) const;
  /// Like `surfaceAt`, but also moves the inputs' repaired meshes.
  std::shared_ptr<const CombinedSurface> surfaceAndInputsAt(double time,
                                                            const std::vector<Pose>& poses) const;

  /// The bodies' motion settings, with centres and joints moved to the given poses.
  std::vector<BodyMotion> bodiesAt(const std::vector<Pose>& poses) const;
  /// The surface velocity of the bodies at the points of `start()`, each in its own frame. The
  /// scene must be
  /// one surface.
  Vectors slipAt(double time) const;

 private:
  std::shared_ptr<CombinedSurface> moved(const CombinedSurface& start, double time,
                                         const std::vector<Pose>& poses) const;

  std::shared_ptr<const Scene> scene_;
  std::optional<Periods> periods_;
  std::shared_ptr<const CombinedSurface> start_;
  std::vector<BodyMotion> bodies_;
  std::vector<Vec3> centers_;
  std::vector<double> areas_;
  Vectors slip_;
  std::map<int, Stroke> strokes_;  // keyed by input index
};

}  // namespace stokeslet
