#pragma once

#include "stokeslet/domain/domain.h"
#include "stokeslet/mesh/placement.h"
#include "stokeslet/problem/periodic_cell.h"

namespace stokeslet {

struct Fluid {
  double viscosity = 1;
  double regularization = 0;  ///< ε, a length; 0 is the exact limit
  BackgroundFlow background;
  std::optional<Wall> wall;
  std::optional<PeriodicCell> cell;

  std::shared_ptr<const Domain> domain() const;
  Space space() const { return {domain()->floor(), domain()->periods()}; }
  bool isDrivenByGradient() const {
    return cell && cell->drive == PeriodicCell::Drive::PressureGradient;
  }
  /// The same with no background flow and no drive.
  Fluid atRest() const;
  /// In a body's own frame, where speeds are the same. A Duct background has no such form.
  Fluid seenFrom(const Placement& body) const;
  FieldValue backgroundAt(const Vec3& point) const;
  /// 3 × n, and zero outside the domain.
  Vectors backgroundVelocities(const Vectors& points) const;
  /// Whether a point is beyond the sides of a Duct background.
  bool isOutsideDuct(const Vec3& point) const;
  /// The normal into that duct, if all these points lie on one of its sides; else zero.
  Vec3 ductWallNormal(const Mat3& points) const;
  Mat3 stress(const FieldValue& flow) const {
    return viscosity * (flow.gradient + flow.gradient.transpose()) -
           flow.pressure * Mat3::Identity();
  }
};

/// Throws an InputError unless the fluid makes sense round these points (3 × n).
void validate(const Fluid& fluid, const Vectors& surfacePoints);

}  // namespace stokeslet
