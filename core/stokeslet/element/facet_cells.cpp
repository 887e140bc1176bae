#include "stokeslet/element/facet_cells.h"

#include <cmath>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"

namespace stokeslet {
namespace {

// The rule that integrates a hat function times the flow from a target `reach` away.
const TriangleRule& ruleForReach(const Mat3& corners, double reach, double accuracy) {
  const double radius = (corners.colwise() - corners.rowwise().mean()).colwise().norm().maxCoeff();
  const double rho = (reach + std::hypot(reach, radius)) / radius;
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

FacetSources::FacetSources(TriangleMesh mesh, Vectors cornerDensities, double accuracy,
                           const Ranks& ranks)
    : mesh_(std::move(mesh)),
      densities_(std::move(cornerDensities)),
      accuracy_(accuracy),
      tree_(cells_.bisect(64, ranks)) {}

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
