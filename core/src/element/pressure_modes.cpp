#include "element/pressure_modes.h"
#include "element/enrichment_weights.h"
#include "linalg/decompositions.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// A pressure distribution over the sectors around one mesh point.
struct Pattern {
  int point;
  int firstValue;  // start of its values, one per corner of the point, with a mean square of 1
  Vec3 mean;       // the area-weighted mean of its density
  double trust;    // how well the point's own density determines its amplitude, from 0 to 1
  bool continuous;
};

class PatternFinder {
 public:
  PatternFinder(const Surface& surface, const CornerGroups& corners)
      : mesh_(surface.mesh()),
        shells_(surface.shellOfTriangle()),
        periodicEdgePoints_(surface.periodicEdgePoints()),
        corners_(corners),
        sectors_(mesh_),
        normals_(3, mesh_.triangleCount()),
        triangleAreas_(mesh_.triangleCount()) {
    const TriangleMesh& mesh = mesh_;
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      const Vec3 areaVector = mesh.areaVector(t);
      triangleAreas_[t] = areaVector.norm();
      normals_.col(t) = areaVector / triangleAreas_[t];
    }
    values_.reserve(mesh.triangles.size());
    for (int point = 0; point < mesh.pointCount(); ++point) {
      addPatternsAt(point);
      firstPattern_.push_back(count(patterns_));
    }
  }

  const std::vector<Pattern>& patterns() const { return patterns_; }
  Eigen::Map<const Eigen::VectorXd> valuesOf(const Pattern& pattern) const {
    return {&values_[pattern.firstValue], corners_.of(pattern.point).size()};
  }

  // At a knife edge the pressures on the two sides cancel in the mean. The point's density is then
  // needed for the net force, so the pressure is taken from the neighbouring points.
  void addReadings(const Pattern& pattern, int mode, std::vector<ModeReading>& readings) const {
    const auto read = [&](const Pattern& from, double share) {
      readings.push_back({mode, from.point, share / from.mean.squaredNorm() * from.mean});
    };
    if (pattern.trust > 0) read(pattern, pattern.trust);
    if (pattern.trust == 1 || onlyPatternAt(pattern.point) == nullptr) return;
    const int first = count(readings);
    double total = 0;
    for (const int corner : corners_.of(pattern.point)) {
      for (const int step : {1, 2}) {
        const int other = corner - corner % 3 + (corner + step) % 3;
        const Pattern* neighbor = onlyPatternAt(mesh_.triangles(other % 3, other / 3));
        if (neighbor == nullptr || neighbor->trust == 0) continue;
        const double own = valueAt(pattern, corner);
        const double theirs = valueAt(*neighbor, other);
        if (std::abs(own * theirs) < 1e-6) continue;
        const double weight = neighbor->trust * mesh_.angle(corner / 3, corner % 3);
        read(*neighbor, weight * theirs / own);
        total += weight;
      }
    }
    for (int i = first; i < count(readings); ++i) readings[i].weight *= (1 - pattern.trust) / total;
  }

 private:
  const Pattern* onlyPatternAt(int point) const {
    return firstPattern_[point + 1] == firstPattern_[point] + 1 ? &patterns_[firstPattern_[point]]
                                                                : nullptr;
  }

  double valueAt(const Pattern& pattern, int corner) const {
    return valuesOf(pattern)[corners_.of(pattern.point).find(corner)];
  }

  void addPatternsAt(int point) {
    const CornerGroups::Corners corners = corners_.of(point);
    met_.clear();
    for (const int corner : corners) {
      for (const int sector : {sectors_.front(corner), sectors_.back(corner)}) {
        if (std::find(met_.begin(), met_.end(), sector) == met_.end()) met_.push_back(sector);
      }
    }
    // A closed surface has a free edge only where the plane wall closes it, and there the wall
    // separates its two sides. A periodic edge is not a free edge.
    const bool periodicEdge =
        std::binary_search(periodicEdgePoints_.begin(), periodicEdgePoints_.end(), point);
    const auto isOnShell = [&](int corner) {
      return periodicEdge || shells_[corner / 3] != kOpenSheet;
    };
    const bool rim = count(met_) < 2;
    if (rim && std::none_of(corners.begin(), corners.end(), isOnShell)) return;
    // Equal pressures in all sectors give a zero density, so one sector is left out.
    walls_.resize(corners.size(), rim ? 1 : count(met_) - 1);
    areas_.resize(corners.size());
    for (int c = 0; c < corners.size(); ++c) {
      areas_[c] = triangleAreas_[corners[c] / 3];
      if (rim) walls_(c, 0) = isOnShell(corners[c]) ? 1 : 0;
      for (int s = 1; s < count(met_); ++s) {
        walls_(c, s - 1) = static_cast<double>(sectors_.back(corners[c]) == met_[s]) -
                           static_cast<double>(sectors_.front(corners[c]) == met_[s]);
      }
    }
    areas_ /= areas_.sum();
    if (walls_.cols() > 1) separatePatterns(corners);
    for (Index k = 0; k < walls_.cols(); ++k) addPattern(point, k);
  }

  // Recombines the patterns so that their means are orthogonal, and one density vector determines
  // all their amplitudes.
  void separatePatterns(const CornerGroups::Corners& corners) {
    const auto gram = eigensystem(walls_.transpose().lazyProduct(areas_.asDiagonal() * walls_));
    const Index rank = (gram.values.array() > 1e-12).count();
    // Sheets that meet only in this point separate no sectors, so the pressure has no jump here.
    if (rank == 0) return walls_.resize(corners.size(), 0);
    walls_ = walls_.lazyProduct(gram.vectors.rightCols(rank)).eval() *
             gram.values.tail(rank).cwiseSqrt().cwiseInverse().asDiagonal();
    Eigen::MatrixXd means = Eigen::MatrixXd::Zero(3, rank);
    for (int c = 0; c < corners.size(); ++c)
      means += areas_[c] * normals_.col(corners[c] / 3) * walls_.row(c);
    const auto overlap = eigensystem(means.transpose().lazyProduct(means));
    walls_ = walls_.lazyProduct(overlap.vectors).eval();
  }

  void addPattern(int point, Index k) {
    const CornerGroups::Corners corners = corners_.of(point);
    auto values = walls_.col(k);
    // Two free edges that meet in a point separate no sectors.
    if (values.isZero(0)) return;
    if (!values.isOnes(0)) values /= std::sqrt(values.cwiseAbs2().dot(areas_));
    Pattern pattern{point, count(values_), Vec3::Zero(), 1, true};
    values_.insert(values_.end(), values.begin(), values.end());
    const auto densityAt = [&](int c) -> Vec3 { return values[c] * normals_.col(corners[c] / 3); };
    for (int c = 0; c < corners.size(); ++c) pattern.mean += areas_[c] * densityAt(c);
    for (int c = 0; c < corners.size() && pattern.continuous; ++c)
      pattern.continuous = (densityAt(c) - pattern.mean).isZero(1e-13);
    // The net force weights the triangles by area, and the point's own velocity weights them by
    // angle. The pattern must have a large enough mean under both weightings.
    double felt = pattern.mean.norm();
    if (felt < 0.95) {
      double along = 0;
      double angles = 0;
      for (int c = 0; c < corners.size(); ++c) {
        const double angle = mesh_.angle(corners[c] / 3, corners[c] % 3) * std::abs(values[c]);
        along += angle * densityAt(c).dot(pattern.mean.normalized());
        angles += angle;
      }
      felt = std::min(felt, along / angles);
    }
    // `trust` rises smoothly from 0 for a wedge of 17° to 1 for a wedge of 53°.
    const double s = std::clamp((felt - 0.15) / 0.3, 0.0, 1.0);
    pattern.trust = s * s * (3 - 2 * s);
    patterns_.push_back(pattern);
  }

  const TriangleMesh& mesh_;
  const std::vector<int>& shells_;
  const std::vector<int>& periodicEdgePoints_;
  const CornerGroups& corners_;
  Sectors sectors_;
  Vectors normals_;
  Eigen::VectorXd triangleAreas_;
  std::vector<Pattern> patterns_;
  std::vector<int> firstPattern_{0};
  std::vector<double> values_;
  // Scratch data for the current point.
  std::vector<int> met_;
  Eigen::MatrixXd walls_;  // one row per corner, and one column per pattern
  Eigen::VectorXd areas_;
};

}  // namespace

