// Vectors and tensors whose components are SIMD vectors of doubles or floats, or plain doubles.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_LANES_INL_H
#undef STOKESLET_LANES_INL_H
#else
#define STOKESLET_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <cmath>
#include <type_traits>

#include "kernel/settings.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kLanes>;
using V = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr int kWidth = static_cast<int>(hn::MaxLanes(Tag()));
/// The number of SIMD vectors in a tile of `kLanes` doubles.
constexpr int kParts = kLanes / kWidth;

using FloatTag = hn::CappedTag<float, 2 * kLanes>;
using Floats = hn::Vec<FloatTag>;
constexpr int kFloats = static_cast<int>(hn::MaxLanes(FloatTag()));

/// Broadcasts a number to all lanes. Here and below, `T` is `V`, `Floats` or `double`.
template <class T = V, class Number>
HWY_INLINE T all(Number value) {
  if constexpr (std::is_same_v<T, double>) {
    return value;
  } else {
    return hn::Set(hn::DFromV<T>(), static_cast<hn::TFromV<T>>(value));
  }
}

/// With these three operators, a formula's constants are written alike for every `T`.
template <class T, class = hn::DFromV<T>>
HWY_INLINE T operator*(double a, T b) {
  return all<T>(a) * b;
}
template <class T, class = hn::DFromV<T>>
HWY_INLINE T operator+(double a, T b) {
  return all<T>(a) + b;
}
template <class T, class = hn::DFromV<T>>
HWY_INLINE T operator-(double a, T b) {
  return all<T>(a) - b;
}

HWY_INLINE V load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE V load(const float* from) {
  return hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), from));
}
HWY_INLINE void store(V value, double* to) { hn::StoreU(value, Tag(), to); }
HWY_INLINE void addTo(double* to, V value) { store(load(to) + value, to); }
HWY_INLINE double sumOfLanes(V value) { return hn::GetLane(hn::SumOfLanes(Tag(), value)); }

HWY_INLINE double inverseSqrt(double x) { return 1 / std::sqrt(x); }
HWY_INLINE V inverseSqrt(V x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // Highway has no such estimate for doubles. One fourth-order step takes its 14 bits to 53.
  const V guess{_mm512_maskz_rsqrt14_pd(0xFF, x.raw)};
  const V error = 1 - x * guess * guess;
  return guess + guess * error * (0.5 + error * (0.375 + 0.3125 * error));
#else
  return all(1) / hn::Sqrt(x);
#endif
}

template <class T>
struct Vector3 {
  T x, y, z;

  HWY_INLINE Vector3 operator+(const Vector3& b) const { return {x + b.x, y + b.y, z + b.z}; }
  HWY_INLINE Vector3 operator-(const Vector3& b) const { return {x - b.x, y - b.y, z - b.z}; }
};
using V3 = Vector3<V>;

/// Spelled out, since GCC clears a value-initialized struct in memory, and slowly.
template <class T = V>
HWY_INLINE Vector3<T> zero3() {
  return {all<T>(0), all<T>(0), all<T>(0)};
}
template <class T = V, class Number>
HWY_INLINE Vector3<T> all3(const Number* from, std::ptrdiff_t stride = 1) {
  return {all<T>(from[0]), all<T>(from[stride]), all<T>(from[2 * stride])};
}
/// Loads a vector whose components are stored in three rows, `stride` numbers apart.
template <class Stored>
HWY_INLINE V3 load3(const Stored* from, std::ptrdiff_t stride = kLanes) {
  return {load(from), load(from + stride), load(from + 2 * stride)};
}
HWY_INLINE void store3(const V3& value, double* to, std::ptrdiff_t stride = kLanes) {
  store(value.x, to);
  store(value.y, to + stride);
  store(value.z, to + 2 * stride);
}

template <class T>
HWY_INLINE Vector3<T> operator*(T s, const Vector3<T>& a) {
  return {s * a.x, s * a.y, s * a.z};
}
template <class T>
HWY_INLINE T dot(const Vector3<T>& a, const Vector3<T>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
template <class T>
HWY_INLINE Vector3<T> cross(const Vector3<T>& a, const Vector3<T>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
/// s a + b, fused also where the compiler would not choose to fuse it.
template <class T>
HWY_INLINE Vector3<T> mulAdd(T s, const Vector3<T>& a, const Vector3<T>& b) {
  return {hn::MulAdd(s, a.x, b.x), hn::MulAdd(s, a.y, b.y), hn::MulAdd(s, a.z, b.z)};
}
/// b − s a, spelled out, since GCC would multiply two broadcasts as scalars and broadcast again.
template <class T>
HWY_INLINE Vector3<T> negMulAdd(T s, const Vector3<T>& a, const Vector3<T>& b) {
  return {hn::NegMulAdd(s, a.x, b.x), hn::NegMulAdd(s, a.y, b.y), hn::NegMulAdd(s, a.z, b.z)};
}
HWY_INLINE void addTo3(double* to, const V3& value, std::ptrdiff_t stride = kLanes) {
  store3(load3(to, stride) + value, to, stride);
}
HWY_INLINE Vec3 sumOfLanes(const V3& v) {
  return {sumOfLanes(v.x), sumOfLanes(v.y), sumOfLanes(v.z)};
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
HWY_INLINE void addToDiagonal(M3& m, V s) {
  m.x.x += s;
  m.y.y += s;
  m.z.z += s;
}

/// A symmetric 3 × 3 tensor, in the order of a `BlockTile`.
struct Symmetric {
  V3 diagonal;  ///< xx, yy, zz
  V3 off;       ///< xy, xz, yz
};

HWY_INLINE Symmetric operator+(const Symmetric& a, const Symmetric& b) {
  return {a.diagonal + b.diagonal, a.off + b.off};
}
HWY_INLINE Symmetric operator*(V s, const Symmetric& a) { return {s * a.diagonal, s * a.off}; }
HWY_INLINE M3 rowsOf(const Symmetric& s) {
  const auto& [d, off] = s;
  return {{d.x, off.x, off.y}, {off.x, d.y, off.z}, {off.y, off.z, d.z}};
}
HWY_INLINE V3 operator*(const Symmetric& s, const V3& v) { return rowsOf(s) * v; }
template <class Stored>
HWY_INLINE Symmetric loadSymmetric(const Stored* from) {
  return {load3(from), load3(from + 3 * kLanes)};
}

/// Broadcasts one triangle's data, which are `stride` numbers apart, to all lanes.
struct SameInAllLanes {
  const double* numbers;
  int stride = 1;
  HWY_INLINE V operator[](int at) const { return all(numbers[at * stride]); }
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
