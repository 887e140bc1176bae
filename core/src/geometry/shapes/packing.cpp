#include "base/error.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/progress.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"

#include <algorithm>
#include <map>
#include <random>

#include "base/memory.h"
#include "geometry/proximity/gaps.h"
#include "geometry/shapes/ball_packing.h"

namespace stokeslet {
namespace {

// Reproducible random numbers. The C++ standard specifies the engine's output, but not that of its
// distributions.
class RandomSource {
 public:
  explicit RandomSource(int seed) : engine_(seed) {}

  // A uniform random number from −1 to 1.
  double any() { return std::ldexp(static_cast<double>(engine_() >> 11), -52) - 1; }

  template <int kSize>
  Eigen::Matrix<double, kSize, 1> point(bool inBall) {
    Eigen::Matrix<double, kSize, 1> drawn;
    do {
      for (double& number : drawn) number = any();
    } while (inBall && drawn.norm() > 1);
    return drawn;
  }

 private:
  std::mt19937_64 engine_;
};

void requireSensible(const Packing& packing) {
  requirePositive(packing.bodies, "NumberOfBodies");
  requireNonNegative(packing.gap, "Gap");
  requireFinite(packing.center, "Center");
  if (!(packing.volumeFraction > 0 && packing.volumeFraction < 1)) {
    throw InputError(
        message("VolumeFraction is ", packing.volumeFraction, ". Set it above 0 and below 1."));
  }
  if (!(packing.sizeSpread >= 0 && packing.sizeSpread < 1))
    throw InputError(message("SizeSpread is ", packing.sizeSpread, ". Set it from 0 to below 1."));
}

// The shortest rotation from one unit vector to another.
Mat3 shortestRotation(const Vec3& from, const Vec3& to) {
  const Vec3 across = from.cross(to);
  const Vec3 axis = across.norm() > 1e-12 ? across.normalized() : from.unitOrthogonal();
  return Eigen::AngleAxisd(std::atan2(across.norm(), from.dot(to)), axis).matrix();
}

// The bodies placed so far, binned in a grid of cubes that are wider than the distance at which two
// bodies can collide.
class Packed {
 public:
  Packed(double width, double gap, std::optional<Periods> periods)
      : width_(width), gap_(gap), periods_(std::move(periods)) {}

  bool tryToAdd(const PlacedCollisionShape& body) {
    std::vector<PlacedCollisionShape> images{body};
    if (periods_) {
      const Box near =
          widened({periods_->origin, periods_->origin + periods_->lengths}, 2 * width_);
      periods_->forEachShift(Box(body.center()), near, [&](const Vec3& shift) {
        if (!shift.isZero(0)) images.emplace_back(body).placement.position += shift;
      });
    }
    const auto meets = [&](const PlacedCollisionShape& image) { return !isClear(body, image); };
    if (!hasRoom(body) || std::any_of(images.begin() + 1, images.end(), meets)) return false;
    for (const PlacedCollisionShape& image : images) {
      const Eigen::Array3d cube = (image.center() / width_).array().floor();
      cubes_[{cube.x(), cube.y(), cube.z()}].push_back(image);
    }
    return true;
  }

 private:
  bool hasRoom(const PlacedCollisionShape& body) const {
    const Eigen::Array3d cube = (body.center() / width_).array().floor();
    for (int k = 0; k < 27; ++k) {
      const Eigen::Array3d next = cube + Eigen::Array3i(k % 3, k / 3 % 3, k / 9).cast<double>() - 1;
      const auto found = cubes_.find({next.x(), next.y(), next.z()});
      if (found == cubes_.end()) continue;
      for (const PlacedCollisionShape& other : found->second) {
        if (!isClear(body, other)) return false;
      }
    }
    return true;
  }

  bool isClear(const PlacedCollisionShape& a, const PlacedCollisionShape& b) const {
    if ((a.center() - b.center()).norm() > a.radius() + b.radius() + gap_) return true;
    const auto holds = [](const PlacedCollisionShape& outer, const PlacedCollisionShape& inner) {
      const Vec3 point = inner.placement(inner.collider->surface->mesh().points.col(0));
      return outer.collider->surface->insideBody(outer.placement.toOwn(point));
    };
    return gapsBetween(a, b, gap_, false).empty() && !holds(a, b) && !holds(b, a);
  }

