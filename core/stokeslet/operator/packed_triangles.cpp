#include "stokeslet/operator/packed_triangles.h"

#include <utility>

#include "stokeslet/base/parallel.h"

namespace stokeslet {

PackedTriangles::PackedTriangles(TriangleMesh mesh, Vectors cornerDensities, double accuracy,
                                 const Ranks& ranks)
    : mesh_(std::move(mesh)),
      densities_(std::move(cornerDensities)),
      accuracy_(accuracy),
      tree_(mesh_.centroids(), 64, kLanes, ranks) {}

void PackedTriangles::write(int firstPack, int packs, TrianglePack* into) const {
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

const TrianglePack* PackedTriangles::all() const {
  if (!kept_) {
    const std::lock_guard lock(keeping_);
    if (!kept_) {
      packs_ = Buffer(sizeof(TrianglePack) * packCount());
      write(0, packCount(), packs_.as<TrianglePack>());
      kept_ = true;
    }
  }
  return packs_.as<TrianglePack>();
}

}  // namespace stokeslet
