#pragma once

#include <mutex>

#include "stokeslet/base/memory.h"
#include "stokeslet/element/facet_cells.h"

namespace stokeslet {

/// The released front of FacetSources.
class PackedTriangles : public FacetSources {
 public:
  PackedTriangles(TriangleMesh mesh, Vectors cornerDensities, double accuracy, const Ranks& ranks)
      : FacetSources(std::move(mesh), std::move(cornerDensities),
                     {0, accuracy * KernelSettings::margin(Fields::Gradient), Fields::Gradient},
                     ranks) {}

  /// Makes all the packs at the first call, and keeps them. May be called from several threads.
  const TrianglePack* all() const {
    std::call_once(keeping_, [this] {
      packs_ = Buffer(sizeof(TrianglePack) * packCount());
      write(0, packCount(), packs_.as<TrianglePack>());
    });
    return packs_.as<TrianglePack>();
  }

 private:
  mutable std::once_flag keeping_;
  mutable Buffer packs_;
};

}  // namespace stokeslet
