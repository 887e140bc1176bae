#pragma once

#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "geometry/proximity/touches.h"
#include "scene/problem.h"

namespace stokeslet {

/// A time and the bodies' poses at that time.
struct Instant {
  double time = 0;
  std::vector<Pose> poses;
};

/// Solves the mobility problem: finds the bodies' velocities at any instant of a run. Instances
/// that move rigidly keep their set-ups. A surface whose bodies move against each other is set up
/// again each time.
class MobilitySolver {
 public:
  /// How much a solve computes besides the bodies' motions.
  enum class Detail {
    Motions,
    /// Adds the error estimate and each element's share of it, regardless of the options.
    Estimate,
    Loads,   ///< adds the loads, and the error estimate if the options ask for it
    Fields,  ///< everything except the surface, which the kinematics can rebuild
  };
  struct Request {
    Instant at;
    Detail detail = Detail::Motions;
    MotionBounds bounds = {};
    std::vector<Contact> knownContacts = {};  ///< contacts whose forces are already known
    double tolerance = 0;  ///< a sufficient tolerance; used if looser than the options'
  };
  struct Result {
    Solution solution;
    Eigen::VectorXd contactForces;  ///< one for each constraint in `Request::bounds`
  };

  /// Of the options, only `estimateError` and `traction` matter. The scene of the kinematics has
  /// the rest.
  MobilitySolver(std::shared_ptr<const Kinematics> kinematics, Fluid fluid, SolveOptions options);

  /// The kinematics that define the state vector. They stay those of the first discretization.
  const std::shared_ptr<const Kinematics>& kinematics() const { return kinematics_; }
  /// The kinematics of the current discretization.
  const std::shared_ptr<const Kinematics>& discretized() const { return discretized_; }
  /// Continues with the discretization of another solver for the same run.
  void adopt(MobilitySolver other);

  std::vector<PlacedCollisionShape> collidersAt(const Instant& at);
  BodyConditions conditionsAt(const Instant& at);
  std::vector<BodyTouch> touchesAtStart() const;
  /// An empty string, or a message which says that a body leaves its channel.
  std::string exitAt(const Instant& at);
  /// The warning about a gap that is too thin for the mesh, if there is one.
  Warnings thinGapsAt(const Instant& at);

  Result solve(const Request& request, const Progress& progress);
  int solves() const { return solves_; }
  int assemblies() const { return assemblies_; }

 private:
  // The surface at an instant, which is kept since a contact search precedes each solve.
  const std::shared_ptr<SetUp>& setUpAt(const Instant& at);
  Problem problemAt(const Instant& at);

  std::shared_ptr<const Kinematics> kinematics_;
  std::shared_ptr<const Kinematics> discretized_;
  Fluid fluid_;
  SolveOptions options_;
  bool movesRigidly_;
  std::optional<ChannelExit> exit_;
  std::vector<PlacedCollisionShape>
      colliders_;  // at the initial poses, with the shapes of `shapeTime_`
  double shapeTime_ = 0;
  Instant moved_;
  std::shared_ptr<SetUp> movedSetUp_;
  int solves_ = 0;
  int assemblies_ = 0;
};

}  // namespace stokeslet
