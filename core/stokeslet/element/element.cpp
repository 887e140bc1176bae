#include "stokeslet/element/element.h"

#include <utility>

namespace stokeslet {

void Element::placeNodes(Vectors nodes) {
  nodes_ = std::move(nodes);
  weights_ = Eigen::VectorXd::Zero(nodeCount());
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const double third = mesh().area(t) / 3;
    for (const int node : nodesOfTriangle(t)) weights_[node] += third;
  }
}

Vectors Element::atCorners(const Vectors& density) const {
  Vectors values(3, mesh().triangles.size());
  for (int t = 0, corner = 0; t < mesh().triangleCount(); ++t) {
    for (const int node : nodesOfTriangle(t)) values.col(corner++) = density.col(node);
  }
  return values;
}

Vectors Element::sumCorners(const Vectors& cornerField) const {
  Vectors sums = Vectors::Zero(3, nodeCount());
  for (int t = 0, corner = 0; t < mesh().triangleCount(); ++t) {
    for (const int node : nodesOfTriangle(t)) sums.col(node) += cornerField.col(corner++);
  }
  return sums;
}

Vectors Element::weigh(const Vectors& pointField) const {
  const Mat3 products = hatProducts();
  Vectors weighed(3, mesh().triangles.size());
  for (Index t = 0; t < mesh().triangleCount(); ++t)
    weighed.middleCols<3>(3 * t) = mesh().area(t) * mesh().atCorners(pointField, t) * products;
  return sumCorners(weighed);
}

ColumnSet Element::columnsOf(const std::vector<int>& triangles,
                             const std::vector<int>& firstNodes) const {
  thread_local std::vector<int> table;
  ColumnSet columns;
  columns.triangles.reserve(triangles.size());
  columns.nodes.reserve(firstNodes.size() + 3 * triangles.size());
  {
    LocalNumbers numbers(table, nodeCount(), columns.nodes);
    for (const int node : firstNodes) numbers.of(node);
    for (const int t : triangles) {
      std::array<int, 3> corners = nodesOfTriangle(t);
      for (int& corner : corners) corner = numbers.of(corner);
      columns.triangles.push_back({t, corners});
    }
  }
  columns.nodes.shrink_to_fit();
  return columns;
}

void Element::fill(const TriangleIntegrals& integrals, const int* targetNodes, int used,
                   const ColumnSet& columns, BlockRow& blocks) const {
  blocks.clear(columns.nodes.size(), !integrals.domain.hasSymmetricBlocks());
  integrals.add(makePointTile(nodes_, targetNodes, used), columns.triangles, blocks);
}

Eigen::MatrixXd Element::farStrengths(const std::vector<int>& sources,
                                      const Eigen::MatrixXd& densities) const {
  Eigen::MatrixXd strengths(count(sources), 3 * densities.cols());
  for (Index j = 0; j < strengths.cols(); ++j) {
    for (int i = 0; i < count(sources); ++i)
      strengths(i, j) = densities(3 * sources[i] + j % 3, j / 3);
  }
  return strengths;
}

}  // namespace stokeslet
