#pragma once

#include <array>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Where each of a triangle's precomputed numbers sits. A flat list lets the kernels read one
/// triangle into all lanes, or several triangles side by side, with the same code.
namespace frame {
constexpr int kCentroid = 0;           // 3
constexpr int kInverseRadius2 = 3;     // 1 / (centroid to furthest corner)²
constexpr int kOrigin = 4;             // 3: corner 0
constexpr int kSide1 = 7;              // 3: corner 1 − corner 0
constexpr int kSide2 = 10;             // 3: corner 2 − corner 0
constexpr int kArea = 13;              //
constexpr int kClosedFormReach2 = 14;  // in radii, squared: beyond it the closed form cancels
constexpr int kHeightFloor2 = 15;      // added to γ², far below rounding, to keep 1/γ finite
constexpr int kAxes = 16;              // 9: two axes in the plane, then the normal
constexpr int kNormal = kAxes + 6;
constexpr int kCorners = 25;       // 3 × 2, in the plane, from corner 0
constexpr int kTangents = 31;      // 3 × 2: edge k runs from corner k to the next
constexpr int kLengths = 37;       // 3
constexpr int kHatGradients = 40;  // 3 × 2: of the linear function that is 1 at corner k
constexpr int kSize = 46;
}  // namespace frame

using TriangleFrame = std::array<double, frame::kSize>;

/// `corners` has one corner a column, and they must not be in line.
TriangleFrame makeFrame(const Mat3& corners, double tolerance);

}  // namespace stokeslet
