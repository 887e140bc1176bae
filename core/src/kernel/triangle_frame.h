// The precomputed geometry of a flat triangle that the kernels read.
#pragma once

#include <array>

#include "stokeslet/types.h"

namespace stokeslet {

/// The offset of each precomputed quantity in a `TriangleFrame`. A flat array lets the same kernel
/// code broadcast one triangle to all lanes, or load one triangle per lane.
namespace frame {
constexpr int kCentroid = 0;           // 3
constexpr int kInverseRadius2 = 3;     // 1 / (centroid to furthest corner)²
constexpr int kOrigin = 4;             // 3: corner 0
constexpr int kSide1 = 7;              // 3: corner 1 − corner 0
constexpr int kSide2 = 10;             // 3: corner 2 − corner 0
constexpr int kArea = 13;              //
constexpr int kClosedFormReach2 = 14;  // (distance / radius)² beyond which the closed form cancels
constexpr int kHeightFloor2 = 15;      // added to γ², far below rounding, to keep 1/γ finite
constexpr int kAxes = 16;              // 9: two axes in the plane, then the normal
constexpr int kNormal = kAxes + 6;
constexpr int kCorners = 25;       // 3 × 2, in the plane, from corner 0
constexpr int kTangents = 31;      // 3 × 2: edge k runs from corner k to the next
constexpr int kLengths = 37;       // 3
constexpr int kHatGradients = 40;  // 3 × 2: the gradient of each corner's hat function
constexpr int kSize = 46;
}  // namespace frame

using TriangleFrame = std::array<double, frame::kSize>;

/// Each column of `corners` is one corner. The corners must not be collinear.
TriangleFrame makeFrame(const Mat3& corners, double tolerance);

}  // namespace stokeslet
