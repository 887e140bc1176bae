#pragma once

#include "stokeslet/base/types.h"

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

}  // namespace stokeslet
