#pragma once

#include <vector>

#include "stokeslet/field/skin.h"
#include "stokeslet/operator/layer_field.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The frame in which velocities are given: kLabFrame, or the number of the body to move with.
constexpr int kLabFrame = -1;

/// Evaluates a flow anywhere. It keeps its set-up, so keep it for as long as the flow lasts.
class FlowField {
 public:
  struct Samples {
    std::vector<FieldValue> values;
    std::vector<unsigned char> insideBody;  ///< 0 in the fluid and on the surface
  };

  /// The ranks share the work on many points, and all get the whole result.
  explicit FlowField(Flow flow, Fields fields = Fields::Pressure, double tolerance = 1e-6,
                     const Ranks& ranks = {});

  const Flow& flow() const { return flow_; }
  const Ranks& ranks() const { return ranks_; }
  Fields fields() const { return fields_; }
  double tolerance() const { return tolerance_; }

  /// The flow at each point (3 × n). On the surface, where pressure and gradient jump, they are
  /// those of the fluid's side, or the mean of both sides of a sheet. A point in single precision
  /// is on the surface if its rounding allows.
  Samples sample(const Vectors& points, int frame = kLabFrame, const Progress& progress = {}) const;
  /// The same with no regard for the surface, which is quicker and enough for velocities.
  std::vector<FieldValue> atEach(const Vectors& points, const Progress& progress = {}) const;
  Vectors velocities(const Vectors& points, const Progress& progress = {}) const;
  /// One point in the lab's frame. May be called from several threads.
  FieldValue at(const Vec3& point, Summation summation = Summation::Direct) const;
  /// The quicker summation for about this many single points.
  Summation prepare(double points, const Progress& progress = {}) const {
    return layer_->prepare(points, progress);
  }

  /// How a frame moves. Throws an InputError if there is no such body.
  RigidMotion motionOf(int frame) const;
  /// In a solid, or out of bounds.
  bool isInside(const Vec3& point) const {
    return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
           flow_.surface().insideBody(point);
  }
  /// Outside a container or a duct, or behind the wall.
  bool isOutOfBounds(const Vec3& point) const {
    return layer_->isBehindWall(point) || flow_.fluid.isOutsideDuct(point) ||
           flow_.surface().outsideContainers(point);
  }
  /// Points this near the surface are on it.
  double contactDistance() const;

 private:
  FieldValue complete(FieldValue layer, const Vec3& point) const;
  double contactDistance(const Vec3& point) const;
  FieldValue fromBeyond(const Vec3& point, const Vec3& across, double depth,
                        Summation summation) const;
  FieldValue limitAt(const Surface::Foot& contact, double sign, Summation summation) const;
  bool finishSample(const Vec3& point, Summation summation, FieldValue& value) const;

  Flow flow_;
  Fields fields_;
  double tolerance_;
  Ranks ranks_;
  std::shared_ptr<const LayerField> layer_;
  Vec3 meanGradient_;
  std::shared_ptr<const LayerField> plugs_;  // if there are endless solids
  std::shared_ptr<const Skin> skin_;         // if the cells are to be kept out of the fields
};

}  // namespace stokeslet
