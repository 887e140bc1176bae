// The arguments and results of a kernel (see kernels-inl.h). A kernel returns its 3 × 3 tensor as
// scalar coefficients of one of the forms below, so that a product with a force needs no matrix.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_TENSORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_TENSORS_INL_H
#undef STOKESLET_TENSORS_INL_H
#else
#define STOKESLET_TENSORS_INL_H
#endif

#include "kernel/field_loops.h"
#include "kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The offset r from a source to a target, and the inverse powers of R = √(r² + ε²). Each loop
/// takes the square root in the way that suits its precision. `kRegularized` is false if ε = 0.
template <class T, bool kRegularized>
struct Offset {
  Vector3<T> r;
  T epsilon2;
  T inverse;   ///< 1/R, times any weight by which the loop wants the kernel scaled
  T inverse2;  ///< 1/R²
};

template <bool kRegularized, class T>
HWY_INLINE T squaredDistance(const Vector3<T>& r, T epsilon2) {
  return kRegularized ? epsilon2 + r.x * r.x + r.y * r.y + r.z * r.z : dot(r, r);
}

template <bool kRegularized = true, class T>
HWY_INLINE Offset<T, kRegularized> makeOffset(const Vector3<T>& r, T epsilon2) {
  const T inverse = inverseSqrt(squaredDistance<kRegularized>(r, epsilon2));
  return {r, epsilon2, inverse, inverse * inverse};
}

/// What a kernel knows of its target.
template <class T>
struct Target {
  Vector3<T> point;   ///< where the offsets end: the target, or its mirror point behind the wall
  Vector3<T> normal;  ///< the wall's unit normal, for a mirrored kernel
  T height;           ///< the target's height above the wall, for a mirrored kernel
};

/// A partial sum of the flow in each lane, at unit viscosity.
template <class T>
struct FlowSum {
  Vector3<T> velocity;  ///< times 8π
  T alongNormal;        ///< a mirrored kernel's velocity also has 2 `alongNormal` n
  T pressure;           ///< times 4π
  M3 gradient;          ///< times 8π; it is summed only in double precision
};

template <class T = V>
HWY_INLINE FlowSum<T> zeroSum() {
  return {zero3<T>(), all<T>(0), all<T>(0), {zero3(), zero3(), zero3()}};
}

/// Sums the lanes, divides by the factors of π, and adds the result to `total`.
template <Fields kFields>
HWY_INLINE void addLanes(const FlowSum<V>& sum, FieldValue& total) {
  constexpr double kScale = 1 / (8 * kPi);
  total.velocity += kScale * sumOfLanes(sum.velocity);
  if constexpr (kFields != Fields::Velocity)
    total.pressure += 2 * kScale * sumOfLanes(sum.pressure);
  if constexpr (kFields == Fields::Gradient) {
    const std::array<V3, 3> rows{sum.gradient.x, sum.gradient.y, sum.gradient.z};
    for (int i = 0; i < 3; ++i) total.gradient.row(i) += kScale * sumOfLanes(rows[i]);
  }
}

// Do not declare a variable `const` if it holds a tensor or its block: GCC 12 would then keep it in
// memory, and the loop would take up to three times as long.
//
// Each form of tensor has these members:
//   radial(f)           the coefficient of r in its product with f
//   addProduct(f, sum)  adds that product to the velocity
//   block()             its entries as a `GreenTile` stores them, three at a time: the diagonal,
//                       the rest of the symmetric part, and the skew-symmetric part if it has one

/// The tensor scale (I + rr (r rᵀ + shift I)). `kShifted` is false if `shift` is 0.
template <class T, bool kShifted>
struct IsotropicTensor {
  /// With `scale` outside the bracket, a product adds to each sum once and not twice. A shifted
  /// tensor in double precision is multiplied out instead, which takes fewer operations.
  static constexpr bool kFactored = !kShifted || std::is_same_v<T, Floats>;

  Vector3<T> r;
  T scale, rr, shift;

  HWY_INLINE T identity() const { return kShifted ? scale + shift * (scale * rr) : scale; }
  HWY_INLINE T shifted(T f) const { return kShifted ? hn::MulAdd(shift * rr, f, f) : f; }
  HWY_INLINE T radial(const Vector3<T>& f) const {
    return kFactored ? dot(f, r) * rr * scale : dot(f, r) * (scale * rr);
  }
  HWY_INLINE void addProduct(const Vector3<T>& f, FlowSum<T>& sum) const {
    if constexpr (kFactored) {
      const T along = dot(f, r) * rr;
      Vector3<T>& u = sum.velocity;
      u.x = hn::MulAdd(scale, hn::MulAdd(along, r.x, shifted(f.x)), u.x);
      u.y = hn::MulAdd(scale, hn::MulAdd(along, r.y, shifted(f.y)), u.y);
      u.z = hn::MulAdd(scale, hn::MulAdd(along, r.z, shifted(f.z)), u.z);
    } else {
      sum.velocity = mulAdd(radial(f), r, mulAdd(identity(), f, sum.velocity));
    }
  }
  HWY_INLINE std::array<Vector3<T>, 2> block() const {
    const Vector3<T> s = scale * rr * r;
    return {{{identity() + s.x * r.x, identity() + s.y * r.y, identity() + s.z * r.z},
             {s.x * r.y, s.x * r.z, s.y * r.z}}};
  }
};

/// The tensor β (identity I + r (rr r + rn n)ᵀ + 2 n (nr r + nn n)ᵀ), with the reflection
/// β = I − 2 n nᵀ. `addProduct` leaves β out, and `finish` applies it once to the whole sum.
template <class T>
struct ReflectedTensor {
  Vector3<T> r, n;
  T identity, rr, rn, nr, nn;

  HWY_INLINE T radial(const Vector3<T>& f) const { return rr * dot(f, r) + rn * dot(f, n); }
  HWY_INLINE void addProduct(const Vector3<T>& f, FlowSum<T>& sum) const {
    sum.velocity = mulAdd(radial(f), r, mulAdd(identity, f, sum.velocity));
    sum.alongNormal = sum.alongNormal + nr * dot(f, r) + nn * dot(f, n);
  }
  HWY_INLINE std::array<Vector3<T>, 3> block() const {
    // β maps r to r − 2 (r·n) n and n to −n. The symmetric part is then identity I + r pᵀ + n qᵀ.
    const T s = dot(r, n);
    const T mixed = 0.5 * rn - (s * rr + nr);
    const Vector3<T> p = rr * r + mixed * n;
    const Vector3<T> q = mixed * r - 2 * (s * rn + nn + identity) * n;
    return {{{identity + r.x * p.x + n.x * q.x, identity + r.y * p.y + n.y * q.y,
              identity + r.z * p.z + n.z * q.z},
             {r.x * p.y + n.x * q.y, r.x * p.z + n.x * q.z, r.y * p.z + n.y * q.z},
             (mixed - rn) * cross(r, n)}};
  }
};

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
