#include "stokeslet/space.h"
#include "stokeslet/types.h"

#include "base/error.h"

namespace stokeslet {

Vec3 Periods::shiftInto(const Vec3& point) const {
  const Vec3 offset = point - center();
  const Vec3 shift = -nearestShift(offset);
  return (offset.array().abs() <= 0.500001 * lengths.array()).select(0, shift);
}

Steps Periods::countSteps(const Vec3& first, const Vec3& last) const {
  constexpr double kMost = 1e6;
  const Vec3 sizes = ((last - first).array() + 1).max(0);
  if (sizes.minCoeff() == 0) return Steps::Zero();
  if (sizes.prod() <= kMost) return sizes.cast<int>();
  throw InputError(message(
      "The cell's lengths are ", describe(lengths), ", and it would take over a million copies of ",
      "it to reach round the bodies. Move all the bodies into one cell, check CellLengths and its ",
      "units, or repeat the cell along its short sides."));
}

void validate(const Periods& periods) {
  requireFinite(periods.origin, "CellOrigin");
  for (int axis = 0; axis < 3; ++axis)
    requirePositive(periods.lengths[axis], message("CellLengths along ", "xyz"[axis]));
}

}  // namespace stokeslet
