#include "element/element.h"

#include <utility>

namespace stokeslet {

void Element::placeNodes(Vectors nodes, std::vector<int> nodeOfShape, Eigen::VectorXd shapeAreas) {
  nodes_ = std::move(nodes);
  nodeOfShape_ = std::move(nodeOfShape);
  shapeAreas_ = std::move(shapeAreas);
  weights_ = Eigen::VectorXd::Zero(nodeCount());
  for (int s = 0; s < count(nodeOfShape_); ++s) weights_[nodeOfShape_[s]] += shapeAreas_[s];
}

std::vector<int> Element::shapesOf(const std::vector<int>& cellNumbers) const {
  const Cells& all = cells();
  std::vector<int> shapes;
  shapes.reserve(3 * cellNumbers.size());
  for (const int cell : cellNumbers) {
    for (int s = all.firstShape(cell), end = all.firstShape(cell + 1); s < end; ++s)
      shapes.push_back(s);
  }
  return shapes;
}

Vectors Element::sumCells(const Vectors& cellField) const {
  Vectors sums = Vectors::Zero(3, nodeCount());
  for (int s = 0; s < count(nodeOfShape_); ++s) sums.col(nodeOfShape_[s]) += cellField.col(s);
  return sums;
}

FarSources Element::farSourcesOf(const std::vector<int>& cellNumbers) const {
  thread_local std::vector<int> table;
  FarSources found{{}, shapesOf(cellNumbers)};
  {
    LocalNumbers numbers(table, nodeCount(), found.sources);
    for (int& shape : found.sourceOfShape) shape = numbers.of(nodeOfShape_[shape]);
  }
  return found;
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
