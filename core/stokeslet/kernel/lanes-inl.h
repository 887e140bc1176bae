// Vectors and symmetric tensors whose components are SIMD lanes.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_LANES_INL_H
#undef STOKESLET_LANES_INL_H
#else
#define STOKESLET_LANES_INL_H
#endif

#include <hwy/highway.h>

#include "stokeslet/kernel/settings.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kLanes>;
using V = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(Tag()));

HWY_INLINE V all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE V load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE void store(V value, double* to) { hn::StoreU(value, Tag(), to); }
HWY_INLINE void addTo(double* to, V value) { store(load(to) + value, to); }
HWY_INLINE double sumOfLanes(V value) { return hn::GetLane(hn::SumOfLanes(Tag(), value)); }

HWY_INLINE V inverseSqrt(V x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // Highway has no such estimate for doubles. One fourth-order step takes its 14 bits to 53.
  const V guess{_mm512_maskz_rsqrt14_pd(0xFF, x.raw)};
  const V miss = all(1) - x * guess * guess;
  return guess + guess * miss * (all(0.5) + miss * (all(0.375) + miss * all(0.3125)));
#else
  return all(1) / hn::Sqrt(x);
#endif
}

struct V3 {
  V x, y, z;
};

HWY_INLINE V3 zero3() { return {all(0), all(0), all(0)}; }
HWY_INLINE V3 all3(const double* from) { return {all(from[0]), all(from[1]), all(from[2])}; }
/// Loads a vector whose components are stored in three rows of `kLanes` numbers.
HWY_INLINE V3 load3(const double* from) {
  return {load(from), load(from + kLanes), load(from + std::ptrdiff_t{2} * kLanes)};
}
HWY_INLINE void store3(const V3& value, double* to) {
  store(value.x, to);
  store(value.y, to + kLanes);
  store(value.z, to + std::ptrdiff_t{2} * kLanes);
}
HWY_INLINE V3 operator+(const V3& a, const V3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
HWY_INLINE void addTo3(double* to, const V3& value) { store3(load3(to) + value, to); }
HWY_INLINE V3 operator-(const V3& a, const V3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE V3 operator*(V s, const V3& a) { return {s * a.x, s * a.y, s * a.z}; }
/// a − s b, spelled out, since GCC would multiply two broadcasts as scalars and broadcast again.
HWY_INLINE V3 lessMultiple(const V3& a, V s, const V3& b) {
  return {hn::NegMulAdd(s, b.x, a.x), hn::NegMulAdd(s, b.y, a.y), hn::NegMulAdd(s, b.z, a.z)};
}
HWY_INLINE V dot(const V3& a, const V3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

HWY_INLINE V3 cross(const V3& a, const V3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// A 3 × 3 tensor, stored by rows.
struct M3 {
  V3 x, y, z;
};

HWY_INLINE V3 operator*(const M3& m, const V3& v) {
  return {dot(m.x, v), dot(m.y, v), dot(m.z, v)};
}
HWY_INLINE V3 operator*(const V3& v, const M3& m) { return v.x * m.x + v.y * m.y + v.z * m.z; }
HWY_INLINE M3 operator+(const M3& a, const M3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
HWY_INLINE M3 outer(const V3& a, const V3& b) { return {a.x * b, a.y * b, a.z * b}; }

struct Symmetric {
  V xx, yy, zz, xy, xz, yz;
};

HWY_INLINE Symmetric operator+(const Symmetric& a, const Symmetric& b) {
  return {a.xx + b.xx, a.yy + b.yy, a.zz + b.zz, a.xy + b.xy, a.xz + b.xz, a.yz + b.yz};
}
HWY_INLINE Symmetric operator*(V s, const Symmetric& a) {
  return {s * a.xx, s * a.yy, s * a.zz, s * a.xy, s * a.xz, s * a.yz};
}
HWY_INLINE V3 operator*(const Symmetric& s, const V3& v) {
  return M3{{s.xx, s.xy, s.xz}, {s.xy, s.yy, s.yz}, {s.xz, s.yz, s.zz}} * v;
}

/// Broadcasts one triangle's data to all lanes.
struct SameInAllLanes {
  const double* numbers;
  HWY_INLINE V operator[](int at) const { return all(numbers[at]); }
};

/// Loads one triangle per lane from data in structure-of-arrays layout.
struct OnePerLane {
  const double* numbers;
  HWY_INLINE V operator[](int at) const { return load(numbers + std::ptrdiff_t{at} * kLanes); }
};

template <class Frame>
HWY_INLINE V3 vectorAt(const Frame& numbers, int at) {
  return {numbers[at], numbers[at + 1], numbers[at + 2]};
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
