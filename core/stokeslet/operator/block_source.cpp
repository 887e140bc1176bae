#include "stokeslet/operator/block_source.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"

namespace stokeslet {

BlockSource::BlockSource(std::shared_ptr<const Domain> domain,
                         std::shared_ptr<const Discretization> discretization,
                         double regularization, double tolerance, Ranks ranks)
    : discretization_(std::move(discretization)),
      domain_(std::move(domain)),
      settings_(
          domain_->complete(kernelSettings(discretization_->method(), regularization, tolerance))),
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

ColumnSet BlockSource::allColumns() const {
  std::vector<int> triangles(frames_->size());
  std::vector<int> nodes(discretization_->nodeCount());
  std::iota(triangles.begin(), triangles.end(), 0);
  std::iota(nodes.begin(), nodes.end(), 0);
  return columnsOf(triangles, nodes);
}

}  // namespace stokeslet
