// The Stokeslet's integrals over a triangle with a linear force density, in closed form, times 8πμ.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_CLOSED_FORM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_CLOSED_FORM_INL_H
#undef STOKESLET_CLOSED_FORM_INL_H
#else
#define STOKESLET_CLOSED_FORM_INL_H
#endif

#include "kernel/moments-inl.h"
#include "kernel/stokeslet-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The moments up to second order of a kernel that is weighted by one of 1, ρx and ρy.
struct Weighted {
  V one, x, y, xx, xy, yy;
};

HWY_INLINE std::array<Weighted, 3> byWeight(const Moments& m) {
  return {{{m.one, m.x, m.y, m.xx, m.xy, m.yy},
           {m.x, m.xx, m.xy, m.xxx, m.xxy, m.xyy},
           {m.y, m.xy, m.yy, m.xxy, m.xyy, m.yyy}}};
}

/// ∫ S w in the triangle's frame, for the Stokeslet S and w = 1, ρx, ρy.
HWY_INLINE std::array<Symmetric, 3> stokesletMoments(const TriangleIntegrals& basic,
                                                     const V3& overR, const Moments& overR3) {
  const V z = basic.target.z;
  const std::array<V, 3> plain{overR.x, overR.y, overR.z};
  const std::array<Weighted, 3> cubed = byWeight(overR3);
  std::array<Symmetric, 3> result;
  HWY_UNROLL(3)
  for (int w = 0; w < 3; ++w) {
    const Weighted& m = cubed[w];
    const V diagonal = plain[w] + basic.epsilon2 * m.one;
    result[w] = {{diagonal + m.xx, diagonal + m.yy, diagonal + z * z * m.one},
                 {m.xy, hn::Neg(z * m.x), hn::Neg(z * m.y)}};
  }
  return result;
}

HWY_INLINE Symmetric toWorld(const Symmetric& s, const M3& axes) {
  const V3 x{axes.x.x, axes.y.x, axes.z.x};
  const V3 y{axes.x.y, axes.y.y, axes.z.y};
  const V3 z{axes.x.z, axes.y.z, axes.z.z};
  const V3 sx = s * x;
  const V3 sy = s * y;
  return {{dot(x, sx), dot(y, sy), dot(z, s * z)}, {dot(y, sx), dot(z, sx), dot(z, sy)}};
}

/// For each corner, the matrix that maps its force density to the velocity at the target.
template <class Frame>
HWY_INLINE std::array<Symmetric, 3> closedFormBlocks(Stokeslet /*kernel*/, const Frame& triangle,
                                                     const V3& target, V epsilon2) {
  const TriangleIntegrals basic = integrateTriangle<false>(triangle, target, epsilon2);
  const V3 overR = momentsOverR(basic);
  const std::array<Symmetric, 3> s = stokesletMoments(basic, overR, momentsOverR3(basic, overR));
  const Symmetric alongX = s[1] + basic.target.x * s[0];
  const Symmetric alongY = s[2] + basic.target.y * s[0];
  std::array<Symmetric, 3> blocks;
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    const Symmetric slope = triangle[frame::kHatGradients + 2 * k] * alongX +
                            triangle[frame::kHatGradients + 2 * k + 1] * alongY;
    blocks[k] = k == 0 ? toWorld(s[0] + slope, basic.axes) : toWorld(slope, basic.axes);
  }
  return blocks;
}

/// A force density in the triangle's frame: its value at the target's projection, and its x and y
/// derivatives.
using LocalDensity = std::array<V3, 3>;

/// ∫ S f along an edge.
HWY_INLINE V3 edgeVelocity(const TriangleIntegrals& basic, const Edge& edge,
                           const LocalDensity& f) {
  const V3 tangent{edge.tx, edge.ty, all(0)};
  const V3 r{hn::Neg(edge.offset * edge.ty), edge.offset * edge.tx, basic.target.z};
  const V3 atFoot = f[0] - r.x * f[1] - r.y * f[2];
  const V3 slope = edge.tx * f[1] + edge.ty * f[2];
  const V3 fDotR{dot(atFoot, r), dot(slope, r) - dot(atFoot, tangent),
                 hn::Neg(dot(slope, tangent))};  // by powers of s
  const EdgeMoments& m = edge.overR3;
  const V third = edge.overR.first - edge.squaredDistance * m.first;
  return (edge.overR.zeroth + basic.epsilon2 * m.zeroth) * atFoot +
         (edge.overR.first + basic.epsilon2 * m.first) * slope +
         dot(fDotR, {m.zeroth, m.first, m.second}) * r -
         dot(fDotR, {m.first, m.second, third}) * tangent;
}

