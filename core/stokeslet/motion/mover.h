#pragma once

#include "stokeslet/crowd/proximity.h"
#include "stokeslet/mesh/touches.h"
#include "stokeslet/motion/contact.h"
#include "stokeslet/motion/kinematics.h"
#include "stokeslet/solver/contact_balance.h"

namespace stokeslet {

struct Instant {
  double time = 0;
  std::vector<Pose> poses;
};

/// Finds how the bodies of a run move, wherever they have gone.
class Mover {
 public:
  enum class Detail {
    Motions,
    Estimate,  ///< and the error estimate, whatever the options, with its share of each cell
    Loads,     ///< and the loads, with any error estimate
    Fields,    ///< all but the surface, which the kinematics can make again
  };

  struct Question {
    Instant at;
    Detail detail = Detail::Motions;
    Limits limits = {};
    std::vector<Contact> pushes = {};  ///< whose forces are known already
    double tolerance = 0;              ///< that will do, if it is looser than the options'
  };

  struct Answer {
    Solution solution;
    Eigen::VectorXd contactForces;  ///< for each limit
  };

  explicit Mover(std::shared_ptr<const Kinematics> kinematics)
      : kinematics_(std::move(kinematics)) {}
  virtual ~Mover() = default;

  const std::shared_ptr<const Kinematics>& kinematics() const { return kinematics_; }
  virtual std::vector<PlacedHull> hullsAt(const Instant& at) = 0;
  virtual BodyConditions conditionsAt(const Instant& at) = 0;
  virtual std::vector<BodyTouch> touchesAtStart() const { return {}; }
  /// Empty, or "body 1 leaves by port 0".
  virtual std::string exitAt(const Instant& /*at*/) { return {}; }
  /// The warning that a solve there would give of a gap that is too thin for the mesh.
  virtual Warnings thinGapsAt(const Instant& at) = 0;

  virtual Answer solve(const Question& question, const Progress& progress) = 0;
  virtual int solves() const = 0;
  virtual int assemblies() = 0;

 private:
  std::shared_ptr<const Kinematics> kinematics_;
};

/// For rigid bodies that start apart, each of which keeps its own set-up.
std::shared_ptr<Mover> makeCrowdMover(const std::shared_ptr<const Crowd>& crowd, const Fluid& fluid,
                                      const SolveOptions& options);

/// For any bodies, as one surface.
std::shared_ptr<Mover> makeSurfaceMover(std::shared_ptr<const Kinematics> kinematics,
                                        const Fluid& fluid, const SolveOptions& options);

}  // namespace stokeslet