PressureModes::PressureModes(const Surface& surface, Eigen::VectorXd given)
    : cornersOfPoint(surface.mesh().triangles.data(), 3 * surface.mesh().triangleCount(),
                     surface.mesh().pointCount()),
      enrichmentWeights(given.size() > 0 ? std::move(given)
                                         : enrichmentWeightsOf(surface, cornersOfPoint)) {
  const TriangleMesh& mesh = surface.mesh();
  const PatternFinder finder(surface, cornersOfPoint);
  for (const Pattern& pattern : finder.patterns()) {
    if (pattern.continuous || enrichmentWeights[pattern.point] == 0) continue;
    firstMode.resize(pattern.point + 1, count(modes));
    const Eigen::Map<const Eigen::VectorXd> values = finder.valuesOf(pattern);
    Mode mode{pattern.mean, values.isOnes(0) ? -1 : count(walls), count(readings), 0};
    if (mode.firstWall >= 0) walls.insert(walls.end(), values.begin(), values.end());
    finder.addReadings(pattern, count(modes), readings);
    mode.endOfReadings = count(readings);
    for (int r = mode.firstReading; r < mode.endOfReadings; ++r)
      readings[r].weight *= enrichmentWeights[pattern.point];
    modes.push_back(mode);
  }
  firstMode.resize(mesh.pointCount() + 1, count(modes));
}

double PressureModes::wallAt(const Mode& mode, int point, int corner) const {
  return mode.firstWall < 0 ? 1 : walls[mode.firstWall + cornersOfPoint.of(point).find(corner)];
}

}  // namespace stokeslet
