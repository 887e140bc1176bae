// The wall image of the regularized Stokeslet: Lorentz's reflection of it, which is Blake's image
// system at ε = 0. docs/method.md has the equations.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_WALL_IMAGE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_WALL_IMAGE_INL_H
#undef STOKESLET_WALL_IMAGE_INL_H
#else
#define STOKESLET_WALL_IMAGE_INL_H
#endif

#include "kernel/tensors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The offset r ends at the target's mirror point. z is the target's height, and e = ε²/R².
struct WallImage {
  static constexpr int kEntries = 9;
  static constexpr bool kMirrored = true;

  template <class T, bool kRegularized>
  static HWY_INLINE ReflectedTensor<T> tensor(const Offset<T, kRegularized>& d,
                                              const Target<T>& target) {
    const Vector3<T>& n = target.normal;
    const T z = target.height;
    const T inverse3 = d.inverse * d.inverse2;
    const T e = d.epsilon2 * d.inverse2;
    const T nn = kRegularized ? d.inverse + e * d.inverse : d.inverse;
    const T nr = (z + d.r.x * n.x + d.r.y * n.y + d.r.z * n.z) * inverse3;
    T rn = -2 * z * inverse3;
    T rr = -6 * z * d.inverse2 * nr - inverse3;
    T identity = 2 * z * nr - nn;
    if constexpr (kRegularized) {
      const T blob = rn * e;
      identity += z * blob * (-1.5 + 7.5 * e);
      rr += z * blob * (7.5 * d.inverse2);
      rn += 3 * blob;
    }
    return {d.r, n, identity, rr, rn, nr, nn};
  }

  template <Fields kFields, class T, bool kRegularized>
  static HWY_INLINE void addDerivatives(const Offset<T, kRegularized>& d, const Target<T>& target,
                                        const Vector3<T>& f, FlowSum<T>& sum) {
    const Vector3<T>& r = d.r;
    const Vector3<T>& n = target.normal;
    const T z = target.height;
    const T e = d.epsilon2 * d.inverse2;
    const T s = dot(r, n);
    const T fr = dot(f, r);
    const T fn = dot(f, n);
    const T d3 = d.inverse * d.inverse2;
    const T dipole = z * (6 + 15 * e);
    sum.pressure += d3 * (fr * (-1 + 1.5 * e + s * d.inverse2 * (dipole + 6 * s)) +
                          fn * (6 * s * e - z * (2 + 3 * e)));
    if constexpr (kFields == Fields::Gradient) {
      // The velocity is a sum of multiples of f, r and n. These are the multiples' gradients.
      ReflectedTensor<T> image = tensor(d, target);
      const T d5 = d3 * d.inverse2;
      const T k = d3 * (1 + 3 * e);
      const Vector3<T> ofForce = (k - z * d5 * (6 * s + z * (6 + e * (15 - 105 * e)))) * r -
                                 2 * d3 * (s + z * (1 + e * (3 - 15 * e))) * n;
      const T bracket = fn * (6 + 30 * e) + fr * d.inverse2 * (30 * s + z * (30 + 105 * e));
      const Vector3<T> ofOffset = image.rr * f + d5 * (3 * fr + z * bracket) * r +
                                  (2 * k * fn + fr * d5 * (6 * (s - z) + 2 * dipole)) * n;
      const Vector3<T> ofNormal = 2 * image.nr * f - (6 * (z + s) * fr * d5 + 2 * k * fn) * r;
      sum.gradient = sum.gradient + outer(f, ofForce) + outer(r, ofOffset) + outer(n, ofNormal);
      addToDiagonal(sum.gradient, image.radial(f));
    }
  }
};

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
