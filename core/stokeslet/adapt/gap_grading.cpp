#include <algorithm>
#include <cmath>

#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/mesh/touches.h"
#include "stokeslet/results/cell_gaps.h"

namespace stokeslet {

// In a gap, two cells act on each other only through the nodes that are within about its width of
// their common side. This degree was measured to be enough, for spheres at gaps down to 0.001.
int degreeInGap(double length, double gap, double accuracy) {
  const double degree = 0.7 * std::cbrt(length / gap) * std::sqrt(-std::log(accuracy)) + 1;
  return static_cast<int>(std::min(degree, 100.0));
}

namespace {

// A loose fit takes a narrow gap for a touch. Returns whether any cell there was still loose.
bool fitCloselyAtTouches(Layout& layout, const Domain& domain) {
  const std::shared_ptr<const Surface> surface = layout.bareSurface();
  const std::vector<Touches::Site>& sites = surface->touches().sites();
  if (sites.empty()) return false;
  return layout.refine([&](int c) -> std::vector<Piece> {
    Piece piece = layout.cells()[c].piece;
    const double close = 0.05 * touchingGap(*surface, layout.bodyOf(c), layout.bodyOf(c));
    const auto isNear = [&](const Touches::Site& site) {
      return layout.cells()[c].map.gapTo(site.place) <= 10 * piece.fit;
    };
    if (piece.fit <= close || (std::none_of(sites.begin(), sites.end(), isNear) &&
                               CellGaps(*surface, c, domain, false, true).least > 10 * piece.fit))
      return {};
    piece.fit = close;
    return {piece};
  });
}

}  // namespace

double gradeTowardGaps(Layout& layout, const Domain& domain, const AccuracyGoal& goal,
                       bool anyDegree) {
  constexpr int kMostRounds = 12;
  constexpr double kMostVariation = 9;
  Eigen::VectorXd narrowness = Eigen::VectorXd::Ones(1);
  if (domain.isUnbounded() && layout.isOneSurface()) return 1;
  for (int round = 0; round < kMostRounds; ++round) {
    if (!fitCloselyAtTouches(layout, domain)) break;
  }
  for (int round = 0; round < kMostRounds && 2 * layout.triangleCount() < goal.maximumTriangles;
       ++round) {
    const std::shared_ptr<const Surface> surface = layout.bareSurface();
    domain.requireFit(surface->mesh().points);
    narrowness.setOnes(count(layout.cells()));
    const bool changed = layout.refine([&](int c) -> std::vector<Piece> {
      Layout::Cell cell = layout.cells()[c];
      const double length = 2 * cell.map.reach();
      const CellGaps gaps(*surface, c, domain, false);
      if (gaps.least >= 0.5 * length) return {};
      const double gap = std::max(gaps.least, 1e-3 * gaps.greatest);
      narrowness[c] = gap / std::sqrt(surface->bodies()[layout.bodyOf(c)].area / (4 * kPi));
      const bool fits = cell.piece.fit <= 0.1 * goal.accuracy * gap;
      if (!fits) cell.piece.fit = 0.05 * goal.accuracy * gap;
      const int wanted = degreeInGap(length, gap, goal.accuracy);
      int& degree = cell.piece.form.degree;
      if (gaps.greatest > kMostVariation * gap ||
          wanted > (anyDegree ? kHighestDegree - 1 : degree + 2))
        return shrink(cell);
      if (fits && !(anyDegree && wanted > degree)) return {};
      if (anyDegree) degree = std::max(degree, wanted);
      return {cell.piece};
    });
    if (!changed) break;
  }
  return std::min(1.0, narrowness.minCoeff());
}

}  // namespace stokeslet
