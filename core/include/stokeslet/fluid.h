// The fluid, its background flow, and the drive of a periodic cell.
#pragma once

#include <memory>

#include "stokeslet/space.h"

namespace stokeslet {

class Domain;

/// The ambient flow: the flow that there would be without the bodies.
struct BackgroundFlow {
  enum class Kind { None, Linear, Duct };

  Kind kind = Kind::None;
  Vec3 velocity = Vec3::Zero();  ///< Linear: u = velocity + gradient x
  Mat3 gradient = Mat3::Zero();
  Eigen::Vector2d ductHalfWidths{1, 1};  ///< Duct: along x, centred on the x axis
  double pressureGradient = 1;           ///< Duct: −∂p/∂x
};

/// A triply periodic box of fluid, driven by a mean velocity or a mean pressure gradient.
struct PeriodicCell : Periods {
  enum class Drive { MeanVelocity, PressureGradient };

  Drive drive = Drive::MeanVelocity;
  Vec3 meanVelocity = Vec3::UnitX();  ///< averaged over the whole box, solids included
  Vec3 meanPressureGradient = -Vec3::UnitX();

  bool isDrivenByGradient() const { return drive == Drive::PressureGradient; }
  /// The mean velocity if that is the drive, and otherwise zero.
  Vec3 givenVelocity() const { return isDrivenByGradient() ? Vec3::Zero() : meanVelocity; }
  /// A copy whose drive is a mean velocity of zero.
  PeriodicCell atRest() const { return {*this, Drive::MeanVelocity, Vec3::Zero()}; }
  /// Takes the origin and the length from `bounds` along each axis whose length is 0.
  void fitTo(const Box& bounds);
};

/// The fluid, its background flow and its domain: unbounded, above a plane wall, or periodic.
struct Fluid {
  double viscosity = 1;
  double regularization = 0;  ///< the regularization length ε; 0 gives the singular Stokeslet
  BackgroundFlow background;
  std::optional<Wall> wall;
  std::optional<PeriodicCell> cell;

  std::shared_ptr<const Domain> domain() const;
  Space space() const;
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
