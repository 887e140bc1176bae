// The regularized Stokeslet of a point force, times 8πμ.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_POINT_FORCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_POINT_FORCE_INL_H
#undef STOKESLET_POINT_FORCE_INL_H
#else
#define STOKESLET_POINT_FORCE_INL_H
#endif

#include "stokeslet/kernel/field_kernel.h"
#include "stokeslet/kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// A view of three consecutive columns of a matrix, as the x, y and z components of vectors.
struct Columns {
  Columns(const Eigen::MatrixXd& matrix, Index first)
      : data(&matrix(0, first)), stride(matrix.rows()) {}

  HWY_INLINE V3 inAllLanes(Index row) const {
    return {all(data[row]), all(data[row + stride]), all(data[row + 2 * stride])};
  }
  HWY_INLINE V3 from(Index row) const {
    return {load(data + row), load(data + row + stride), load(data + row + 2 * stride)};
  }

  const double* data;
  Index stride;
};

/// The velocity, pressure and velocity gradient, with one partial sum per lane.
struct LaneField {
  V3 velocity;
  V pressure;
  M3 gradient;
};

HWY_INLINE LaneField zeroField() { return {zero3(), all(0), {zero3(), zero3(), zero3()}}; }

/// The regularized Stokeslet tensor. `r` runs from the force to the target.
HWY_INLINE Symmetric stokeslet(const V3& r, V epsilon2) {
  const V inverse = inverseSqrt(epsilon2 + r.x * r.x + r.y * r.y + r.z * r.z);
  const V inverse3 = inverse * inverse * inverse;
  const V diagonal = inverse + epsilon2 * inverse3;
  const V3 s = inverse3 * r;
  return {diagonal + s.x * r.x,
          diagonal + s.y * r.y,
          diagonal + s.z * r.z,
          s.x * r.y,
          s.x * r.z,
          s.y * r.z};
}

template <Fields kFields>
HWY_INLINE void addPointForce(const V3& r, const V3& force, V epsilon2, LaneField& sum) {
  const V inverse = inverseSqrt(epsilon2 + r.x * r.x + r.y * r.y + r.z * r.z);
  const V inverse2 = inverse * inverse;
  const V inverse3 = inverse2 * inverse;
  const V radial = dot(force, r) * inverse3;
  sum.velocity = sum.velocity + (inverse + epsilon2 * inverse3) * force + radial * r;
  if constexpr (kFields != Fields::Velocity) {
    const V blob = all(3) * epsilon2 * inverse2;
    sum.pressure += radial * (all(2) + blob);
    if constexpr (kFields == Fields::Gradient) {
      const V3 scaled = inverse3 * force;
      sum.gradient = sum.gradient + outer(r, scaled - all(3) * radial * inverse2 * r) +
                     outer((all(-1) - blob) * scaled, r);
      sum.gradient.x.x += radial;
      sum.gradient.y.y += radial;
      sum.gradient.z.z += radial;
    }
  }
}

/// Sums the lanes, divides by 8π, and adds the result to `sum`.
template <Fields kFields>
HWY_INLINE void addLanes(const LaneField& lanes, FieldValue& sum) {
  constexpr double kScale = 1 / (8 * kPi);
  const std::array<V3, 4> rows{lanes.gradient.x, lanes.gradient.y, lanes.gradient.z,
                               lanes.velocity};
  for (int i = kFields == Fields::Gradient ? 0 : 3; i < 4; ++i) {
    const Vec3 row(sumOfLanes(rows[i].x), sumOfLanes(rows[i].y), sumOfLanes(rows[i].z));
    if (i < 3) {
      sum.gradient.row(i) += kScale * row;
    } else {
      sum.velocity += kScale * row;
    }
  }
  if constexpr (kFields != Fields::Velocity) sum.pressure += kScale * sumOfLanes(lanes.pressure);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
