#pragma once

#include "stokeslet/domain/domain.h"
#include "stokeslet/geometry/mesh/placement.h"
#include "stokeslet/physics/periodic_cell.h"

namespace stokeslet {

/// The fluid, its background flow and its domain: unbounded, above a plane wall, or periodic.
struct Fluid {
  double viscosity = 1;
  double regularization = 0;  ///< the regularization length ε; 0 gives the singular Stokeslet
  BackgroundFlow background;
  std::optional<Wall> wall;
  std::optional<PeriodicCell> cell;

  std::shared_ptr<const Domain> domain() const;
  Space space() const { return {domain()->floor(), domain()->periods()}; }
  /// The uniform part of the velocity that the fluid is known to have, whatever the bodies do.
  Vec3 uniformStream() const;
  /// A copy with no background flow and no periodic drive.
  Fluid atRest() const;
  /// The fluid in a body's own frame, in which lengths are scaled but speeds are not. A `Duct`
  /// background cannot be transformed in this way.
  Fluid seenFrom(const Placement& body) const;
  FieldValue backgroundAt(const Vec3& point) const;
  /// The background velocities (3 × n). They are zero outside the domain.
  Vectors backgroundVelocities(const Vectors& points) const;
  /// Whether a point lies outside the walls of a `Duct` background.
  bool isOutsideDuct(const Vec3& point) const;
  /// The inward normal of the duct wall on which all three points lie, or zero if there is none.
  Vec3 ductWallNormal(const Mat3& points) const;
  Mat3 stress(const FieldValue& flow) const {
    return viscosity * (flow.gradient + flow.gradient.transpose()) -
           flow.pressure * Mat3::Identity();
  }
};

/// Throws an `InputError` unless the fluid's settings are valid and compatible with these surface
/// points (3 × n).
void validate(const Fluid& fluid, const Vectors& surfacePoints);

}  // namespace stokeslet
