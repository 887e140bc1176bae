#include "element/comparison_elements.h"

#include <algorithm>
#include <utility>

namespace stokeslet {

ConstantElement::ConstantElement(std::shared_ptr<const Surface> surface)
    : FacetElement(std::move(surface)) {
  const int triangles = mesh().triangleCount();
  placeNodes(mesh().centroids(),
             Eigen::RowVectorXi::LinSpaced(triangles, 0, triangles - 1).replicate<3, 1>());
}

Vectors ConstantElement::atNodes(const Vectors& pointField) const {
  return TriangleMesh{pointField, mesh().triangles}.centroids();
}

void QuadratureElement::fill(const TriangleIntegrals& integrals, const Targets& targets,
                             const ColumnSet& columns, BlockRow& blocks) const {
  FacetElement::fill(integrals, targets, columns, blocks);
  KernelSettings fine = integrals.settings;
  fine.quadrature = QuadratureTable(triangleRule(23));
  BlockRow self;
  for (int lane = 0; lane < targets.used && targets.nodes != nullptr; ++lane) {
    const auto own = std::find(columns.nodes.begin(), columns.nodes.end(), targets.nodes[lane]);
    if (own == columns.nodes.end()) continue;
    self.clear(1, !blocks.skew.empty());
    TriangleIntegrals{integrals.domain, integrals.frames, fine}.add(targets.places,
                                                                    {{*own, {0, 0, 0}}}, self);
    for (int i = lane; i < count(self.symmetric[0]); i += kLanes)
      blocks.symmetric[own - columns.nodes.begin()][i] = self.symmetric[0][i];
  }
}

}  // namespace stokeslet
