#include "stokeslet/operator/block_source.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/kernel/image_kernel.h"

namespace stokeslet {

BlockSource::BlockSource(std::shared_ptr<const Discretization> discretization,
                         double regularization, double tolerance, const std::optional<Wall>& wall,
                         Ranks ranks)
    : discretization_(std::move(discretization)),
      settings_(kernelSettings(discretization_->method(), regularization, tolerance,
                               Fields::Velocity, wall)),
      ranks_(std::move(ranks)),
      frames_(std::make_shared<std::vector<TriangleFrame>>()) {
  const int triangles = discretization_->mesh().triangleCount();
  frames_->reserve(triangles);
  preferHugePages(frames_->data(), sizeof(TriangleFrame) * triangles);
  frames_->resize(triangles);
  parallelRanges(count(*frames_), 1024, [&](Index begin, Index end) {
    for (Index t = begin; t < end; ++t) {
      (*frames_)[t] = makeFrame(discretization_->mesh().corners(t), settings_.accuracy);
    }
  });
}

BlockSource BlockSource::closedFormOnly(std::shared_ptr<const Discretization> discretization) {
  BlockSource source(std::move(discretization), 0, 1e-6);
  source.settings_.ladder = RuleLadder(0.0);
  for (TriangleFrame& triangle : *source.frames_) triangle[frame::kClosedFormReach2] = kInfinity;
  return source;
}

BlockSource BlockSource::loosened(double tolerance) const {
  BlockSource source = *this;
  if (settings_.ladder.isFixed()) return source;
  const double accuracy = std::max(tolerance, settings_.accuracy);
  source.settings_.ladder = RuleLadder(accuracy);
  source.settings_.imageLadder = RuleLadder(accuracy / KernelSettings::kImageMargin);
  return source;
}

ColumnSet BlockSource::columnsOf(const std::vector<int>& triangles,
                                 const std::vector<int>& firstNodes) const {
  // A table that is left clean, because clearing one for each small block would cost the most.
  thread_local std::vector<int> columnOfNode;
  columnOfNode.resize(std::max(count(columnOfNode), discretization_->nodeCount()), -1);
  ColumnSet columns;
  columns.triangles.reserve(triangles.size());
  columns.nodes = firstNodes;
  columns.nodes.reserve(firstNodes.size() + 3 * triangles.size());
  for (int i = 0; i < count(firstNodes); ++i) columnOfNode[firstNodes[i]] = i;
  for (const int t : triangles) {
    std::array<int, 3> corners = discretization_->nodesOfTriangle(t);
    for (int& corner : corners) {
      if (columnOfNode[corner] < 0) {
        columnOfNode[corner] = count(columns.nodes);
        columns.nodes.push_back(corner);
      }
      corner = columnOfNode[corner];
    }
    columns.triangles.push_back({t, corners});
  }
  for (const int node : columns.nodes) columnOfNode[node] = -1;
  columns.nodes.shrink_to_fit();
  return columns;
}

ColumnSet BlockSource::allColumns() const {
  ColumnSet columns;
  for (int t = 0; t < count(*frames_); ++t) {
    columns.triangles.push_back({t, discretization_->nodesOfTriangle(t)});
  }
  columns.nodes.resize(discretization_->nodeCount());
  std::iota(columns.nodes.begin(), columns.nodes.end(), 0);
  return columns;
}

void BlockSource::fill(const int* targetNodes, int used, const ColumnSet& columns,
                       BlockRow& blocks) const {
  blocks.symmetric.assign(columns.nodes.size(), BlockTile{});
  const PointTile targets = makePointTile(discretization_->nodes(), targetNodes, used);
  addTriangleBlocks(targets, *frames_, columns.triangles, settings_, blocks.symmetric.data());
  if (discretization_->method() == Method::Quadrature) {
    refineSelfTerms(targets, targetNodes, used, columns, blocks.symmetric);
  }
  blocks.skew.assign(settings_.wall ? columns.nodes.size() : 0, PointTile{});
  if (settings_.wall) {
    addImageBlocks(targets, *frames_, columns.triangles, settings_, blocks.symmetric.data(),
                   blocks.skew.data());
  }
}

// The paper's quadrature method takes a rule of degree 23 on a centroid's own triangle.
void BlockSource::refineSelfTerms(const PointTile& targets, const int* targetNodes, int used,
                                  const ColumnSet& columns, std::vector<BlockTile>& blocks) const {
  KernelSettings fine = settings_;
  fine.ladder = RuleLadder(triangleRule(23));
  for (int lane = 0; lane < used; ++lane) {
    const auto own = std::find(columns.nodes.begin(), columns.nodes.end(), targetNodes[lane]);
    if (own == columns.nodes.end()) continue;
    BlockTile self{};
    addTriangleBlocks(targets, *frames_, {{*own, {0, 0, 0}}}, fine, &self);
    for (int i = lane; i < count(self); i += kLanes)
      blocks[own - columns.nodes.begin()][i] = self[i];
  }
}

}  // namespace stokeslet
