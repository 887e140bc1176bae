// The moments of 1/R, 1/R³ and 1/R⁵ over a triangle, in its own frame and in closed form.
// docs/method.md derives them and names the symbols.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_MOMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_MOMENTS_INL_H
#undef STOKESLET_MOMENTS_INL_H
#else
#define STOKESLET_MOMENTS_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include <array>

#include "kernel/lanes-inl.h"
#include "kernel/triangle_frame.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The moments ∫ g, ∫ g s and ∫ g s² of a function g along an edge, where s is the arclength.
struct EdgeMoments {
  V zeroth, first, second;
};

/// The geometry and line integrals of an edge, relative to the target. Its outward normal is
/// m = (ty, −tx).
struct Edge {
  V tx, ty, offset, squaredDistance;
  EdgeMoments overR;
  EdgeMoments overR3;  // only for pressure and gradient
  V ofR;
};

/// The geometry and basic integrals of a triangle, relative to the target's projection onto its
/// plane.
struct TriangleIntegrals {
  M3 axes;
  V3 target;  // in the triangle's frame
  V epsilon2, gamma2;
  V overR, overR3;
  std::array<Edge, 3> edges;
};

/// The moments ∫ w/Rⁿ for one power n, with w = 1, ρx, ρy, ρx², ….
struct Moments {
  V one, x, y, xx, xy, yy, xxx, xxy, xyy, yyy;
};

struct Corner {
  V x, y, distance;
};

template <bool kDerivatives>
HWY_INLINE void integrateEdge(Edge& edge, const Corner& from, const Corner& to, V tx, V ty,
                              V length, V gamma2) {
  edge.tx = tx;
  edge.ty = ty;
  // The nearer end gives the offset with the smaller rounding error.
  edge.offset =
      hn::IfThenElse(from.distance < to.distance, from.x * ty - from.y * tx, to.x * ty - to.y * tx);
  const V c2 = edge.offset * edge.offset + gamma2;
  const V s0 = from.x * tx + from.y * ty;
  const V s1 = to.x * tx + to.y * ty;
  const V wide0 = from.distance + hn::Abs(s0);
  const V wide1 = to.distance + hn::Abs(s1);
  // R₀ + R₁ − ℓ, with R − |s| = c² / (R + |s|) where it would cancel.
  const V under0 = hn::IfThenElse(s0 < all(0), wide0, all(1));
  const V under1 = hn::IfThenElse(s1 > all(0), wide1, all(1));
  const V excess = hn::IfThenElse(s0 < all(0), c2, wide0) * under1 +
                   hn::IfThenElse(s1 > all(0), c2, wide1) * under0;
  const V ratio = (length + length) * under0 * under1 / excess;
  const V sum = from.distance + to.distance;
  const V e0 = hn::Log1p(Tag(), ratio);
  const V e1 = length * (s0 + s1) / sum;
  const V ends = all(0.5) * (length * sum + (s0 + s1) * e1);  // s₁R₁ − s₀R₀
  edge.squaredDistance = c2;
  edge.overR = {e0, e1, all(0.5) * (ends - c2 * e0)};
  edge.ofR = all(0.5) * (ends + c2 * e0);
  if constexpr (kDerivatives) {
    const V inverseProduct = all(1) / (from.distance * to.distance);
    const V f0 = ratio * inverseProduct * sum / (sum + length);
    edge.overR3 = {f0, e1 * inverseProduct, e0 - c2 * f0};
  }
}

/// The triangle's solid angle from the height γ > 0, by Van Oosterom and Strackee's formula.
HWY_INLINE V solidAngle(const std::array<Corner, 3>& corners, V area, V gamma, V gamma2) {
  V denominator = corners[0].distance * corners[1].distance * corners[2].distance;
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    const Corner& a = corners[(k + 1) % 3];
    const Corner& b = corners[(k + 2) % 3];
    denominator += (a.x * b.x + a.y * b.y + gamma2) * corners[k].distance;
  }
  const V acute = hn::Atan(Tag(), (area + area) * gamma / hn::Abs(denominator));
  return all(2) * hn::IfThenElse(denominator < all(0), all(kPi) - acute, acute);
}

