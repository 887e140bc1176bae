#include "kernel/triangle_frame.h"

#include <algorithm>
#include <cmath>

#include "kernel/quadrature.h"

namespace stokeslet {
namespace {

// The rows are the unit vectors along the longest edge, across it, and normal to the triangle.
// Starting from the longest edge and orthogonalizing twice keeps a sliver's axes orthogonal.
Mat3 planeAxes(const Mat3& edges) {
  Index longest = 0;
  edges.colwise().squaredNorm().maxCoeff(&longest);
  const Vec3 along = edges.col(longest).normalized();
  Vec3 across = edges.col((longest + 1) % 3);
  for (int pass = 0; pass < 2; ++pass) across = (across - across.dot(along) * along).normalized();
  Mat3 axes;
  axes << along.transpose(), across.transpose(), along.cross(across).transpose();
  return axes;
}

}  // namespace

TriangleFrame makeFrame(const Mat3& corners, double tolerance) {
  TriangleFrame numbers{};
  const auto put = [&](int at, const auto& vector) {
    for (int i = 0; i < vector.size(); ++i) numbers[at + i] = vector[i];
  };
  const Mat3 sides = corners.colwise() - corners.col(0);
  Mat3 edges;
  edges << sides.col(1), corners.col(2) - corners.col(1), -sides.col(2);
  const Mat3 axes = planeAxes(edges);
  const Eigen::Matrix<double, 2, 3> flat = axes.topRows<2>() * sides;
  const double twiceArea = flat(0, 1) * flat(1, 2) - flat(1, 1) * flat(0, 2);
  const Vec3 middle = sides.rowwise().mean();
  const double radius2 = (sides.colwise() - middle).colwise().squaredNorm().maxCoeff();

  put(frame::kCentroid, Vec3(corners.col(0) + middle));
  put(frame::kOrigin, corners.col(0));
  put(frame::kSide1, sides.col(1));
  put(frame::kSide2, sides.col(2));
  for (int k = 0; k < 3; ++k) {
    const Eigen::Vector2d edge = flat.col((k + 1) % 3) - flat.col(k);
    put(frame::kAxes + 3 * k, axes.row(k));
    put(frame::kCorners + 2 * k, flat.col(k));
    put(frame::kTangents + 2 * k, edge.normalized());
    numbers[frame::kLengths + k] = edge.norm();
    put(frame::kHatGradients + 2 * ((k + 2) % 3), Eigen::Vector2d(-edge.y(), edge.x()) / twiceArea);
  }
  numbers[frame::kInverseRadius2] = 1 / radius2;
  numbers[frame::kArea] = twiceArea / 2;
  numbers[frame::kHeightFloor2] = 1e-40 * radius2;

  // Rounding in the closed form grows as distance³ × slenderness².
  const double slenderness = 3 * radius2 / twiceArea;
  const double reach = std::cbrt(tolerance / (20 * kRounding * slenderness * slenderness));
  numbers[frame::kClosedFormReach2] = std::pow(std::max(reach, QuadratureTable::kNearest), 2);
  return numbers;
}

}  // namespace stokeslet
