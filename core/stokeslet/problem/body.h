#pragma once

#include <map>
#include <optional>
#include <utility>

#include "stokeslet/mesh/channel.h"
#include "stokeslet/problem/optional_vector.h"

namespace stokeslet {

/// Stored files and state files hold these numbers, so a new one comes last.
enum class Motion {
  Rigid,      ///< `velocity` and `angularVelocity`
  Fixed,      ///< at rest
  FromArray,  ///< `surfaceVelocity` is the whole velocity of each point
  Free,       ///< under `appliedForce` and `appliedTorque`, with `surfaceVelocity` as slip if given
  Attached,   ///< with the body `parent`, turning against it; loads and slip are as for Free
  Automatic,  ///< the one that the given values call for: see `chooseMotions`
};

/// How a body moves.
struct BodyMotion {
  Motion motion = Motion::Automatic;
  OptionalVec3 velocity;
  OptionalVec3 angularVelocity;
  OptionalVec3 appliedForce;
  OptionalVec3 appliedTorque;
  std::optional<Vec3> center;  ///< of rotation and torque; the area's centroid if not given

  int parent = 0;  ///< the number of a body
  Vec3 jointOrigin = Vec3::Zero();
  Vec3 jointAngularVelocity = Vec3::Zero();  ///< against the parent, about `jointOrigin`

  /// For a channel, by the numbers of its ports. A rate is positive into the channel. A port that
  /// neither names has pressure 0, but with both empty port 0 has pressure 1.
  std::map<int, double> pressures;
  std::map<int, double> flowRates;

  /// A free or attached body weighs (density − fluidDensity) × its volume × gravity, which acts at
  /// the centre of that volume.
  std::optional<double> density;
  double fluidDensity = 0;
  Vec3 gravity = Vec3::Zero();

  bool maySlip() const { return motion == Motion::Free || motion == Motion::Attached; }
};

/// A mesh and how it moves. With `split`, each connected piece is a body that moves this way.
struct Body : SurfaceInput, BodyMotion {
  Body() = default;
  explicit Body(TriangleMesh surface) { mesh = std::move(surface); }

  bool usesSurfaceVelocity() const {
    return motion == Motion::FromArray || ((maySlip() || deforms) && surfaceVelocity.size() > 0);
  }

  Vectors surfaceVelocity;  ///< 3 × the mesh's points, or empty
  /// Whether `surfaceVelocity` comes from a change of shape, and so adds to any motion.
  bool deforms = false;
  Vectors forceDensity;  ///< 3 × the mesh's points: only for the forward problem

  /// For an input of many bodies. Each is empty or has a value for every triangle, and a body takes
  /// that of its first. The loads add to the input's own, and the density replaces it.
  Vectors forces;
  Vectors torques;
  Eigen::VectorXd densities;

  /// That of the body which has this triangle.
  BodyMotion motionAt(int triangle) const;
};

inline Body channelBody(const Channel& channel) {
  Body body;
  static_cast<SurfaceInput&>(body) = channel.surface;
  body.motion = Motion::Fixed;
  return body;
}

}  // namespace stokeslet
