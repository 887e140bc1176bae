// The list of kernels, and the calls through which the SIMD loops in *_loops.cpp use them.
//
// To add a kernel, write a struct like `Stokeslet` in a file of its own, and name it in
// `KernelKind` (stokeslet/types.h) and in `withKernel`. Every loop is then compiled for it.
// docs/architecture.md lists what else assumes the Stokeslet. The struct supplies:
//
//   kEntries        6 if its 3 × 3 tensor is symmetric, or else 9
//   kMirrored       whether it is singular at the target's mirror point behind the wall, and not at
//                   the target
//   tensor          the kernel times 8πμ, as a function of an `Offset` and a `Target`, in one of
//                   the forms of tensors-inl.h or a new form with the same members
//   addDerivatives  adds the pressure of a point force and, if `kFields` asks for it, the velocity
//                   gradient
//
// Both functions are templates over the number type, and must be linear in `Offset::inverse`. A
// flat triangle near the singular point is subdivided for a mirrored kernel. Any other kernel needs
// its own overloads of `closedFormBlocks` and `addClosedForm` (see closed_form-inl.h).
//
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_KERNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_KERNELS_INL_H
#undef STOKESLET_KERNELS_INL_H
#else
#define STOKESLET_KERNELS_INL_H
#endif

#include "kernel/stokeslet-inl.h"
#include "kernel/wall_image-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// Calls `loop` with an object of the kernel's type.
template <class Loop>
HWY_INLINE void withKernel(KernelKind kind, const Loop& loop) {
  switch (kind) {
    case KernelKind::Stokeslet:
      return loop(Stokeslet());
    case KernelKind::WallImage:
      return loop(WallImage());
  }
}

/// Calls `loop` with an object of the kernel's type, and with `fields` as a constant.
template <class Loop>
HWY_INLINE void withKernel(KernelKind kind, Fields fields, const Loop& loop) {
  withKernel(kind, [&](auto kernel) HWY_ATTR {
    if (fields == Fields::Velocity)
      loop(kernel, std::integral_constant<Fields, Fields::Velocity>());
    if (fields == Fields::Pressure)
      loop(kernel, std::integral_constant<Fields, Fields::Pressure>());
    if (fields == Fields::Gradient)
      loop(kernel, std::integral_constant<Fields, Fields::Gradient>());
  });
}

/// Only a mirrored kernel needs the wall.
template <class Kernel, class T>
HWY_INLINE Target<T> makeTarget(const Vector3<T>& position, const std::optional<Wall>& wall) {
  if constexpr (!Kernel::kMirrored) return {position, zero3<T>(), all<T>(0)};
  const Vector3<T> n = all3<T>(wall->normal().data());
  const T height = dot(n, position - all3<T>(wall->origin().data()));
  return {position - (height + height) * n, n, height};
}

/// Adds the flow of the point force `f`.
template <class Kernel, Fields kFields, class T, bool kRegularized>
HWY_INLINE void addFlow(const Offset<T, kRegularized>& d, const Target<T>& target,
                        const Vector3<T>& f, FlowSum<T>& sum) {
  Kernel::tensor(d, target).addProduct(f, sum);
  if constexpr (kFields != Fields::Velocity)
    Kernel::template addDerivatives<kFields>(d, target, f, sum);
}

/// Completes a sum. That of a mirrored kernel is reflected from the mirror point to the target.
template <class Kernel, Fields kFields, class T>
HWY_INLINE void finish(FlowSum<T>& sum, const Target<T>& target) {
  if constexpr (Kernel::kMirrored) {
    const Vector3<T>& n = target.normal;
    sum.velocity = sum.velocity - 2 * (sum.alongNormal + dot(n, sum.velocity)) * n;
    if constexpr (kFields == Fields::Gradient) {
      sum.gradient = sum.gradient + outer(all(-2) * n, n * sum.gradient);
      sum.gradient = sum.gradient + outer(sum.gradient * n, all(-2) * n);
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
