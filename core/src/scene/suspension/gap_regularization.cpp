#include "scene/suspension/gap_regularization.h"

#include "base/parallel.h"
#include "estimate/thin_gaps.h"

namespace stokeslet {
namespace {

// In units of the node spacing: the widest gap that leaks, and the leak mobility in a closed gap.
// With a third of this leak, the iteration was measured to stall on sphere packings.
constexpr double kNarrow = 0.3;
constexpr double kLeak = 0.02;
constexpr int kTrendDegree = 2;

// An orthonormal basis of the low-degree polynomials that are linearly independent on the nodes.
Eigen::MatrixXd trendsOn(const Vectors& nodes, const Eigen::VectorXd& roots) {
  const Eigen::ArrayXXd arms = (nodes.colwise() - nodes.rowwise().mean()).transpose();
  // The number of trends is capped, so that on a body with few nodes some pressures can still leak.
  Eigen::MatrixXd trends(nodes.cols(), nodes.cols() / 4);
  Index found = 0;
  for (int degree = 0; degree <= kTrendDegree; ++degree) {
    for (int a = 0; a <= degree; ++a) {
      for (int b = 0; a + b <= degree && found < trends.cols(); ++b) {
        Eigen::VectorXd own = roots.array() * arms.col(0).pow(a) * arms.col(1).pow(b) *
                              arms.col(2).pow(degree - a - b);
        own.normalize();
        for (Index k = 0; k < found; ++k) own -= own.dot(trends.col(k)) * trends.col(k);
        if (own.norm() > 0.05) trends.col(found++) = own.normalized();
      }
    }
  }
  return trends.leftCols(found);
}

std::vector<std::vector<PlacedCollisionShape>> neighborsOf(const Suspension& suspension,
                                                           const Placements& placements,
                                                           const Fluid& fluid) {
  double spacing = 0;
  for (int b = 0; b < suspension.size(); ++b) {
    const double area = suspension.referenceOf(b).discretization()->weights().maxCoeff();
    spacing = std::max(spacing, placements[b].scale * std::sqrt(area));
  }
  const std::vector<PlacedCollisionShape> colliders = suspension.collidersAt(placements);
  std::vector<std::vector<PlacedCollisionShape>> neighbors(colliders.size());
  for (const Gap& gap : gapsWithin(kNarrow * spacing, colliders, fluid, suspension.ranks())) {
    neighbors[gap.body].emplace_back(colliders[gap.other]).placement.position += gap.shift;
    neighbors[gap.other].emplace_back(colliders[gap.body]).placement.position -= gap.shift;
  }
  return neighbors;
}

double gapAt(const Vec3& place, const std::vector<PlacedCollisionShape>& neighbors, double widest) {
  for (const PlacedCollisionShape& other : neighbors) {
    if ((place - other.center()).norm() > other.radius() + widest) continue;
    const Placement& at = other.placement;
    const ClosestPoint foot = other.collider->surface->nearest(at.toOwn(place), widest / at.scale);
    if (foot.triangle >= 0) widest = std::min(widest, at.scale * foot.distance);
  }
  return widest;
}

}  // namespace

GapRegularization::GapRegularization(const Suspension& suspension, const Placements& placements,
                                     const Fluid& fluid)
    : suspension_(suspension) {
  const std::vector<std::vector<PlacedCollisionShape>> neighbors =
      neighborsOf(suspension, placements, fluid);
  for (const Suspension::Run& run : suspension.runs()) {
    const Element& element = run.reference->discretization()->element();
    OfRun& own = runs_.emplace_back();
    own.normals = element.sumCells(element.weighNormals()).colwise().normalized();
    own.roots = element.weights().cwiseSqrt();
    own.trends = trendsOn(element.nodes(), own.roots);
    own.mobilities.resize(element.nodeCount(), run.size);
    parallelFor(run.size, [&](Index i) {
      const int body = suspension.mine()[run.first + i];
      const Placement& at = placements[body];
      for (Index node = 0; node < element.nodeCount(); ++node) {
        const double narrow = kNarrow * at.scale * own.roots[node];
        const double gap = gapAt(at(element.nodes().col(node)), neighbors[body], narrow) / narrow;
        own.mobilities(node, i) = kLeak * own.roots[node] * (1 - gap * gap);
      }
    });
  }
}

Eigen::VectorXd GapRegularization::leakOf(const Eigen::VectorXd& densities) const {
  Eigen::VectorXd velocities(densities.size());
  for (int r = 0; r < count(runs_); ++r) {
    const Suspension::Run& run = suspension_.runs()[r];
    const OfRun& own = runs_[r];
    const auto offTrend = [&](const Eigen::VectorXd& field) -> Eigen::VectorXd {
      return field -
             own.trends.lazyProduct(Eigen::VectorXd(own.trends.transpose().lazyProduct(field)));
    };
    parallelRanges(run.size, 16, [&](Index begin, Index end) {
      const Index nodes = own.roots.size();
      for (Index i = begin; i < end; ++i) {
        const Index first = suspension_.firstUnknowns()[run.first + i];
        const Eigen::VectorXd pressures = Eigen::Map<const Vectors>(&densities[first], 3, nodes)
                                              .cwiseProduct(own.normals)
                                              .colwise()
                                              .sum();
        const Eigen::VectorXd speeds = offTrend(
            own.mobilities.col(i).cwiseProduct(offTrend(own.roots.cwiseProduct(pressures))));
        Eigen::Map<Vectors>(&velocities[first], 3, nodes) =
            own.normals * speeds.cwiseQuotient(own.roots).asDiagonal();
      }
    });
  }
  return velocities;
}

}  // namespace stokeslet
