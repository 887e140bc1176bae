#include "adapt/curved_refiner.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// The geometric grading ratio: the width of each strip at a crease over that of the previous strip.
constexpr double kGrading = 0.2;
// A crease with a smaller bend, in radians, is hardly singular.
constexpr double kLeastBend = 0.1;
// For each body, whether its charts may be fewer than its triangles. A field that is given on a
// mesh needs all of that mesh's triangles.
std::vector<bool> mayHaveFewCharts(const std::vector<Body>& bodies, bool moves) {
  std::vector<bool> few;
  few.reserve(bodies.size());
  for (const Body& body : bodies)
    few.push_back(!body.usesSurfaceVelocity() && !(moves && body.isChannel()));
  return few;
}

void gradeTowardSide(std::vector<SubElement>& subElements, int chartSide) {
  std::vector<SubElement> parts;
  for (const SubElement& subElement : subElements) {
    const auto* const end = subElement.sides.begin() + subElement.form.corners;
    const auto* const side = std::find(subElement.sides.begin(), end, chartSide);
    if (side == end) {
      parts.push_back(subElement);
      continue;
    }
    for (const SubElement& part :
         subElement.cutAlong(static_cast<int>(side - subElement.sides.begin()), kGrading))
      parts.push_back(part);
  }
  subElements = std::move(parts);
}

// The level at which the larger shares must be capped for all shares to sum to `total`.
double levelFor(const Eigen::VectorXd& shares, double total) {
  std::vector<double> sorted(shares.begin(), shares.end());
  std::sort(sorted.begin(), sorted.end());
  for (int i = 0; i < count(sorted); total -= sorted[i++]) {
    if (sorted[i] * (count(sorted) - i) >= total) return total / (count(sorted) - i);
  }
  return sorted.back();
}

}  // namespace

CurvedRefiner::CurvedRefiner(const std::vector<Body>& bodies,
                             std::shared_ptr<const CombinedSurface> start, const AccuracyGoal& goal,
                             const SolveOptions& options, SceneMaker makeScene, bool moves)
    : start_(std::move(start)),
      goal_(goal),
      hpMesh_({bodies.begin(), bodies.end()}, start_, mayHaveFewCharts(bodies, moves)),
      aim_(goal),
      makeScene_(std::move(makeScene)),
      anySlip_(std::any_of(bodies.begin(), bodies.end(), std::mem_fn(&Body::usesSurfaceVelocity))),
      allFixed_(std::all_of(bodies.begin(), bodies.end(),
                            [](const Body& body) { return body.motion == Motion::Fixed; })) {
  aim_.accuracy = std::max(goal.accuracy, kShareOfUncertainty * hpMesh_.shapeUncertainty());
  numerics_ = numericsToward(aim_.accuracy, options);
  numerics_.method = Method::Curved;
}

// On a smooth body, each additional degree multiplies the error of a load by about the square of
// the angle that an element subtends.
int CurvedRefiner::firstDegree() const {
  if (numerics_.degree > 0) return numerics_.degree;
  const double charts = 1.0 * hpMesh_.chartCount() / hpMesh_.bodyCount();
  const double degree = -std::log(aim_.accuracy) / std::log(3 * charts + 6) - 0.3;
  // An element of degree 1 can represent neither a channel's pressure nor a quadratic velocity, and
  // at a crease its error estimate can be four times too small.
  const bool needsQuadratics = !start_->surface->channels().empty() || anySlip_ ||
                               (hpMesh_.creaseSides() > 0 && aim_.accuracy < 0.02);
  const int least = hpMesh_.spansWalls() && aim_.accuracy < 0.02 ? 3 : needsQuadratics ? 2 : 1;
  return std::clamp(static_cast<int>(std::lround(degree)), least,
                    hpMesh_.creaseSides() > 0 ? 3 : 6);
}

double CurvedRefiner::likelyCost() const {
  const int degree = firstDegree();
  const double layers = std::max(1.0, std::log(0.01 / aim_.accuracy) / std::log(1 / kGrading));
  // Slivers take many more iterations as curved cells than as flat ones.
  const TriangleMesh& mesh = start_->surface->mesh();
  double slenderness = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t)
    slenderness += std::pow(mesh.longestEdge(t), 2) / (6 * mesh.area(t) * mesh.triangleCount());
  const bool ownTriangles = 4 * hpMesh_.chartCount() > mesh.triangleCount();
  return 3.5 * (ownTriangles ? std::max(1.0, slenderness) : 1) *
         (hpMesh_.nodesAt(degree) +
          1.5 * layers * hpMesh_.creaseSides() * CellForm{4, degree}.size());
}

