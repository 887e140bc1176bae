#include "element/flat_element.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "base/parallel.h"

namespace stokeslet {
namespace {

template <class Tile>
void addTile(const Tile& from, Tile& to) {
  for (std::size_t i = 0; i < from.size(); ++i) to[i] += from[i];
}

void placeSpareColumns(ColumnSet& columns) {
  const auto place = [&](int& column) {
    if (column < 0) column = count(columns.nodes) - column - 1;
  };
  for (TriangleColumns& triangle : columns.triangles) {
    for (int& column : triangle.column) place(column);
  }
  for (ModeLift& lift : columns.lifts) place(lift.place);
}

}  // namespace

FlatElement::FlatElement(std::shared_ptr<const Surface> surface, Eigen::VectorXd enrichmentWeights)
    : LinearElement(std::move(surface)), modes_(this->surface(), std::move(enrichmentWeights)) {}

Mat3 FlatElement::onTriangle(int triangle, const double* density) const {
  const auto at = [&](Index node) { return Eigen::Map<const Vec3>(density + 3 * node); };
  Mat3 values;
  const Vec3 normal = mesh().normal(triangle);
  for (int k = 0; k < 3; ++k) {
    const int point = mesh().triangles(k, triangle);
    values.col(k) = at(point);
    for (int m = modes_.firstMode[point]; m < modes_.firstMode[point + 1]; ++m) {
      const PressureModes::Mode& mode = modes_.modes[m];
      double strength = 0;
      for (int r = mode.firstReading; r < mode.endOfReadings; ++r)
        strength += modes_.readings[r].weight.dot(at(modes_.readings[r].place));
      values.col(k) +=
          strength * (modes_.wallAt(mode, point, 3 * triangle + k) * normal - mode.mean);
    }
  }
  return values;
}

Vectors FlatElement::onCells(const Vectors& density) const {
  Vectors values(3, mesh().triangles.size());
  parallelRanges(mesh().triangleCount(), 4096, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t)
      values.middleCols<3>(3 * t) = onTriangle(static_cast<int>(t), density.data());
  });
  return values;
}

Vectors FlatElement::sumCells(const Vectors& cornerField) const {
  Eigen::VectorXd onModes = Eigen::VectorXd::Zero(count(modes_.modes));
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const Vec3 normal = mesh().normal(t);
    for (int corner = 3 * t; corner < 3 * t + 3; ++corner) {
      const int point = mesh().triangles(corner % 3, t);
      for (int m = modes_.firstMode[point]; m < modes_.firstMode[point + 1]; ++m) {
        const PressureModes::Mode& mode = modes_.modes[m];
        onModes[m] +=
            cornerField.col(corner).dot(modes_.wallAt(mode, point, corner) * normal - mode.mean);
      }
    }
  }
  Vectors sums = Element::sumCells(cornerField);
  for (const ModeReading& reading : modes_.readings)
    sums.col(reading.place) += onModes[reading.mode] * reading.weight;
  return sums;
}

Vectors FlatElement::unitPressure() const {
  // A fin (an open sheet) on a closed surface has the same pressure on both its sides.
  const std::vector<int>& shells = surface().shellOfTriangle();
  Vectors onShells = Vectors::Zero(3, nodeCount());
  Vectors onSheets = onShells;
  for (int t = 0; t < mesh().triangleCount(); ++t) {
    const Vec3 third = mesh().areaVector(t) / 3;
    for (const int node : nodesOfTriangle(t))
      (shells[t] == kOpenSheet ? onSheets : onShells).col(node) += third / weights()[node];
  }
  for (int node = 0; node < nodeCount(); ++node) {
    if (onShells.col(node).isZero(0)) onShells.col(node) = onSheets.col(node);
  }
  return onShells;
}

// Whether each of the point's modes has the same coefficient at all its corners, so that the
// corners can share one column.
bool FlatElement::isPlain(int point) const {
  for (int m = modes_.firstMode[point]; m < modes_.firstMode[point + 1]; ++m) {
    if (modes_.modes[m].firstWall >= 0) return false;
  }
  return true;
}