template <bool kDerivatives, class Frame>
HWY_INLINE TriangleIntegrals integrateTriangle(const Frame& triangle, const V3& target,
                                               V epsilon2) {
  TriangleIntegrals basic;
  basic.axes = {vectorAt(triangle, frame::kAxes), vectorAt(triangle, frame::kAxes + 3),
                vectorAt(triangle, frame::kAxes + 6)};
  basic.target = basic.axes * (target - vectorAt(triangle, frame::kOrigin));
  basic.epsilon2 = epsilon2;
  basic.gamma2 = basic.target.z * basic.target.z + epsilon2 + triangle[frame::kHeightFloor2];
  std::array<Corner, 3> corners;
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    const V x = triangle[frame::kCorners + 2 * k] - basic.target.x;
    const V y = triangle[frame::kCorners + 2 * k + 1] - basic.target.y;
    corners[k] = {x, y, hn::Sqrt(basic.gamma2 + x * x + y * y)};
  }
  const V inverseGamma = inverseSqrt(basic.gamma2);
  basic.overR3 = inverseGamma * solidAngle(corners, triangle[frame::kArea],
                                           basic.gamma2 * inverseGamma, basic.gamma2);
  basic.overR = hn::Neg(basic.gamma2 * basic.overR3);
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    integrateEdge<kDerivatives>(
        basic.edges[k], corners[k], corners[(k + 1) % 3], triangle[frame::kTangents + 2 * k],
        triangle[frame::kTangents + 2 * k + 1], triangle[frame::kLengths + k], basic.gamma2);
    basic.overR += basic.edges[k].offset * basic.edges[k].overR.zeroth;
  }
  return basic;
}

/// By the divergence theorem, the moments of −∇g / ρ follow from the edges' moments of g and from
/// ∫ g (1, ρx, ρy). With g = 1/R that gives those of 1/R³; with g = 1/R³, those of 3/R⁵.
HWY_INLINE Moments raisePower(const TriangleIntegrals& basic, EdgeMoments Edge::*along, V zeroth,
                              const V3& lower) {
  const V zero = all(0);
  Moments m{zeroth,           zero, zero, lower.x, zero, lower.x, lower.y + lower.y, zero, zero,
            lower.z + lower.z};
  HWY_UNROLL(3)
  for (const Edge& edge : basic.edges) {
    const EdgeMoments& e = edge.*along;
    const V mx = edge.ty;
    const V my = hn::Neg(edge.tx);
    const V footX = edge.offset * mx;
    const V footY = edge.offset * my;
    const V x = footX * e.zeroth + edge.tx * e.first;
    const V y = footY * e.zeroth + edge.ty * e.first;
    const V xx = footX * x + edge.tx * (footX * e.first + edge.tx * e.second);
    const V yy = footY * y + edge.ty * (footY * e.first + edge.ty * e.second);
    m.x -= mx * e.zeroth;
    m.y -= my * e.zeroth;
    m.xx -= mx * x;
    m.xy -= mx * y;
    m.yy -= my * y;
    m.xxx -= mx * xx;
    m.xxy -= my * xx;
    m.xyy -= mx * yy;
    m.yyy -= my * yy;
  }
  return m;
}

/// ∫ (1, ρx, ρy) / R.
HWY_INLINE V3 momentsOverR(const TriangleIntegrals& basic) {
  V3 m{basic.overR, all(0), all(0)};
  HWY_UNROLL(3)
  for (const Edge& edge : basic.edges) {
    m.y += edge.ty * edge.ofR;
    m.z -= edge.tx * edge.ofR;
  }
  return m;
}

HWY_INLINE Moments momentsOverR3(const TriangleIntegrals& basic, const V3& overR) {
  return raisePower(basic, &Edge::overR, basic.overR3, overR);
}

/// The moments of 3/R⁵. Off the triangle the zeroth moment suffers cancellation as γ → 0, but it is
/// only used multiplied by zε².
HWY_INLINE Moments momentsOverR5(const TriangleIntegrals& basic, const Moments& overR3) {
  V zeroth = overR3.one;
  HWY_UNROLL(3)
  for (const Edge& edge : basic.edges) zeroth += edge.offset * edge.overR3.zeroth;
  return raisePower(basic, &Edge::overR3, zeroth / basic.gamma2, {overR3.one, overR3.x, overR3.y});
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
