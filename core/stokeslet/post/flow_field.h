// Evaluation of a flow's velocity, pressure and velocity gradient at arbitrary points.
#pragma once

#include <vector>

#include "stokeslet/fmm/layer_field.h"
#include "stokeslet/physics/flow.h"
#include "stokeslet/physics/physics.h"
#include "stokeslet/post/near_surface_extrapolation.h"

namespace stokeslet {

/// Velocities are given in a frame that is either `kLabFrame` or the index of a body to move with.
constexpr int kLabFrame = -1;

/// Evaluates a flow at arbitrary points. It caches its set-up, so reuse one object for each flow.
class FlowField {
 public:
  struct Samples {
    std::vector<FieldValue> values;
    std::vector<unsigned char> insideBody;  ///< 0 in the fluid and on the surface
  };

  /// The MPI ranks share the work on large point sets, and all receive the whole result.
  explicit FlowField(Flow flow, Fields fields = Fields::Pressure, double tolerance = 1e-6,
                     const Ranks& ranks = {});

  const Flow& flow() const { return flow_; }
  const Ranks& ranks() const { return ranks_; }
  Fields fields() const { return fields_; }
  double tolerance() const { return tolerance_; }

  /// The flow at each point (3 × n). The pressure and gradient jump across the surface, so on it
  /// they are the limits from the fluid side, or the mean of both sides of a sheet. A
  /// single-precision point counts as on the surface if it is within its rounding error of it.
  Samples sample(const Vectors& points, int frame = kLabFrame, const Progress& progress = {}) const;
  /// Like `sample`, but in the lab frame and with no special treatment on or near the surface. It
  /// is faster, and sufficient for velocities.
  std::vector<FieldValue> atEach(const Vectors& points, const Progress& progress = {}) const;
  Vectors velocities(const Vectors& points, const Progress& progress = {}) const;
  /// The flow at one point, in the lab frame. May be called from several threads.
  FieldValue at(const Vec3& point, Summation summation = Summation::Direct) const;
  /// Prepares and returns the faster summation method for about this many calls of `at`.
  Summation prepare(double points, const Progress& progress = {}) const {
    return layer_->prepare(points, progress);
  }

  /// The rigid motion of a frame. Throws an `InputError` if there is no such body.
  RigidMotion motionOf(int frame) const;
  /// Whether a point is inside a solid or out of bounds.
  bool isInside(const Vec3& point) const {
    return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
           flow_.surface().insideBody(point);
  }
  /// Whether a point is outside a container or a duct, or behind the plane wall.
  bool isOutOfBounds(const Vec3& point) const {
    return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
           flow_.surface().outsideContainers(point);
  }
  /// The distance within which a point counts as on the surface.
  double contactDistance() const;

 private:
  FieldValue complete(FieldValue layer, const Vec3& point) const;
  double contactDistance(const Vec3& point) const;
  FieldValue extrapolateAt(const Vec3& point, const Vec3& across, double depth,
                           Summation summation) const;
  FieldValue limitAt(const Surface::Foot& contact, double sign, Summation summation) const;
  bool finishSample(const Vec3& point, Summation summation, FieldValue& value) const;

  Flow flow_;
  Fields fields_;
  double tolerance_;
  Ranks ranks_;
  std::shared_ptr<const LayerField> layer_;
  std::vector<FlowTerm> terms_;
  // Null unless near-surface extrapolation is used to keep the element edges out of the fields.
  std::shared_ptr<const NearSurfaceExtrapolation> extrapolation_;
};

}  // namespace stokeslet
