#include "geometry/shapes/probes.h"

#include <cmath>

#include "base/error.h"
#include "base/memory.h"

namespace stokeslet {
namespace {

ProbeGrid checkedGrid(const ProbeGrid& grid, int resolution) {
  if (resolution < 2)
    throw InputError(message("Resolution is ", resolution, ". Set it to 2 or more."));
  const double points = grid.counts.cast<double>().prod();
  // This includes the flow at each point, and the copies that a filter makes of it.
  constexpr double kBytesPerPoint = 400;
  requireMemory(kBytesPerPoint * points, message("A grid of ", points, " points"),
                "Lower the Resolution.");
  return grid;
}

Vectors roomForSeeds(int number) {
  if (number < 1 || number > 1000000) {
    throw InputError(message("NumberOfSeeds is ", number, ". Set it from 1 to a million."));
  }
  return Vectors::Zero(3, number);
}

}  // namespace

Vectors ProbeGrid::points() const {
  Vectors result(3, counts.cast<Index>().prod());
  const Mat3 steps =
      edges * (counts.array() - 1).max(1).cast<double>().inverse().matrix().asDiagonal();
  Index next = 0;
  for (int k = 0; k < counts[2]; ++k) {
    for (int j = 0; j < counts[1]; ++j) {
      for (int i = 0; i < counts[0]; ++i) result.col(next++) = corner + steps * Vec3(i, j, k);
    }
  }
  return result;
}

ProbeGrid planeGrid(const Vec3& center, const Vec3& normal, double width, int resolution) {
  requireFinite(center, "Origin");
  requirePositive(normal.stableNorm(), "The length of Normal");
  requirePositive(width, "Width");
  const Vec3 up = normal.stableNormalized();
  const Vec3 guide = std::abs(up.x()) < 0.9 ? Vec3::UnitX() : Vec3::UnitY();
  const Vec3 first = width * (guide - guide.dot(up) * up).normalized();
  Mat3 edges;
  edges << first, up.cross(first), Vec3::Zero();
  return checkedGrid({center - edges.rowwise().sum() / 2, edges, {resolution, resolution, 1}},
                     resolution);
}

ProbeGrid boxGrid(const Vec3& corner, const Mat3& axes, const Vec3& lengths, int resolution) {
  requireFinite(corner, "BoxPosition");
  requireFinite(axes, "BoxRotation");
  for (const double length : lengths) requirePositive(length, "One of BoxLengths");
  const Vec3 counts =
      ((resolution - 1.0) * lengths / lengths.maxCoeff()).array().round().max(1) + 1;
  return checkedGrid({corner, axes * lengths.asDiagonal(), counts.cast<int>()}, resolution);
}

Vectors seedsOnLine(const Vec3& start, const Vec3& end, int number) {
  Vectors seeds = roomForSeeds(number);
  for (int i = 0; i < number; ++i) {
    seeds.col(i) = start + (number == 1 ? 0.5 : i / (number - 1.0)) * (end - start);
  }
  return seeds;
}

Vectors seedsOnSphere(const Vec3& center, double radius, int number) {
  requireNonNegative(radius, "Radius");
  Vectors seeds = roomForSeeds(number);
  for (int i = 0; i < number; ++i) {
    const double z = 1 - (2 * i + 1.0) / number;
    const double angle = i * kPi * (3 - std::sqrt(5.0));
    const double across = std::sqrt(1 - z * z);
    seeds.col(i) = center + radius * Vec3(across * std::cos(angle), across * std::sin(angle), z);
  }
  return seeds;
}

}  // namespace stokeslet