ColumnSet FlatElement::columnsOf(const std::vector<int>& triangles,
                                 const std::vector<int>& firstNodes) const {
  thread_local std::vector<int> table;
  ColumnSet columns = FacetElement::columnsOf(triangles, firstNodes);
  const int touched = count(columns.nodes);
  columns.lifts.reserve(touched);
  columns.readings.reserve(touched);
  std::optional<LocalNumbers> numbers;
  numbers.emplace(table, nodeCount(), columns.nodes);
  const auto addMode = [&](int m, int column, double wall) {
    const PressureModes::Mode& mode = modes_.modes[m];
    for (int r = mode.firstReading; r < mode.endOfReadings; ++r) {
      const ModeReading& reading = modes_.readings[r];
      columns.readings.push_back(
          {count(columns.lifts), numbers->of(reading.place), reading.weight});
    }
    columns.lifts.push_back({column, wall, mode.mean});
  };
  bool allPlain = true;
  for (int c = 0; c < touched; ++c) {
    const int point = columns.nodes[c];
    const bool plain = isPlain(point);
    allPlain = allPlain && plain;
    for (int m = modes_.firstMode[point]; plain && m < modes_.firstMode[point + 1]; ++m)
      addMode(m, c, 1);
  }
  // Spare columns have negative indices until all the nodes are known.
  for (int j = 0; !allPlain && j < 3 * count(triangles); ++j) {
    int& column = columns.triangles[j / 3].column[j % 3];
    const int point = columns.nodes[column];
    if (isPlain(point)) continue;
    columns.columnOfSpare.push_back(column);
    column = -count(columns.columnOfSpare);
    for (int m = modes_.firstMode[point]; m < modes_.firstMode[point + 1]; ++m)
      addMode(m, column, modes_.wallAt(modes_.modes[m], point, 3 * triangles[j / 3] + j % 3));
  }
  numbers.reset();
  if (!allPlain) placeSpareColumns(columns);
  return columns;
}

void FlatElement::fill(const TriangleIntegrals& integrals, const Targets& targets,
                       const ColumnSet& columns, BlockRow& blocks) const {
  if (keepsBlocksSymmetric()) return FacetElement::fill(integrals, targets, columns, blocks);
  const std::size_t nodeColumns = columns.nodes.size();
  blocks.clear(nodeColumns + columns.columnOfSpare.size(), true);
  thread_local std::vector<PointTile> ofNormal;
  thread_local std::vector<PointTile> modes;
  ofNormal.assign(blocks.symmetric.size(), PointTile{});
  modes.resize(std::max(modes.size(), columns.lifts.size()));
  integrals.add(targets.places, columns.triangles, blocks, ofNormal.data());
  addModes(columns.lifts, columns.readings,
           {blocks.symmetric.data(), blocks.skew.data(), ofNormal.data()}, modes.data());
  for (std::size_t s = 0; s < columns.columnOfSpare.size(); ++s) {
    addTile(blocks.symmetric[nodeColumns + s], blocks.symmetric[columns.columnOfSpare[s]]);
    addTile(blocks.skew[nodeColumns + s], blocks.skew[columns.columnOfSpare[s]]);
  }
  blocks.symmetric.resize(nodeColumns);
  blocks.skew.resize(nodeColumns);
}

FarSources FlatElement::farSourcesOf(const std::vector<int>& triangles) const {
  FarSources found{shapesOf(triangles), std::vector<int>(3 * triangles.size())};
  std::iota(found.sourceOfShape.begin(), found.sourceOfShape.end(), 0);
  return found;
}

Eigen::MatrixXd FlatElement::farStrengths(const std::vector<int>& sources,
                                          const Eigen::MatrixXd& densities) const {
  Eigen::MatrixXd strengths(count(sources), 3 * densities.cols());
  for (Index v = 0; v < densities.cols(); ++v) {
    for (int i = 0; i < count(sources); i += 3)
      strengths.block<3, 3>(i, 3 * v) = onTriangle(sources[i] / 3, &densities(0, v)).transpose();
  }
  return strengths;
}

}  // namespace stokeslet
