// The regularized Stokeslet. closed_form-inl.h has its integrals over a flat triangle.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_STOKESLET_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_STOKESLET_INL_H
#undef STOKESLET_STOKESLET_INL_H
#else
#define STOKESLET_STOKESLET_INL_H
#endif

#include "kernel/tensors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

struct Stokeslet {
  static constexpr int kEntries = 6;
  static constexpr bool kMirrored = false;

  /// (I + (r rᵀ + ε² I)/R²)/R.
  template <class T, bool kRegularized>
  static HWY_INLINE IsotropicTensor<T, kRegularized> tensor(const Offset<T, kRegularized>& d,
                                                            const Target<T>& /*target*/) {
    return {d.r, d.inverse, d.inverse2, d.epsilon2};
  }

  template <Fields kFields, class T, bool kRegularized>
  static HWY_INLINE void addDerivatives(const Offset<T, kRegularized>& d, const Target<T>& target,
                                        const Vector3<T>& f, FlowSum<T>& sum) {
    const T radial = tensor(d, target).radial(f);  // f·r/R³
    sum.pressure += kRegularized ? radial * (1 + 1.5 * d.epsilon2 * d.inverse2) : radial;
    if constexpr (kFields == Fields::Gradient) {
      const Vector3<T> scaled = d.inverse * d.inverse2 * f;
      sum.gradient = sum.gradient + outer(d.r, scaled - 3 * radial * d.inverse2 * d.r) +
                     outer((-1 - 3 * d.epsilon2 * d.inverse2) * scaled, d.r);
      addToDiagonal(sum.gradient, radial);
    }
  }
};

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
