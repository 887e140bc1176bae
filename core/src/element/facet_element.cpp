#include "element/facet_element.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

class FacetIntegrals : public Integrals {
 public:
  FacetIntegrals(std::shared_ptr<const FacetElement> element, const KernelSettings& settings)
      : element_(std::move(element)) {
    const TriangleMesh& mesh = element_->mesh();
    frames_.reserve(mesh.triangleCount());
    preferHugePages(frames_.data(), sizeof(TriangleFrame) * mesh.triangleCount());
    frames_.resize(mesh.triangleCount());
    const bool noRuleHolds = settings.quadrature.entries().back().squaredDistance == kInfinity;
    parallelRanges(count(frames_), 1024, [&](Index begin, Index end) {
      for (Index t = begin; t < end; ++t) {
        frames_[t] = makeFrame(mesh.corners(t), settings.accuracy);
        if (noRuleHolds) frames_[t][frame::kClosedFormReach2] = kInfinity;
      }
    });
  }

  void fill(const Domain& domain, const KernelSettings& settings, const Targets& targets,
            const ColumnSet& columns, BlockRow& blocks) const override {
    element_->fill({domain, frames_, settings}, targets, columns, blocks);
  }

 private:
  std::shared_ptr<const FacetElement> element_;
  std::vector<TriangleFrame> frames_;
};

}  // namespace

void FacetElement::placeNodes(Vectors nodes, const Triangles& nodesOfCorners) {
  Eigen::VectorXd thirds(nodesOfCorners.size());
  for (Index t = 0; t < mesh().triangleCount(); ++t)
    thirds.segment<3>(3 * t).setConstant(mesh().area(t) / 3);
  Element::placeNodes(std::move(nodes),
                      {nodesOfCorners.data(), nodesOfCorners.data() + nodesOfCorners.size()},
                      std::move(thirds));
}

Vectors FacetElement::weighOnCells(const Vectors& pointField) const {
  const Mat3 products = 3 * hatProducts();
  Vectors weighed(3, mesh().triangles.size());
  for (Index t = 0; t < mesh().triangleCount(); ++t)
    weighed.middleCols<3>(3 * t) = shapeAreas()[3 * t] * mesh().atCorners(pointField, t) * products;
  return weighed;
}

Vectors FacetElement::weighNormals() const {
  Vectors weighed(3, mesh().triangles.size());
  for (Index t = 0; t < mesh().triangleCount(); ++t)
    weighed.middleCols<3>(3 * t).colwise() = Vec3(mesh().areaVector(t) / 3);
  return weighed;
}

// Where two nodes are much closer to each other than their areas are wide, a penalty term couples
// their values, since a jump between them would cause a huge force.
Eigen::MatrixXd FacetElement::spread(const Eigen::MatrixXd& integrals) const {
  const Eigen::VectorXd& areas = weights();
  std::vector<Eigen::Triplet<double>> entries;
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const auto corners = nodesOfTriangle(t);
    for (int k = 0; k < 3 && corners[0] != corners[1]; ++k) {
      const int a = corners[k];
      const int b = corners[(k + 1) % 3];
      const double area = std::max(areas[a], areas[b]);
      const double tie = 0.01 * area * (area / (nodes().col(a) - nodes().col(b)).squaredNorm() - 4);
      if (tie > 0)
        entries.insert(entries.end(), {{a, a, tie}, {b, b, tie}, {a, b, -tie}, {b, a, -tie}});
    }
  }
  if (entries.empty()) return Element::spread(integrals);
  for (int i = 0; i < areas.size(); ++i) entries.emplace_back(i, i, areas[i]);
  Eigen::SparseMatrix<double> matrix(areas.size(), areas.size());
  matrix.setFromTriplets(entries.begin(), entries.end());
  SparseLdlt factors;
  factors.factor(matrix);
  return factors.solve(integrals);
}

std::shared_ptr<const Integrals> FacetElement::integrals(const KernelSettings& settings) const {
  return std::make_shared<FacetIntegrals>(
      std::static_pointer_cast<const FacetElement>(shared_from_this()), settings);
}

std::shared_ptr<const Sources> FacetElement::sources(Vectors cellField,
                                                     const KernelSettings& settings,
                                                     const Ranks& ranks) const {
  return std::make_shared<FacetSources>(mesh(), std::move(cellField), settings, ranks);
}

ColumnSet FacetElement::columnsOf(const std::vector<int>& triangles,
                                  const std::vector<int>& firstNodes) const {
  thread_local std::vector<int> table;
  ColumnSet columns;
  columns.triangles.reserve(triangles.size());
  columns.nodes.reserve(firstNodes.size() + 3 * triangles.size());
  {
    LocalNumbers numbers(table, nodeCount(), columns.nodes);
    for (const int node : firstNodes) numbers.of(node);
    for (const int t : triangles) {
      const auto corners = nodesOfTriangle(t);
      columns.triangles.push_back(
          {t, {numbers.of(corners[0]), numbers.of(corners[1]), numbers.of(corners[2])}});
    }
  }
  columns.nodes.shrink_to_fit();
  return columns;
}

void FacetElement::fill(const TriangleIntegrals& integrals, const Targets& targets,
                        const ColumnSet& columns, BlockRow& blocks) const {
  blocks.clear(columns.nodes.size(), !integrals.domain.hasSymmetricBlocks());
  integrals.add(targets.places, columns.triangles, blocks);
}

}  // namespace stokeslet
