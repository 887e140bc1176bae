#include "element/facet_cells.h"

#include <cmath>
#include <utility>

#include "base/memory.h"
#include "base/parallel.h"

namespace stokeslet {
namespace {

double radiusOf(const Mat3& corners) {
  return std::sqrt(
      (corners.colwise() - corners.rowwise().mean()).colwise().squaredNorm().maxCoeff());
}

// The rule that integrates a hat function times the Green's function, for a target at the distance
// `reach`.
const TriangleRule& ruleForReach(const Mat3& corners, double reach, double accuracy) {
  const double radius = radiusOf(corners);
  const double rho = (reach + radius * std::sqrt(1 + std::pow(reach / radius, 2))) / radius;
  return triangleRule(static_cast<int>(std::ceil(-std::log(accuracy) / std::log(2 * rho))));
}

class PackRun : public SourceRun {
 public:
  PackRun(const FacetSources& sources, int begin, int end)
      : first_(begin / kLanes), packs_(sizeof(TrianglePack) * (endOf(end) - first_)) {
    sources.write(first_, endOf(end) - first_, packs_.as<TrianglePack>());
  }

  void addField(const Domain& domain, int term, int begin, int end, const Vec3& target,
                const KernelSettings& settings, FieldValue& sum) const override {
    const auto* packs = packs_.as<TrianglePack>();
    domain.addField(term, packs + (begin / kLanes - first_), packs + (endOf(end) - first_), target,
                    settings, sum);
  }

 private:
  static int endOf(int triangle) { return (triangle + kLanes - 1) / kLanes; }

  int first_;
  Buffer packs_;
};

}  // namespace

Vectors FacetCells::outlineOf(const std::vector<int>& cells) const {
  return mesh_.points(kAll, Triangles(mesh_.triangles(kAll, cells)).reshaped());
}

FarRule FacetCells::farRule(const std::vector<int>& cells, double reach, double accuracy) const {
  std::vector<std::pair<const TriangleRule*, double>> rules;
  std::vector<Vec3> places;
  for (const int t : cells) {
    const Mat3 y = mesh_.corners(t);
    rules.emplace_back(&ruleForReach(y, reach, accuracy), mesh_.area(t));
    for (const TriangleRule::Point& p : rules.back().first->points)
      places.emplace_back(y.col(0) + p.a * (y.col(1) - y.col(0)) + p.b * (y.col(2) - y.col(0)));
  }
  return {toVectors(places), [rules = std::move(rules)](const Eigen::MatrixXd& values) {
            Eigen::MatrixXd byCorner(3 * count(rules), values.cols());
            for (Index j = 0; j < values.cols(); ++j) {
              const double* value = &values(0, j);
              for (Index t = 0; t < count(rules); ++t) {
                Vec3 sum = Vec3::Zero();
                for (const TriangleRule::Point& p : rules[t].first->points)
                  sum += *value++ * Vec3(p.cornerWeights.data());
                byCorner.block<3, 1>(3 * t, j) = rules[t].second * sum;
              }
            }
            return byCorner;
          }};
}

FacetSources::FacetSources(TriangleMesh mesh, Vectors cornerDensities,
                           const KernelSettings& settings, const Ranks& ranks)
    : mesh_(std::move(mesh)),
      densities_(std::move(cornerDensities)),
      accuracy_(settings.accuracy),
      tree_(cells_.bisect(singlesSuffice(settings) ? 128 : 64, ranks)) {}

std::vector<Sources::Bundle> FacetSources::bundles(Arena& room) const {
  const TriangleRule& rule = triangleRule(5);
  // The distance, in triangle radii, beyond which this rule is accurate enough for a sum over many
  // triangles.
  const double reach = std::max(1.0, std::pow(accuracy_, -1.0 / rule.degree) / 7);
  std::vector<Bundle> all(packCount());
  parallelRanges(count(all), 128, [&](Index begin, Index end) {
    Vectors points(3, kLanes * count(rule.points));
    Vectors forces = points;
    for (Index b = begin; b < end; ++b) {
      Index next = 0;
      double radius = 0;
      for (Index i = kLanes * b; i < std::min<Index>(kLanes * (b + 1), count(tree_.order)); ++i) {
        const Index t = tree_.order[i];
        const Mat3 y = mesh_.corners(t);
        const Mat3 density = mesh_.area(t) * densities_.middleCols<3>(3 * t);
        radius = std::max(radius, radiusOf(y));
        for (const TriangleRule::Point& p : rule.points) {
          points.col(next) = y * Vec3(1 - p.a - p.b, p.a, p.b);
          forces.col(next++) = density * Vec3(p.cornerWeights.data());
        }
      }
      all[b].forces = {points.leftCols(next), forces.leftCols(next), room};
      all[b].reach2 = std::pow(all[b].forces.radius + (reach + 0.3) * radius, 2);
    }
  });
  return all;
}

std::unique_ptr<SourceRun> FacetSources::prepare(int begin, int end) const {
  return std::make_unique<PackRun>(*this, begin, end);
}

void FacetSources::write(int firstPack, int packs, TrianglePack* into) const {
  parallelRanges(Index{kLanes} * packs, Index{32} * kLanes, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const Index place = Index{kLanes} * firstPack + i;
      const bool spare = place >= count(tree_.order);
      const Index t = spare ? tree_.order.back() : tree_.order[place];
      into[i / kLanes].set(static_cast<int>(i % kLanes), makeFrame(mesh_.corners(t), accuracy_),
                           spare ? Mat3::Zero() : Mat3(densities_.middleCols<3>(3 * t)));
    }
  });
}

}  // namespace stokeslet
