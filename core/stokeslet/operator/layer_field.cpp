#include "stokeslet/operator/layer_field.h"

#include <algorithm>
#include <utility>

#include "stokeslet/base/parallel.h"
#include "stokeslet/mesh/bisection.h"

namespace stokeslet {

LayerField::LayerField(const TriangleMesh& mesh, const Vectors& cornerDensities,
                       KernelSettings settings)
    : settings_(std::move(settings)), packs_((mesh.triangleCount() + kLanes - 1) / kLanes) {
  const std::vector<int> order = Bisection(mesh.centroids(), kLanes).order;
  parallelRanges(Index{kLanes} * count(packs_), Index{128} * kLanes, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const bool spare = i >= count(order);
      const Index t = spare ? order.back() : order[i];
      packs_[i / kLanes].set(static_cast<int>(i % kLanes),
                             makeFrame(mesh.corners(t), settings_.accuracy),
                             spare ? Mat3::Zero() : Mat3(cornerDensities.middleCols<3>(3 * t)));
    }
  });
}

FieldValue LayerField::at(const Vec3& target) const {
  FieldValue sum;
  addTriangleField(packs_.data(), packs_.data() + packs_.size(), target, settings_, sum);
  return sum;
}

std::vector<FieldValue> LayerField::at(const Vectors& targets, const Progress& progress) const {
  // Many targets take their turn at a run of packs while it is in the cache.
  constexpr int kRun = 128;
  std::vector<FieldValue> sums(targets.cols());
  parallelRanges(
      targets.cols(), 16,
      [&](Index begin, Index end) {
        for (int first = 0; first < count(packs_); first += kRun) {
          const TrianglePack* run = &packs_[first];
          for (Index i = begin; i < end; ++i) {
            addTriangleField(run, run + std::min(kRun, count(packs_) - first), targets.col(i),
                             settings_, sums[i]);
          }
        }
      },
      progress);
  return sums;
}

}  // namespace stokeslet
