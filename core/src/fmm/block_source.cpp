#include "fmm/block_source.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "element/touch_regularization.h"

namespace stokeslet {

BlockSource::BlockSource(std::shared_ptr<const Domain> domain,
                         std::shared_ptr<const Discretization> discretization,
                         double regularization, double tolerance, Ranks ranks)
    : discretization_(std::move(discretization)),
      domain_(std::move(domain)),
      settings_(
          domain_->complete(kernelSettings(discretization_->method(), regularization, tolerance))),
      ranks_(std::move(ranks)),
      integrals_(discretization_->element().integrals(settings_)),
      touchRegularization_(std::make_shared<TouchRegularization>(discretization_->element())) {}

BlockSource BlockSource::closedFormOnly(std::shared_ptr<const Discretization> discretization) {
  BlockSource source(std::move(discretization), 0, 1e-6);
  source.settings_.quadrature = QuadratureTable(0.0);
  source.integrals_ = source.discretization_->element().integrals(source.settings_);
  return source;
}

BlockSource BlockSource::loosened(double tolerance) const {
  BlockSource source = *this;
  if (settings_.quadrature.isFixed()) return source;
  const double accuracy = std::max(tolerance, settings_.accuracy);
  source.settings_.accuracy = accuracy;
  source.settings_.quadrature = QuadratureTable(accuracy);
  source.settings_.imageQuadrature = QuadratureTable(accuracy / KernelSettings::kImageMargin);
  return source;
}

BlockSource BlockSource::within(std::shared_ptr<const Domain> domain, int firstTerm) const {
  BlockSource source = *this;
  source.domain_ = std::move(domain);
  source.settings_ = source.domain_->complete(settings_);
  source.settings_.firstTerm = firstTerm;
  return source;
}

ColumnSet BlockSource::allColumns() const {
  std::vector<int> cells(discretization_->surface().cellCount());
  std::vector<int> nodes(discretization_->nodeCount());
  std::iota(cells.begin(), cells.end(), 0);
  std::iota(nodes.begin(), nodes.end(), 0);
  return columnsOf(cells, nodes);
}

void BlockSource::fill(const int* targetNodes, int used, const ColumnSet& columns, BlockRow& blocks,
                       const Vec3* shifts) const {
  PointTile places = makePointTile(discretization_->nodes(), targetNodes, used);
  std::array<int, kLanes> own{};
  std::copy_n(targetNodes, used, own.begin());
  for (int lane = 0; lane < kLanes && shifts != nullptr; ++lane) {
    const int target = std::min(lane, used - 1);
    for (int axis = 0; axis < 3; ++axis) {
      places[axis * kLanes + lane] =
          discretization_->nodes()(axis, targetNodes[target]) + shifts[target][axis];
    }
    if (!shifts[target].isZero(0)) own[lane] = -1;
  }
  fill({places, used, own.data()}, columns, blocks);
  touchRegularization_->add(own.data(), used, columns, blocks);
}

}  // namespace stokeslet
