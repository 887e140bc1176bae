#include <algorithm>
#include <cmath>

#include "adapt/curved_refiner.h"
#include "estimate/cell_gaps.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {

// In a gap, two elements interact only through the nodes that lie within about one gap width of
// their shared side. This degree was measured to be sufficient for spheres at gaps down to 0.001.
int degreeInGap(double length, double gap, double accuracy) {
  const double degree = 0.7 * std::cbrt(length / gap) * std::sqrt(-std::log(accuracy)) + 1;
  return static_cast<int>(std::min(degree, 100.0));
}

namespace {

// A loose geometric fit can make a narrow gap look like a touch, so this tightens the fit near
// touches. Returns whether any element there still had a loose fit.
bool fitCloselyAtTouches(HpMesh& hpMesh, const Domain& domain) {
  const std::shared_ptr<const Surface> surface = hpMesh.bareSurface();
  const std::vector<Touches::Site>& sites = surface->touches().sites();
  if (sites.empty()) return false;
  return hpMesh.refine([&](int c) -> std::vector<SubElement> {
    SubElement subElement = hpMesh.cells()[c].subElement;
    const double close = 0.05 * touchingGap(*surface, hpMesh.bodyOf(c), hpMesh.bodyOf(c));
    const auto isNear = [&](const Touches::Site& site) {
      return hpMesh.cells()[c].map.gapTo(site.place) <= 10 * subElement.fit;
    };
    if (subElement.fit <= close ||
        (std::none_of(sites.begin(), sites.end(), isNear) &&
         CellGaps(*surface, c, domain, false, true).least > 10 * subElement.fit))
      return {};
    subElement.fit = close;
    return {subElement};
  });
}

}  // namespace

double gradeTowardGaps(HpMesh& hpMesh, const Domain& domain, const AccuracyGoal& goal,
                       bool anyDegree) {
  constexpr int kMostRounds = 12;
  constexpr double kMostVariation = 9;
  Eigen::VectorXd narrowness = Eigen::VectorXd::Ones(1);
  if (domain.isUnbounded() && hpMesh.isOneSurface()) return 1;
  for (int round = 0; round < kMostRounds; ++round) {
    if (!fitCloselyAtTouches(hpMesh, domain)) break;
  }
  for (int round = 0; round < kMostRounds && 2 * hpMesh.triangleCount() < goal.maximumTriangles;
       ++round) {
    const std::shared_ptr<const Surface> surface = hpMesh.bareSurface();
    if (crossesBoundary(surface->mesh().points, domain)) break;
    narrowness.setOnes(count(hpMesh.cells()));
    const bool changed = hpMesh.refine([&](int c) -> std::vector<SubElement> {
      HpMesh::Cell cell = hpMesh.cells()[c];
      const double length = 2 * cell.map.reach();
      const CellGaps gaps(*surface, c, domain, false);
      if (gaps.least >= 0.5 * length) return {};
      const double gap = std::max(gaps.least, 1e-3 * gaps.greatest);
      narrowness[c] = gap / std::sqrt(surface->bodies()[hpMesh.bodyOf(c)].area / (4 * kPi));
      const bool fits = cell.subElement.fit <= 0.1 * goal.accuracy * gap;
      if (!fits) cell.subElement.fit = 0.05 * goal.accuracy * gap;
      const int wanted = degreeInGap(length, gap, goal.accuracy);
      int& degree = cell.subElement.form.degree;
      if (gaps.greatest > kMostVariation * gap ||
          wanted > (anyDegree ? kHighestDegree - 1 : degree + 2))
        return shrink(cell);
      if (fits && !(anyDegree && wanted > degree)) return {};
      if (anyDegree) degree = std::max(degree, wanted);
      return {cell.subElement};
    });
    if (!changed) break;
  }
  return std::min(1.0, narrowness.minCoeff());
}

}  // namespace stokeslet
