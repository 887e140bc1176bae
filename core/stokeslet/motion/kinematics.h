#pragma once

#include <map>

#include "stokeslet/motion/stroke.h"
#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/problem/options.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

class Crowd;

/// Where a body has gone.
struct Pose {
  Vec3 start = Vec3::Zero();     ///< a point of the body at time 0
  Vec3 position = Vec3::Zero();  ///< that point now
  Eigen::Quaterniond turn = Eigen::Quaterniond::Identity();
  /// The whole periods that were added to `position` to keep it in a periodic cell.
  Vec3 wrap = Vec3::Zero();

  Vec3 operator()(const Vec3& point) const { return position + turn * (point - start); }
  bool operator==(const Pose& other) const {
    return start == other.start && position == other.position &&
           turn.coeffs() == other.turn.coeffs();
  }
};

/// Where the bodies are and what they do, at any time and for any place of the free ones.
class Kinematics {
 public:
  /// Seven numbers a body, which change only for a free one: how far its centre has gone, in
  /// units of its size, and its quaternion.
  using State = Eigen::VectorXd;

  /// `series` is empty, or has an entry for each input. `start` is their surface at time 0.
  Kinematics(const std::vector<Body>& inputs, const std::vector<ShapeSeries>& series,
             double endTime, std::shared_ptr<const CombinedSurface> start);

  /// For inputs that were taken apart into rigid bodies.
  Kinematics(std::shared_ptr<const Crowd> crowd, const SolveOptions& options);

  /// Null on a rank that does not hold the surface of a crowd.
  const std::shared_ptr<const CombinedSurface>& start() const { return start_; }
  /// Each body's, at the start.
  const std::vector<double>& areas() const { return areas_; }
  int triangleCount() const;
  /// The length in which a state counts a body's displacement.
  double sizeOf(int body) const;
  /// Whether a body is free, or is attached to one that is.
  bool movesFreely(int body) const;
  bool anyFree() const;
  bool anyChangesShape() const;
  /// A step longer than this could pass over a turn unseen, or over a kink in a stroke.
  double longestStep(double time) const;
  /// Of any point in its body's frame, with its slip.
  double fastestStroke(double time) const;

  State startState() const;
  std::vector<Pose> posesAt(double time, const State& state) const;
  State rateOf(const State& state, const std::vector<Pose>& poses,
               const std::vector<RigidMotion>& motions) const;

  std::shared_ptr<const CombinedSurface> surfaceAt(double time,
                                                   const std::vector<Pose>& poses) const;
  /// The same, with the inputs' repaired meshes moved there too.
  std::shared_ptr<const CombinedSurface> surfaceAndInputsAt(double time,
                                                            const std::vector<Pose>& poses) const;
  std::shared_ptr<const Discretization> discretizationOn(std::shared_ptr<const Surface> surface,
                                                         Method method) const;
  /// With their centres and joints where they have gone.
  std::vector<BodyMotion> bodiesAt(const std::vector<Pose>& poses) const;
  /// On that surface.
  BoundaryConditions conditionsAt(double time, const std::vector<Pose>& poses,
                                  const Surface& surface) const;
  /// For a lone body that keeps its shape: on the surface at the start, as seen from the body.
  BoundaryConditions conditionsSeenFrom(double time, const Pose& pose) const;

 private:
  std::shared_ptr<CombinedSurface> moved(const CombinedSurface& start, double time,
                                         const std::vector<Pose>& poses) const;
  Vectors slipAt(double time) const;

  std::shared_ptr<const Crowd> crowd_;
  std::shared_ptr<const CombinedSurface> start_;
  std::vector<BodyMotion> bodies_;
  std::vector<Vec3> centers_;
  std::vector<double> areas_;
  Vectors slip_;
  std::map<int, Stroke> strokes_;  // by their input
};

}  // namespace stokeslet
