#include "stokeslet/adapt/curved_refinement.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

// Of each strip at a crease to the one before.
constexpr double kGrading = 0.2;
// A lesser bend, in radians, is hardly singular.
constexpr double kLeastBend = 0.1;
// The cells' own error may be this much of one that no refinement removes.
constexpr double kShareOfDoubt = 0.2;

// Fields that are given on a mesh need all its triangles.
std::vector<bool> mayHaveFewCharts(const std::vector<Body>& bodies, const AccuracyGoal& goal) {
  std::vector<bool> few;
  few.reserve(bodies.size());
  for (const Body& body : bodies)
    few.push_back(!body.usesSurfaceVelocity() && !(goal.forTrajectory && body.isChannel()));
  return few;
}

void gradeTowardSide(std::vector<Piece>& pieces, int chartSide) {
  std::vector<Piece> parts;
  for (const Piece& piece : pieces) {
    const auto* const end = piece.sides.begin() + piece.form.corners;
    const auto* const side = std::find(piece.sides.begin(), end, chartSide);
    if (side == end) {
      parts.push_back(piece);
      continue;
    }
    for (const Piece& part : piece.cutAlong(static_cast<int>(side - piece.sides.begin()), kGrading))
      parts.push_back(part);
  }
  pieces = std::move(parts);
}

// The level to which the larger shares must be cut down for all to sum to `total`.
double levelFor(const Eigen::VectorXd& shares, double total) {
  std::vector<double> sorted(shares.begin(), shares.end());
  std::sort(sorted.begin(), sorted.end());
  for (int i = 0; i < count(sorted); total -= sorted[i++]) {
    if (sorted[i] * (count(sorted) - i) >= total) return total / (count(sorted) - i);
  }
  return sorted.back();
}

}  // namespace

SolveOptions optionsToward(double accuracy, SolveOptions options) {
  options.estimateError = options.locateError = true;
  options.goal = accuracy;
  options.warnOfEstimate = false;  // the goal takes its place
  options.tolerance = std::min(options.tolerance.value_or(1e-4), std::max(1e-12, accuracy / 100));
  return options;
}

CurvedRefinement::CurvedRefinement(const std::vector<Body>& bodies,
                                   std::shared_ptr<const CombinedSurface> start,
                                   const AccuracyGoal& goal, const SolveOptions& options)
    : start_(std::move(start)),
      goal_(goal),
      layout_({bodies.begin(), bodies.end()}, start_, mayHaveFewCharts(bodies, goal)),
      aim_(goal),
      anySlip_(std::any_of(bodies.begin(), bodies.end(), std::mem_fn(&Body::usesSurfaceVelocity))),
      allFixed_(std::all_of(bodies.begin(), bodies.end(),
                            [](const Body& body) { return body.motion == Motion::Fixed; })) {
  aim_.accuracy = std::max(goal.accuracy, kShareOfDoubt * layout_.shapeDoubt());
  options_ = optionsToward(aim_.accuracy, options);
  options_.method = Method::Curved;
}

// On a smooth body the error of a load falls by about the square of a cell's angle for each degree.
int CurvedRefinement::firstDegree() const {
  if (options_.degree > 0) return options_.degree;
  const double charts = 1.0 * layout_.chartCount() / layout_.bodyCount();
  const double degree = -std::log(aim_.accuracy) / std::log(3 * charts + 6) - 0.3;
  // A cell of degree 1 would hold neither a channel's pressure nor a quadratic velocity, and at a
  // crease its error estimate can be four times too small.
  const bool needsQuadratics = !start_->surface->ports().empty() || anySlip_ ||
                               (layout_.creaseSides() > 0 && aim_.accuracy < 0.02);
  const int least = layout_.spansWalls() && aim_.accuracy < 0.02 ? 3 : needsQuadratics ? 2 : 1;
  return std::clamp(static_cast<int>(std::lround(degree)), least,
                    layout_.creaseSides() > 0 ? 3 : 6);
}

double CurvedRefinement::likelyCost() const {
  const int degree = firstDegree();
  const double layers = std::max(1.0, std::log(0.01 / aim_.accuracy) / std::log(1 / kGrading));
  // Slivers take many more iterations as curved cells than as flat ones.
  const TriangleMesh& mesh = start_->surface->mesh();
  double slenderness = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t)
    slenderness += std::pow(mesh.longestEdge(t), 2) / (6 * mesh.area(t) * mesh.triangleCount());
  const bool ownTriangles = 4 * layout_.chartCount() > mesh.triangleCount();
  return 3.5 * (ownTriangles ? std::max(1.0, slenderness) : 1) *
         (layout_.nodesAt(degree) +
          1.5 * layers * layout_.creaseSides() * CellForm{4, degree}.size());
}

