#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stokeslet {
namespace {

struct FluxCell {
  int triangle;
  Mat3 corners;
  double net = 0;
  double absolute = 0;
  double background = 0;
  double absoluteBackground = 0;
  double error = 0;
  double urgency = 0;  // refinement priority: `error` plus the down-weighted error of `absolute`

  Vec3 areaVector() const {
    return 0.5 * (corners.col(1) - corners.col(0)).cross(corners.col(2) - corners.col(0));
  }
};

// |u·n| has kinks, which no quadrature rule resolves, so its integral has a looser tolerance.
constexpr double kAbsoluteFluxAim = 1e-3;

class FluxIntegrator {
 public:
  FluxIntegrator(const FlowField& field, int frame)
      : field_(field), frame_(field.motionOf(frame)), rule_(triangleRule(7)) {
    // The points of Radon's rule are appended, to estimate the error of the 4 × 4 Gauss rule.
    rule_.points.insert(rule_.points.end(), triangleRule(5).points.begin(),
                        triangleRule(5).points.end());
  }

  void integrate(FluxCell* cells, Index number, const Progress& progress) const {
    constexpr Index kBatch = 20000;
    for (Index first = 0; first < number; first += kBatch) {
      const Index size = std::min(kBatch, number - first);
      const auto share = [&](Index done) {
        return static_cast<double>(done) / static_cast<double>(number);
      };
      integrateBatch(cells + first, size, progress.part(share(first), share(first + size)));
    }
  }

 private:
  void integrateBatch(FluxCell* cells, Index number, const Progress& progress) const {
    const Index each = count(rule_.points);
    Vectors points(3, each * number);
    for (Index i = 0; i < points.cols(); ++i) {
      const Mat3& y = cells[i / each].corners;
      const TriangleRule::Point& p = rule_.points[i % each];
      points.col(i) = y.col(0) + p.a * (y.col(1) - y.col(0)) + p.b * (y.col(2) - y.col(0));
    }
    const Vectors velocities = field_.velocities(points, progress);
    const Vectors undisturbed = field_.flow().fluid.backgroundVelocities(points);
    for (Index c = 0; c < number; ++c) {
      FluxCell& cell = cells[c];
      Eigen::Array2d check = Eigen::Array2d::Zero();
      for (Index k = 0, i = c * each; k < each; ++k, ++i) {
        const Vec3 area = rule_.points[k].weight * cell.areaVector();
        const double flux = area.dot(velocities.col(i) - frame_.at(points.col(i)));
        const double background = area.dot(undisturbed.col(i) - frame_.at(points.col(i)));
        if (k >= count(triangleRule(7).points)) {
          check += Eigen::Array2d(flux, std::abs(flux));
          continue;
        }
        cell.net += flux;
        cell.absolute += std::abs(flux);
        cell.background += background;
        cell.absoluteBackground += std::abs(background);
      }
      cell.error = couldMissABody(cell) ? cell.absolute : std::abs(cell.net - check[0]);
      cell.urgency =
          cell.error + field_.tolerance() / kAbsoluteFluxAim * std::abs(cell.absolute - check[1]);
    }
  }

  bool couldMissABody(const FluxCell& cell) const {
    const Surface& surface = field_.flow().surface();
    const Box box = boundsOf(cell.corners);
    return box.diagonal().norm() >
           2 * (surface.size() + box.exteriorDistance(surface.tree().bounds()));
  }

  const FlowField& field_;
  RigidMotion frame_;
  TriangleRule rule_;
};

void addQuarters(const FluxCell& cell, std::vector<FluxCell>& cells) {
  Mat3 middles;
  for (int k = 0; k < 3; ++k)
    middles.col(k) = (cell.corners.col(k) + cell.corners.col((k + 1) % 3)) / 2;
  cells.push_back({cell.triangle, middles});
  for (int k = 0; k < 3; ++k) {
    cells.push_back({cell.triangle, (cell.corners.colwise() + cell.corners.col(k)) / 2});
  }
}

double sumOver(const std::vector<FluxCell>& cells, double FluxCell::*value) {
  double sum = 0;
  for (const FluxCell& cell : cells) sum += cell.*value;
  return sum;
}

}  // namespace

Flux measureFlux(const FlowField& field, const TriangleMesh& probe, int frame,
                 const Progress& progress) {
  validate(probe);
  const FluxIntegrator integrator(field, frame);
  std::vector<FluxCell> cells;
  cells.reserve(probe.triangleCount());
  double area = 0;
  for (int t = 0; t < probe.triangleCount(); ++t) {
    cells.push_back({t, probe.corners(t)});
    area += probe.area(t);
  }
  integrator.integrate(cells.data(), count(cells), progress.part(0, 0.4));
  const Vectors& onBodies = field.flow().surface().mesh().points;
  const double stirring =
      area * field
                 .velocities(onBodies(
                     kAll, Eigen::seq(0, Eigen::indexing::last, 1 + onBodies.cols() / 2000)))
                 .colwise()
                 .norm()
                 .maxCoeff();

  // The velocity has a kink where the probe cuts a body, so the subdivision must be limited.
  constexpr int kRounds = 30;
  const int budget = 2 * count(cells) + 4000;
  for (int round = 0; round < kRounds && count(cells) < budget; ++round) {
    const double scale = std::max(sumOver(cells, &FluxCell::absolute),
                                  sumOver(cells, &FluxCell::absoluteBackground));
    const double total = sumOver(cells, &FluxCell::urgency);
    if (total <= field.tolerance() * scale + 100 * kRounding * stirring) break;
    std::sort(cells.begin(), cells.end(),
              [](const FluxCell& a, const FluxCell& b) { return a.urgency < b.urgency; });
    std::vector<FluxCell> quarters;
    for (double taken = 0;
         taken < 0.8 * total && !cells.empty() && count(cells) + count(quarters) < budget;
         cells.pop_back()) {
      taken += cells.back().urgency;
      addQuarters(cells.back(), quarters);
    }
    integrator.integrate(
        quarters.data(), count(quarters),
        progress.part(0.4 + 0.6 * round / kRounds, 0.4 + 0.6 * (round + 1) / kRounds));
    cells.insert(cells.end(), quarters.begin(), quarters.end());
  }

  Flux flux{Eigen::VectorXd::Zero(probe.triangleCount()), sumOver(cells, &FluxCell::net),
            sumOver(cells, &FluxCell::absolute), sumOver(cells, &FluxCell::background)};
  for (const FluxCell& cell : cells) flux.throughTriangle[cell.triangle] += cell.net;
  flux.error = sumOver(cells, &FluxCell::error);
  const double unobstructed = sumOver(cells, &FluxCell::absoluteBackground);
  const double reference = unobstructed > 1e-9 * flux.absolute ? unobstructed : stirring;
  flux.leak = reference > 0 ? flux.absolute / reference : 0;
  return flux;
}

}  // namespace stokeslet