/// The velocity gradient. In-plane derivatives follow from integration by parts, and normal
/// derivatives from the moments of 3/R⁵.
HWY_INLINE M3 closedFormGradient(const TriangleIntegrals& basic, const LocalDensity& f,
                                 const Symmetric& plain, const std::array<Weighted, 3>& cubed,
                                 const std::array<Weighted, 3>& fifth) {
  V3 byX = plain * f[1];
  V3 byY = plain * f[2];
  HWY_UNROLL(3)
  for (const Edge& edge : basic.edges) {
    const V3 velocity = edgeVelocity(basic, edge, f);
    byX = byX - edge.ty * velocity;
    byY = byY + edge.tx * velocity;
  }
  const V z = basic.target.z;
  V3 byZ{all(0), all(0), hn::Neg(byX.x + byY.y)};
  HWY_UNROLL(3)
  for (int w = 0; w < 3; ++w) {
    const Weighted& n = fifth[w];
    const V diagonal = cubed[w].one + basic.epsilon2 * n.one;
    byZ.x += (z * z * n.x - cubed[w].x) * f[w].z - z * ((diagonal + n.xx) * f[w].x + n.xy * f[w].y);
    byZ.y += (z * z * n.y - cubed[w].y) * f[w].z - z * ((diagonal + n.yy) * f[w].y + n.xy * f[w].x);
  }
  return outer(byX * basic.axes, basic.axes.x) + outer(byY * basic.axes, basic.axes.y) +
         outer(byZ * basic.axes, basic.axes.z);
}

/// Adds the flow of one triangle. `density` holds the value at corner 0 and the differences from it
/// at corners 1 and 2.
template <Fields kFields, class Frame>
HWY_INLINE void addClosedForm(Stokeslet /*kernel*/, const Frame& triangle, const M3& density,
                              const V3& target, V epsilon2, FlowSum<V>& sum) {
  const TriangleIntegrals basic =
      integrateTriangle<kFields != Fields::Velocity>(triangle, target, epsilon2);
  const V3 to1 = basic.axes * density.y;
  const V3 to2 = basic.axes * density.z;
  LocalDensity f;
  f[1] = triangle[frame::kHatGradients + 2] * to1 + triangle[frame::kHatGradients + 4] * to2;
  f[2] = triangle[frame::kHatGradients + 3] * to1 + triangle[frame::kHatGradients + 5] * to2;
  f[0] = basic.axes * density.x + basic.target.x * f[1] + basic.target.y * f[2];

  const V3 overR = momentsOverR(basic);
  const Moments overR3 = momentsOverR3(basic, overR);
  const std::array<Symmetric, 3> s = stokesletMoments(basic, overR, overR3);
  sum.velocity = sum.velocity + (s[0] * f[0] + s[1] * f[1] + s[2] * f[2]) * basic.axes;
  if constexpr (kFields != Fields::Velocity) {
    const std::array<Weighted, 3> cubed = byWeight(overR3);
    const std::array<Weighted, 3> fifth = byWeight(momentsOverR5(basic, overR3));
    HWY_UNROLL(3)
    for (int w = 0; w < 3; ++w) {
      const V3 r{hn::Neg(f[w].x), hn::Neg(f[w].y), f[w].z * basic.target.z};
      sum.pressure += dot(r, {cubed[w].x, cubed[w].y, cubed[w].one}) +
                      0.5 * basic.epsilon2 * dot(r, {fifth[w].x, fifth[w].y, fifth[w].one});
    }
    if constexpr (kFields == Fields::Gradient) {
      sum.gradient = sum.gradient + closedFormGradient(basic, f, s[0], cubed, fifth);
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
