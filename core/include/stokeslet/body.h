// The input for a body: its surface mesh, and its prescribed motion or applied loads.
#pragma once

#include <map>
#include <optional>

#include "stokeslet/surface_input.h"

namespace stokeslet {

/// A vector that is zero until a value is given. A zero that was assigned counts as given.
class OptionalVec3 : public Vec3 {
 public:
  OptionalVec3() : Vec3(0, 0, 0) {}
  OptionalVec3(double x, double y, double z) : Vec3(x, y, z), assigned_(true) {}
  template <class Other>
  OptionalVec3(const Eigen::MatrixBase<Other>& value) : Vec3(value), assigned_(true) {}

  OptionalVec3& setZero() { return *this = OptionalVec3(0, 0, 0); }
  bool isGiven() const { return assigned_ || x() != 0 || y() != 0 || z() != 0; }

 private:
  bool assigned_ = false;
};

/// A translational and an angular velocity about a centre.
struct RigidMotion {
  Vec3 center = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();  ///< the velocity of `center`
  Vec3 angularVelocity = Vec3::Zero();

  Vec3 at(const Vec3& point) const { return velocity + angularVelocity.cross(point - center); }
  Vectors atEach(const Vectors& points) const {
    return (crossMatrix(angularVelocity) * (points.colwise() - center)).colwise() + velocity;
  }
  RigidMotion& operator+=(const RigidMotion& other) {
    velocity += other.at(center);
    angularVelocity += other.angularVelocity;
    return *this;
  }
  /// The same motion, expressed about another centre.
  RigidMotion about(const Vec3& point) const { return {point, at(point), angularVelocity}; }
  /// The motion in a shape's own frame, in which lengths are scaled but speeds are not.
  RigidMotion seenFrom(const Placement& shape) const {
    const Mat3 back = shape.rotation.transpose();
    return {shape.toOwn(center), back * velocity, shape.scale * (back * angularVelocity)};
  }
  /// The inverse of `seenFrom`.
  RigidMotion placedAt(const Placement& shape) const {
    return {shape(center), shape.rotation * velocity,
            shape.rotation * angularVelocity / shape.scale};
  }
};

/// The kind of boundary condition on a body. Stored files and state files hold the numeric values,
/// so add new enumerators at the end.
enum class Motion {
  Rigid,      ///< prescribed by `velocity` and `angularVelocity`
  Fixed,      ///< at rest
  FromArray,  ///< `surfaceVelocity` is the whole velocity of each point
  Free,       ///< under `appliedForce` and `appliedTorque`, with `surfaceVelocity` as slip if given
  /// Moves with the body `parent`, and rotates relative to it. Loads and slip are as for `Free`.
  Attached,
  Automatic,  ///< inferred from the given values: see `chooseMotions`
};

/// How a body moves.
struct BodyMotion {
  Motion motion = Motion::Automatic;
  OptionalVec3 velocity;
  OptionalVec3 angularVelocity;
  OptionalVec3 appliedForce;
  OptionalVec3 appliedTorque;
  /// The centre of rotation and torque. The default is the centroid of the surface.
  std::optional<Vec3> center;

  int parent = 0;  ///< index of the body to which this one is attached
  Vec3 jointOrigin = Vec3::Zero();
  Vec3 jointAngularVelocity = Vec3::Zero();  ///< relative to the parent, about `jointOrigin`

  /// The pressures and flow rates of a channel, by port index. A rate is positive into the channel.
  /// A port that is in neither map has pressure 0, but if both maps are empty, port 0 has pressure
  /// 1.
  std::map<int, double> pressures;
  std::map<int, double> flowRates;

  /// The mass density. The net weight of a free or attached body is
  /// (`density` − `fluidDensity`) × volume × `gravity`, and acts at its centre of volume.
  std::optional<double> density;
  double fluidDensity = 0;
  Vec3 gravity = Vec3::Zero();

  bool maySlip() const { return motion == Motion::Free || motion == Motion::Attached; }
};

/// A surface mesh and its motion. With `split`, each connected component is a separate body with
/// this motion.
struct Body : SurfaceInput, BodyMotion {
  Body() = default;
  explicit Body(TriangleMesh surface) { mesh = std::move(surface); }

  bool usesSurfaceVelocity() const {
    return motion == Motion::FromArray || ((maySlip() || deforms) && surfaceVelocity.size() > 0);
  }

  Vectors surfaceVelocity;  ///< 3 × the mesh's points, or empty
  /// Whether `surfaceVelocity` comes from a change of shape, and so adds to any motion.
  bool deforms = false;
  Vectors forceDensity;  ///< 3 × the mesh's points; used only by the forward problem

  /// Loads and mass densities for an input of many bodies. Each array is empty or has a value for
  /// every triangle, and a body takes the value of its first triangle. The loads add to those of
  /// the input, and the density replaces that of the input.
  Vectors forces;
  Vectors torques;
  Eigen::VectorXd densities;

  /// The motion, loads and mass density of the body that contains this triangle.
  BodyMotion motionAt(int triangle) const;
};

}  // namespace stokeslet
