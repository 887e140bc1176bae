#include "stokeslet/crowd/packing.h"

#include <algorithm>
#include <map>
#include <random>

#include "stokeslet/base/error.h"
#include "stokeslet/base/memory.h"
#include "stokeslet/crowd/proximity.h"

namespace stokeslet {
namespace {

// The standard fixes the engine, but not its distributions.
class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}

  // From −1 to 1.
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

// Between unit vectors.
Mat3 shortestTurn(const Vec3& from, const Vec3& to) {
  const Vec3 across = from.cross(to);
  const Vec3 axis = across.norm() > 1e-12 ? across.normalized() : from.unitOrthogonal();
  return Eigen::AngleAxisd(std::atan2(across.norm(), from.dot(to)), axis).matrix();
}

// The bodies so far, in cubes that are wider than any two can reach.
class Packed {
 public:
  Packed(double width, double gap) : width_(width), gap_(gap) {}

  bool tryToAdd(const PlacedHull& body) {
    const Eigen::Array3d cube = (body.center() / width_).array().floor();
    for (int k = 0; k < 27; ++k) {
      const Eigen::Array3d next = cube + Eigen::Array3i(k % 3, k / 3 % 3, k / 9).cast<double>() - 1;
      const auto found = cubes_.find({next.x(), next.y(), next.z()});
      if (found == cubes_.end()) continue;
      for (const PlacedHull& other : found->second) {
        if (!isClear(body, other)) return false;
      }
    }
    cubes_[{cube.x(), cube.y(), cube.z()}].push_back(body);
    return true;
  }

 private:
  bool isClear(const PlacedHull& a, const PlacedHull& b) const {
    if ((a.center() - b.center()).norm() > a.radius() + b.radius() + gap_) return true;
    const auto holds = [](const PlacedHull& outer, const PlacedHull& inner) {
      const Vec3 point = inner.placement(inner.hull->surface->mesh().points.col(0));
      return outer.hull->surface->insideBody(outer.placement.toOwn(point));
    };
    return gapsBetween(a, b, gap_, false).empty() && !holds(a, b) && !holds(b, a);
  }

  double width_;
  double gap_;
  std::map<std::array<double, 3>, std::vector<PlacedHull>> cubes_;
};

}  // namespace

std::vector<Placement> pack(const SurfaceInput& shape, const Packing& packing,
                            const Progress& progress) {
  constexpr int kMostTries = 5000;
  requireSensible(packing);
  requireMemory(400.0 * packing.bodies, message("A packing of ", packing.bodies, " bodies"),
                "Lower NumberOfBodies.");
  SurfaceInput whole{shape.mesh};
  whole.rounding = shape.rounding;
  const auto hull = std::make_shared<const Hull>(combine({whole}).surface);
  const Surface::BodyShape& own = hull->surface->bodies()[0];
  const double volume = own.volume > 0 ? own.volume : std::pow(own.area, 1.5) / std::sqrt(36 * kPi);
  Dice dice(packing.seed);
  std::vector<Placement> placements(packing.bodies);
  double room = 0;
  for (Placement& placement : placements) {
    placement.scale = 1 + packing.sizeSpread * dice.any();
    room += std::pow(placement.scale, 3) * volume / packing.volumeFraction;
  }
  // The small ones then fill in between the large.
  std::sort(placements.begin(), placements.end(),
            [](const Placement& a, const Placement& b) { return a.scale > b.scale; });
  const bool ball = packing.region == Packing::Region::Ball;
  const double halfWidth = std::cbrt(room / (ball ? 4 * kPi / 3 : 8));
  const double gap = packing.gap * std::cbrt(3 * volume / (4 * kPi));
  Packed packed(2 * placements[0].scale * hull->radius + gap, gap);
  for (int b = 0, tries = 0; b < packing.bodies;) {
    progress.report(1.0 * b / packing.bodies);
    Placement& at = placements[b];
    if (packing.turns)
      at.turn = Eigen::Quaterniond(dice.point<4>(true).normalized()).toRotationMatrix();
    at.position =
        packing.center + halfWidth * dice.point<3>(ball) - at.scale * at.turn * own.centroid;
    if (packed.tryToAdd({hull, at})) {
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
    placements[b].turn = unit.size() == 4
                             ? Eigen::Quaterniond(unit[0], unit[1], unit[2], unit[3]).matrix()
                             : shortestTurn(axis.normalized(), unit);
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