bool CurvedRefiner::start(const Fluid& fluid) {
  validate(fluid, start_->surface->mesh().points);
  hpMesh_.start(firstDegree(), 0.1 * aim_.accuracy);
  // In a porous solid the flow bypasses the narrow gaps, so they need no grading.
  if (!fluid.cell || !allFixed_)
    numerics_.cancellation =
        1 / gradeTowardGaps(hpMesh_, *fluid.domain(), aim_, numerics_.degree == 0);
  return hpMesh_.triangleCount() <= goal_.maximumTriangles;
}

// Chooses between h and p refinement for one element. `gain` is the factor by which its error
// should fall.
std::vector<SubElement> CurvedRefiner::partsOf(int cell, const Vec2& roughness, double gain) const {
  const HpMesh::Cell& own = hpMesh_.cells()[cell];
  const Shape::Chart chart = hpMesh_.chartOf(cell);
  const bool triangle = own.subElement.form.isTriangle();
  std::vector<SubElement> parts{own.subElement};
  const int layers =
      std::clamp(static_cast<int>(std::log(gain) / std::log(1 / kGrading) + 0.7), 1, 3);
  for (int side = 0; side < chart.corners; ++side) {
    if (chart.bends[side] < kLeastBend || roughness[1 - side % 2] < 0.4 * roughness.maxCoeff())
      continue;
    for (int layer = 0; layer < layers; ++layer) gradeTowardSide(parts, own.subElement.sides[side]);
  }
  if (parts.size() > 1) return parts;
  int& degree = parts[0].form.degree;
  const double decay = std::pow(roughness.maxCoeff(), 1.0 / (degree + 1));
  if (numerics_.degree == 0 && degree < kHighestDegree && (decay < 0.55 || degree == 1)) {
    const double more = std::log(gain) / (-2 * std::log(std::clamp(decay, 0.02, 0.55)));
    degree = std::min(degree + std::clamp(static_cast<int>(more + 0.7), 1, 3), kHighestDegree);
    return parts;
  }
  if (!triangle && roughness.maxCoeff() > 3 * roughness.minCoeff())
    return own.subElement.cutAlong(roughness.x() > roughness.y() ? 1 : 0, 0.5);
  parts = triangle ? shrink(own) : own.subElement.quarters();
  // Elements of half the size can do with one degree less.
  for (SubElement& part : parts)
    part.form.degree -= numerics_.degree == 0 && part.form.degree > 5 && gain < 100 ? 1 : 0;
  return parts;
}

const std::shared_ptr<const CombinedSurface>& CurvedRefiner::surface() {
  if (!surface_) surface_ = hpMesh_.surface();
  return surface_;
}

// Aims below the goal, and for less if the triangle limit leaves no room for that.
bool CurvedRefiner::refine(const ErrorEstimate& error) {
  if (!(error.share.sum() > 0)) return false;
  surface_.reset();
  numerics_.cancellation = error.cancellation;
  const double excess = excessOf(error.ofBody, error.ofGeometry, goal_.accuracy).maxCoeff();
  const HpMesh before = hpMesh_;
  for (double gain = std::min(2.5 * excess, 300.0); gain > 1.15; gain = std::sqrt(gain)) {
    const double level = levelFor(error.share, error.share.sum() / gain);
    const double least = std::min(1.5 * level, 0.7 * error.share.maxCoeff());
    hpMesh_.refine([&](int cell) {
      return error.share[cell] > least
                 ? partsOf(cell, error.roughness.col(cell), error.share[cell] / level)
                 : std::vector<SubElement>();
    });
    if (hpMesh_.triangleCount() <= goal_.maximumTriangles) return true;
    hpMesh_ = before;
  }
  return false;
}

bool CurvedRefiner::refineUniformly() {
  if (++uniformRefinements_ > 2 || hpMesh_.nodeCount() > 3000) return false;
  surface_.reset();
  return hpMesh_.refine([&](int cell) { return shrink(hpMesh_.cells()[cell]); });
}

}  // namespace stokeslet