  double width_;
  double gap_;
  std::optional<Periods> periods_;
  std::map<std::array<double, 3>, std::vector<PlacedCollisionShape>> cubes_;
};

CombinedSurface repairedWhole(const SurfaceInput& shape) {
  SurfaceInput whole{shape.mesh};
  whole.rounding = shape.rounding;
  return combine({whole});
}

// Permeability refers to the smooth shapes, so in a periodic cell their volume is used instead of
// that of the facets.
double volumeToPack(const CombinedSurface& shape, const Packing& packing) {
  const Surface::BodyShape& own = shape.surface->bodies()[0];
  if (own.volume == 0) return std::pow(own.area, 1.5) / std::sqrt(36 * kPi);
  return own.volume +
         (packing.region == Packing::Region::PeriodicCell ? shape.volumeOverFacets() : 0);
}

double roomFor(const std::vector<Placement>& placements, double volume, const Packing& packing) {
  double room = 0;
  for (const Placement& placement : placements)
    room += std::pow(placement.scale, 3) * volume / packing.volumeFraction;
  return room;
}

// Pushes the bodies' bounding balls apart, and returns whether they all fit.
bool spreadAsBalls(const Surface& shape, double gap, const Periods& periods,
                   std::vector<Placement>& placements, const Progress& progress) {
  const Vec3& centroid = shape.bodies()[0].centroid;
  const double radius = (shape.mesh().points.colwise() - centroid).colwise().norm().maxCoeff();
  Eigen::Matrix4Xd balls(4, count(placements));
  for (int b = 0; b < count(placements); ++b)
    balls.col(b) << placements[b](centroid), placements[b].scale * radius + gap / 2;
  if (!pushApart(balls, periods, progress)) return false;
  for (int b = 0; b < count(placements); ++b)
    placements[b].position += balls.col(b).head<3>() - placements[b](centroid);
  return true;
}

}  // namespace

Periods cellOf(const SurfaceInput& shape, const Packing& packing,
               const std::vector<Placement>& placements) {
  const double width =
      std::cbrt(roomFor(placements, volumeToPack(repairedWhole(shape), packing), packing));
  return {packing.center.array() - width / 2, Vec3::Constant(width)};
}

std::vector<Placement> pack(const SurfaceInput& shape, const Packing& packing,
                            const Progress& progress) {
  constexpr int kMostTries = 5000;
  requireSensible(packing);
  requireMemory(400.0 * packing.bodies, message("A packing of ", packing.bodies, " bodies"),
                "Lower NumberOfBodies.");
  const CombinedSurface repaired = repairedWhole(shape);
  const auto collider = std::make_shared<const CollisionShape>(repaired.surface);
  const double volume = volumeToPack(repaired, packing);
  RandomSource dice(packing.seed);
  std::vector<Placement> placements(packing.bodies);
  for (Placement& placement : placements) placement.scale = 1 + packing.sizeSpread * dice.any();
  // Place the largest first, so that the small ones fill the spaces between them.
  std::sort(placements.begin(), placements.end(),
            [](const Placement& a, const Placement& b) { return a.scale > b.scale; });
  const bool ball = packing.region == Packing::Region::Ball;
  const double halfWidth =
      std::cbrt(roomFor(placements, volume, packing) / (ball ? 4 * kPi / 3 : 8));
  const double gap = packing.gap * std::cbrt(3 * volume / (4 * kPi));
  const auto draw = [&](Placement& at) {
    if (packing.turns)
      at.rotation = Eigen::Quaterniond(dice.point<4>(true).normalized()).toRotationMatrix();
    at.position = packing.center + halfWidth * dice.point<3>(ball) -
                  at.scale * at.rotation * collider->surface->bodies()[0].centroid;
  };
  std::optional<Periods> periods;
  if (packing.region == Packing::Region::PeriodicCell) {
    periods = cellOf(shape, packing, placements);
    std::for_each(placements.begin(), placements.end(), draw);
    if (spreadAsBalls(*collider->surface, gap, *periods, placements, progress.part(0, 0)))
      return placements;
  }
  Packed packed(2 * placements[0].scale * collider->radius + gap, gap, periods);
  for (int b = 0, tries = 0; b < packing.bodies;) {
    progress.report(1.0 * b / packing.bodies);
    Placement& at = placements[b];
    draw(at);
    if (packed.tryToAdd({collider, at})) {
      ++b;
      tries = 0;
    } else if (++tries == kMostTries) {
      throw InputError(message("Only ", b, " of ", packing.bodies,
                               " bodies found room. Lower VolumeFraction or Gap."));
    }
  }
  return placements;
}

std::vector<Placement> placementsAt(const Vectors& positions, const Eigen::MatrixXd& orientations,
                                    const Eigen::VectorXd& scales, const Vec3& axis) {
  requireFinite(positions, "A point of the Places");
  const bool turns = orientations.size() > 0;
  if ((turns && (orientations.cols() != positions.cols() || orientations.rows() < 3 ||
                 orientations.rows() > 4)) ||
      (scales.size() > 0 && scales.size() != positions.cols()))
    throw InputError("Give an orientation and a scale for each place, or for none.");
  if (orientations.rows() == 3) requirePositive(axis.norm(), "The length of Axis");
  std::vector<Placement> placements(positions.cols());
  for (int b = 0; b < count(placements); ++b) {
    placements[b].position = positions.col(b);
    if (scales.size() > 0) placements[b].scale = scales[b];
    requirePositive(placements[b].scale, message("The Scale at point ", b));
    if (!turns) continue;
    requirePositive(orientations.col(b).stableNorm(),
                    message("The length of the Orientation at point ", b));
    const Eigen::VectorXd unit = orientations.col(b).stableNormalized();
    placements[b].rotation = unit.size() == 4
                                 ? Eigen::Quaterniond(unit[0], unit[1], unit[2], unit[3]).matrix()
                                 : shortestRotation(axis.normalized(), unit);
  }
  return placements;
}

TriangleMesh copiesOf(const TriangleMesh& mesh, const std::vector<Placement>& placements) {
  const Index points = mesh.pointCount();
  const Index triangles = mesh.triangleCount();
  TriangleMesh all{Vectors(3, points * count(placements)),
                   Triangles(3, triangles * count(placements))};
  for (int b = 0; b < count(placements); ++b) {
    all.points.middleCols(b * points, points) = placements[b].ofEach(mesh.points);
    all.triangles.middleCols(b * triangles, triangles) =
        mesh.triangles.array() + b * mesh.pointCount();
  }
  return all;
}

}  // namespace stokeslet