bool CurvedRefinement::start(const Fluid& fluid) {
  validate(fluid, start_->surface->mesh().points);
  layout_.start(firstDegree(), 0.1 * aim_.accuracy);
  // In a porous solid, the flow goes round the narrow gaps.
  if (!fluid.cell || !allFixed_)
    options_.cancellation =
        1 / gradeTowardGaps(layout_, *fluid.domain(), aim_, options_.degree == 0);
  return layout_.triangleCount() <= goal_.maximumTriangles;
}

// `gain` is by how many times the cell's error should fall.
std::vector<Piece> CurvedRefinement::partsOf(int cell, const Vec2& roughness, double gain) const {
  const Layout::Cell& own = layout_.cells()[cell];
  const Shape::Chart chart = layout_.chartOf(cell);
  const bool triangle = own.piece.form.isTriangle();
  std::vector<Piece> parts{own.piece};
  const int layers =
      std::clamp(static_cast<int>(std::log(gain) / std::log(1 / kGrading) + 0.7), 1, 3);
  for (int side = 0; side < chart.corners; ++side) {
    if (chart.bends[side] < kLeastBend || roughness[1 - side % 2] < 0.4 * roughness.maxCoeff())
      continue;
    for (int layer = 0; layer < layers; ++layer) gradeTowardSide(parts, own.piece.sides[side]);
  }
  if (parts.size() > 1) return parts;
  int& degree = parts[0].form.degree;
  const double decay = std::pow(roughness.maxCoeff(), 1.0 / (degree + 1));
  if (options_.degree == 0 && degree < kHighestDegree && (decay < 0.55 || degree == 1)) {
    const double more = std::log(gain) / (-2 * std::log(std::clamp(decay, 0.02, 0.55)));
    degree = std::min(degree + std::clamp(static_cast<int>(more + 0.7), 1, 3), kHighestDegree);
    return parts;
  }
  if (!triangle && roughness.maxCoeff() > 3 * roughness.minCoeff())
    return own.piece.cutAlong(roughness.x() > roughness.y() ? 1 : 0, 0.5);
  parts = triangle ? shrink(own) : own.piece.quarters();
  // Cells of half the size can spare a degree.
  for (Piece& part : parts)
    part.form.degree -= options_.degree == 0 && part.form.degree > 5 && gain < 100 ? 1 : 0;
  return parts;
}

// Returns whether there was room.
bool CurvedRefinement::refine(const ErrorEstimate& error, double gain) {
  const Layout before = layout_;
  for (gain = std::min(gain, 300.0); gain > 1.15; gain = std::sqrt(gain)) {
    const double level = levelFor(error.share, error.share.sum() / gain);
    const double least = std::min(1.5 * level, 0.7 * error.share.maxCoeff());
    layout_.refine([&](int cell) {
      return error.share[cell] > least
                 ? partsOf(cell, error.roughness.col(cell), error.share[cell] / level)
                 : std::vector<Piece>();
    });
    if (layout_.triangleCount() <= goal_.maximumTriangles) return true;
    layout_ = before;
  }
  return false;
}

Refinement CurvedRefinement::run(const Solve& solve, const Progress& progress) {
  constexpr int kMostSolves = 16;
  Refinement refinement;
  double best = kInfinity;
  for (int idle = 0;;) {
    const double done = 1 - std::pow(0.6, refinement.solves++);
    ErrorEstimate error;
    try {
      error = solve(layout_.surface(), options_, progress.part(done, done + 0.4 * (1 - done)));
    } catch (const SolveError& failure) {
      // First cells may be too coarse to solve at all.
      if (best == kInfinity) {
        if (refinement.solves == 3 || layout_.nodeCount() > 3000) throw;
        layout_.refine([&](int cell) { return shrink(layout_.cells()[cell]); });
        continue;
      }
      refinement.shortfall = failureOf(refinement, layout_.triangleCount(), failure.what());
      break;
    }
    refinement.estimates = error.ofBody;
    options_.cancellation = error.cancellation;
    const double ofMesh = (error.ofBody - error.ofGeometry).maxCoeff();
    // Rounding, at the last.
    idle = ofMesh < 0.8 * best ? 0 : idle + 1;
    best = std::min(best, ofMesh);
    const double room = error.ofGeometry.maxCoeff() > 0.8 * goal_.accuracy
                            ? std::max(goal_.accuracy, kShareOfDoubt * error.ofGeometry.maxCoeff())
                            : goal_.accuracy - error.ofGeometry.maxCoeff();
    const int triangles = layout_.triangleCount();
    if (error.ofBody.maxCoeff() <= goal_.accuracy || ofMesh <= room || idle == 3 ||
        refinement.solves == kMostSolves || !(error.share.sum() > 0) ||
        !refine(error, 2.5 * ofMesh / room)) {
      refinement.shortfall =
          shortfallOf(refinement, error.ofGeometry, goal_, triangles, ofMesh <= room);
      break;
    }
  }
  progress.report(1);
  return refinement;
}

}  // namespace stokeslet
