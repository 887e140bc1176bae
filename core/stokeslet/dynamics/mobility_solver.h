// The interface through which the time stepper solves mobility problems.
#pragma once

#include "stokeslet/dynamics/contact.h"
#include "stokeslet/dynamics/kinematics.h"
#include "stokeslet/geometry/proximity/gaps.h"
#include "stokeslet/geometry/proximity/touches.h"
#include "stokeslet/system/complementarity_solver.h"

namespace stokeslet {

/// A time and the bodies' poses at that time.
struct Instant {
  double time = 0;
  std::vector<Pose> poses;
};

/// Solves the mobility problem: finds the bodies' velocities at any instant of a run.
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

  /// The input of one solve.
  struct Question {
    Instant at;
    Detail detail = Detail::Motions;
    MotionBounds limits = {};
    std::vector<Contact> pushes = {};  ///< contacts whose forces are already known
    double tolerance = 0;              ///< a sufficient tolerance; used if looser than the options'
  };

  struct Answer {
    Solution solution;
    Eigen::VectorXd contactForces;  ///< one for each constraint in `Question::limits`
  };

  explicit MobilitySolver(std::shared_ptr<const Kinematics> kinematics)
      : kinematics_(std::move(kinematics)) {}
  virtual ~MobilitySolver() = default;

  const std::shared_ptr<const Kinematics>& kinematics() const { return kinematics_; }
  virtual std::vector<PlacedCollisionShape> hullsAt(const Instant& at) = 0;
  virtual BodyConditions conditionsAt(const Instant& at) = 0;
  virtual std::vector<BodyTouch> touchesAtStart() const { return {}; }
  /// An empty string, or a message such as "body 1 leaves by port 0".
  virtual std::string exitAt(const Instant& /*at*/) { return {}; }
  /// The warning that a solve at this instant would give about a gap too thin for the mesh.
  virtual Warnings thinGapsAt(const Instant& at) = 0;

  virtual Answer solve(const Question& question, const Progress& progress) = 0;
  virtual int solves() const = 0;
  virtual int assemblies() = 0;

 private:
  std::shared_ptr<const Kinematics> kinematics_;
};

/// A solver for rigid bodies that are separated at the start. Each body keeps its own set-up.
std::shared_ptr<MobilitySolver> makeSuspensionMobility(
    const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
    const SolveOptions& options);

/// A solver for any bodies, which it discretizes as one surface.
std::shared_ptr<MobilitySolver> makeSurfaceMobility(std::shared_ptr<const Kinematics> kinematics,
                                                    const Fluid& fluid,
                                                    const SolveOptions& options);

}  // namespace stokeslet
