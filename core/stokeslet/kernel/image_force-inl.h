// The wall image of a regularized point force (Blake's image system at ε = 0), times 8πμ.
// docs/method.md derives it. Highway compiles this file once for each instruction set, so its
// include guard toggles.
#if defined(STOKESLET_IMAGE_FORCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_IMAGE_FORCE_INL_H
#undef STOKESLET_IMAGE_FORCE_INL_H
#else
#define STOKESLET_IMAGE_FORCE_INL_H
#endif

#include "stokeslet/kernel/point_force-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The targets' mirror points and their heights above the wall. All sums are evaluated at the
/// mirror points, and the result is reflected at the end.
struct MirroredTargets {
  HWY_INLINE MirroredTargets(const V3& target, const KernelSettings& settings)
      : n(all3(settings.wall->normal().data())),
        z(dot(n, target - all3(settings.wall->origin().data()))),
        place(target - (z + z) * n),
        epsilon2(all(settings.epsilon * settings.epsilon)) {}

  HWY_INLINE V3 reflected(const V3& v) const { return v - (all(2) * dot(n, v)) * n; }

  V3 n;
  V z;
  V3 place;
  V epsilon2;
};

/// The scalar coefficients of the wall image. With r running from the force f to the mirrored
/// target, the velocity is plain f + (rr f·r + rn f·n) r + (nr f·r + nn f·n) n.
struct ImageWeights {
  HWY_INLINE ImageWeights(const V3& r, const MirroredTargets& at) {
    const V inverse = inverseSqrt(at.epsilon2 + r.x * r.x + r.y * r.y + r.z * r.z);
    d2 = inverse * inverse;
    d3 = d2 * inverse;
    e = at.epsilon2 * d2;
    along = dot(r, at.n);
    const V diagonal = inverse + e * inverse;
    const V zd3 = at.z * d3;
    plain = zd3 * (along + along + at.z * (all(2) + e * (all(3) - all(15) * e))) - diagonal;
    rr = hn::Neg(d3 + zd3 * d2 * (all(6) * along + at.z * (all(6) + all(15) * e)));
    rn = zd3 * (all(-2) - all(6) * e);
    nr = all(2) * (at.z + along) * d3;
    nn = diagonal + diagonal;
  }

  V d2, d3;  // 1/R² and 1/R³
  V e;       // ε²/R²
  V along;   // r·n
  V plain, rr, rn, nr, nn;
};

/// The matrix that maps a force to its wall image's velocity at the true (not mirrored) target.
HWY_INLINE M3 imageBlock(const V3& r, const MirroredTargets& at) {
  const ImageWeights w(r, at);
  // The reflection is included here: it maps r to r − 2 (r·n) n and n to −n.
  const V3 radial = w.rr * r + w.rn * at.n;
  const V3 normal = w.nr * r + (w.nn + w.plain + w.plain) * at.n + (w.along + w.along) * radial;
  M3 m{lessMultiple(r.x * radial, at.n.x, normal), lessMultiple(r.y * radial, at.n.y, normal),
       lessMultiple(r.z * radial, at.n.z, normal)};
  m.x.x += w.plain;
  m.y.y += w.plain;
  m.z.z += w.plain;
  return m;
}

template <Fields kFields>
HWY_INLINE void addImageForce(const V3& r, const V3& f, const MirroredTargets& at, LaneField& sum) {
  const ImageWeights w(r, at);
  const V fr = dot(f, r);
  const V fn = dot(f, at.n);
  const V radial = w.rr * fr + w.rn * fn;
  sum.velocity = sum.velocity + w.plain * f + radial * r + (w.nr * fr + w.nn * fn) * at.n;
  if constexpr (kFields != Fields::Velocity) {
    const V z = at.z;
    const V e = w.e;
    const V s = w.along;
    const V d5 = w.d3 * w.d2;
    const V monopole = w.d3 * (all(2) + all(3) * e);
    const V dipole = d5 * (all(6) + all(15) * e);
    sum.pressure += fr * monopole - (z + z) * (fn * monopole - fr * s * dipole) +
                    all(4) * (all(3) * s * (e * w.d3 * fn + s * d5 * fr) - w.d3 * fr);
    if constexpr (kFields == Fields::Gradient) {
      const V k = w.d3 * (all(1) + all(3) * e);
      const V3 ofPlain =
          (k - z * d5 * (all(6) * s + z * (all(6) + e * (all(15) - all(105) * e)))) * r +
          all(2) * w.d3 * (hn::Neg(s) - z * (all(1) + e * (all(3) - all(15) * e))) * at.n;
      const V3 ofRadial =
          w.rr * f +
          d5 *
              (all(3) * fr + z * (fn * (all(6) + all(30) * e) +
                                  fr * w.d2 * (all(30) * s + z * (all(30) + all(105) * e)))) *
              r +
          (all(2) * k * fn + fr * (all(6) * d5 * (s - z) + (z + z) * dipole)) * at.n;
      const V3 ofNormal = w.nr * f - (all(6) * (z + s) * fr * d5 + all(2) * k * fn) * r;
      sum.gradient = sum.gradient + outer(f, ofPlain) + outer(r, ofRadial) + outer(at.n, ofNormal);
      sum.gradient.x.x += radial;
      sum.gradient.y.y += radial;
      sum.gradient.z.z += radial;
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
